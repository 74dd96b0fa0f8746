package org.ghostwright.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A convex cell between leaves' centres, in quarters of a {@link DualCell}, with Wachspress's coordinates in Warren's form
 * (1996). They are positive and exact for linear data. On a face they depend on that face's vertices alone, and on a rectangle
 * they are bilinear, so neighbouring cells agree. Immutable.
 */
final class Polytope {
    static final int SIDE = 4;
    static final int MOST_FACES = 12;

    /** Stands in for the distance to a face that a point is on. The vertices off that face then weigh next to nothing. */
    private static final double TOUCHING = 1e-60;

    final int[][] vertices;

    /** For each face in turn, four numbers a to d with {@code a x + b y + c z + d >= 0} inside. */
    private final double[] planes;

    /** Each vertex has terms: a factor over the distances to three faces. In fewer dimensions, the face past the last is at 1. */
    private final int[] terms;

    private final double[] factors;

    Polytope(int dimension, int[][] vertices) {
        this.vertices = vertices;
        List<int[]> faces = faces(dimension, vertices);
        planes = faces.stream().flatMapToInt(Arrays::stream).asDoubleStream().toArray();
        IntStream.Builder allTerms = IntStream.builder();
        DoubleStream.Builder allFactors = DoubleStream.builder();
        for (int number = 0; number < vertices.length; number++) {
            int[] vertex = vertices[number];
            int[] own = IntStream.range(0, faces.size())
                    .filter(face -> height(faces.get(face), vertex) == 0)
                    .toArray();
            for (int[] three : dimension == 3 ? fan(own, faces) : List.of(own)) {
                int[][] normals = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
                allTerms.add(number);
                for (int at = 0; at < 3; at++) {
                    allTerms.add(at < dimension ? three[at] : MOST_FACES);
                    normals[at] = at < dimension ? faces.get(three[at]) : normals[at];
                }
                allFactors.add(Math.abs(dot(normals[0], cross(normals[1], normals[2]))));
            }
        }
        terms = allTerms.build().toArray();
        factors = allFactors.build().toArray();
    }

    /** Tries the plane through each few vertices. Fewer dimensions are taken as prisms. */
    private static List<int[]> faces(int dimension, int[][] vertices) {
        Map<List<Boolean>, int[]> byVertices = new LinkedHashMap<>();
        for (int[] first : vertices) {
            for (int[] second : vertices) {
                for (int[] third : vertices) {
                    int[] normal = cross(
                            dimension > 1 ? minus(second, first) : new int[] {0, 1, 0},
                            dimension > 2 ? minus(third, first) : new int[] {0, 0, 1});
                    for (int sign : new int[] {1, -1}) {
                        int[] plane = {sign * normal[0], sign * normal[1], sign * normal[2], -sign * dot(normal, first)
                        };
                        if (dot(normal, normal) > 0 && isAllAbove(plane, vertices)) {
                            byVertices.putIfAbsent(
                                    Arrays.stream(vertices)
                                            .map(vertex -> height(plane, vertex) == 0)
                                            .toList(),
                                    plane);
                        }
                    }
                }
            }
        }
        return List.copyOf(byVertices.values());
    }

    private static boolean isAllAbove(int[] plane, int[][] points) {
        for (int[] point : points) {
            if (height(plane, point) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Cuts the ring of faces around a vertex into threes: its first, with each two others that share an edge. */
    private List<int[]> fan(int[] ring, List<int[]> faces) {
        List<int[]> threes = new ArrayList<>();
        for (int second = 1; second < ring.length; second++) {
            for (int third = second + 1; third < ring.length; third++) {
                int[] one = faces.get(ring[second]);
                int[] other = faces.get(ring[third]);
                if (Arrays.stream(vertices)
                                .filter(vertex -> height(one, vertex) == 0 && height(other, vertex) == 0)
                                .count()
                        > 1) {
                    threes.add(new int[] {ring[0], ring[second], ring[third]});
                }
            }
        }
        return threes;
    }

    /** Returns whether no face parts this cell from the inside of a cube. */
    boolean mayMeet(double x, double y, double z, double side) {
        for (int at = 0; at < planes.length; at += 4) {
            double rise = Math.max(0, planes[at]) + Math.max(0, planes[at + 1]) + Math.max(0, planes[at + 2]);
            if (planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] + side * rise <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Sets a point's distance to each face, in units of its own, and returns the least. That is negative outside. */
    double measure(double x, double y, double z, double[] distances) {
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < planes.length; at += 4) {
            double distance = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3];
            distances[at >> 2] = distance;
            least = Math.min(least, distance);
        }
        return least;
    }

    /**
     * Sets the weights of the point that was measured, and returns whether it touches no face. The array of distances has one entry past the most faces, and is used up.
     */
    boolean weigh(double[] distances, double[] weights) {
        boolean inside = true;
        for (int face = 0; face < planes.length >> 2; face++) {
            inside &= distances[face] > TOUCHING;
            distances[face] = 1 / Math.max(TOUCHING, distances[face]);
        }
        distances[MOST_FACES] = 1;
        Arrays.fill(weights, 0, vertices.length, 0);
        double sum = 0;
        for (int term = 0; term < factors.length; term++) {
            double value = factors[term]
                    * distances[terms[4 * term + 1]]
                    * distances[terms[4 * term + 2]]
                    * distances[terms[4 * term + 3]];
            weights[terms[4 * term]] += value;
            sum += value;
        }
        double scale = 1 / sum;
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            weights[vertex] *= scale;
        }
        return inside;
    }

    private static int height(int[] plane, int[] point) {
        return dot(plane, point) + plane[3];
    }

    private static int[] minus(int[] a, int[] b) {
        return new int[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static int[] cross(int[] a, int[] b) {
        return new int[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static int dot(int[] a, int[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
