package org.ghostwright.generator.internal.family;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * Finds the Delaunay cells of the leaves' centres around a box between coarse centres, for all patterns of refined corners at
 * ratio 2. A cell is the hull of the centres on a sphere that has none inside. Places are whole quarters of the box, so every test is exact.
 */
public final class DelaunayCells {
    private static final int SIDE = 4;
    private static final int PER_ENTRY = 4;

    /** A centre that exists if its corner is a leaf, or if that is refined. */
    private record Centre(int corner, boolean fine, long[] at) {}

    private final int dimension;
    private final List<Centre> centres = new ArrayList<>();

    /** Each is the coefficients of {@code a |x|^2 + b . x + c}, in lowest terms. */
    private final Set<List<Long>> spheres = new LinkedHashSet<>();

    private DelaunayCells(int dimension) {
        this.dimension = dimension;
        for (int corner = 0; corner < 1 << dimension; corner++) {
            for (int child = -1; child < 1 << dimension; child++) {
                long[] at = new long[3];
                for (int axis = 0; axis < dimension; axis++) {
                    at[axis] = (long) SIDE * (corner >> axis & 1) + (child < 0 ? 0 : 2L * (child >> axis & 1) - 1);
                }
                centres.add(new Centre(corner, child >= 0, at));
            }
        }
    }

    static KernelSet set(int dimension) {
        return new KernelSet(
                "delaunay_cells_" + dimension + "d",
                "",
                List.of(),
                Map.of(Catalogue.delaunayCells(dimension), table(dimension)));
    }

    /** Derives the table behind {@link Catalogue#delaunayCells}. */
    public static ExactMatrix table(int dimension) {
        DelaunayCells search = new DelaunayCells(dimension);
        search.findSpheres(new ArrayList<>(), 0);
        List<long[]> rows = search.spheres.stream().flatMap(search::cellsOn).toList();
        return ExactMatrix.over(
                BigInteger.ONE,
                rows.size(),
                rows.get(0).length,
                (row, column) -> BigInteger.valueOf(rows.get(row)[column]));
    }

    /** No cell is wider than the box's diagonal. */
    private void findSpheres(List<Centre> chosen, int first) {
        if (chosen.size() == dimension + 1) {
            sphereThrough(chosen).filter(this::canBeEmpty).ifPresent(spheres::add);
            return;
        }
        for (int number = first; number < centres.size(); number++) {
            Centre next = centres.get(number);
            if (chosen.stream()
                    .allMatch(other -> (other.corner != next.corner || other.fine == next.fine)
                            && squared(minus(other.at, next.at)) <= (long) SIDE * SIDE * dimension)) {
                chosen.add(next);
                findSpheres(chosen, number + 1);
                chosen.remove(chosen.size() - 1);
            }
        }
    }

    /** Solves {@code 2 edge . middle = |edge|^2} for each edge from the first centre, by Cramer's rule. */
    private Optional<List<Long>> sphereThrough(List<Centre> chosen) {
        long[] origin = chosen.get(0).at;
        long[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        IntStream.range(0, dimension).forEach(edge -> edges[edge] = minus(chosen.get(edge + 1).at, origin));
        long volume = dot(edges[0], cross(edges[1], edges[2]));
        long[] linear = new long[3];
        for (int edge = 0; edge < dimension; edge++) {
            long[] normal = cross(edges[(edge + 1) % 3], edges[(edge + 2) % 3]);
            for (int axis = 0; axis < 3; axis++) {
                linear[axis] -= squared(edges[edge]) * normal[axis];
            }
        }
        if (volume == 0 || squared(linear) > (long) SIDE * SIDE * dimension * volume * volume) {
            return Optional.empty();
        }
        long[] sphere = {
            volume,
            linear[0] - 2 * volume * origin[0],
            linear[1] - 2 * volume * origin[1],
            linear[2] - 2 * volume * origin[2],
            volume * squared(origin) - dot(linear, origin)
        };
        long divisor = Long.signum(volume)
                * Arrays.stream(sphere)
                        .mapToObj(BigInteger::valueOf)
                        .reduce(BigInteger::gcd)
                        .orElseThrow()
                        .longValueExact();
        return Optional.of(
                Arrays.stream(sphere).map(entry -> entry / divisor).boxed().toList());
    }

    /** Is negative inside the sphere, and zero on it. */
    private static long side(List<Long> sphere, long[] at) {
        return sphere.get(0) * squared(at)
                + sphere.get(1) * at[0]
                + sphere.get(2) * at[1]
                + sphere.get(3) * at[2]
                + sphere.get(4);
    }

    /** Returns a bit for each corner that has a coarse centre inside a sphere, or a fine one. */
    private int inside(List<Long> sphere, boolean fine) {
        int corners = 0;
        for (Centre centre : centres) {
            corners |= centre.fine == fine && side(sphere, centre.at) < 0 ? 1 << centre.corner : 0;
        }
        return corners;
    }

    private boolean canBeEmpty(List<Long> sphere) {
        return (inside(sphere, false) & inside(sphere, true)) == 0;
    }

    /** The cell on a sphere has other vertices if a corner that touches it is refined. */
    private Stream<long[]> cellsOn(List<Long> sphere) {
        int refined = inside(sphere, false);
        int leaves = inside(sphere, true);
        List<Centre> touching =
                centres.stream().filter(centre -> side(sphere, centre.at) == 0).toList();
        int deciding =
                touching.stream().mapToInt(centre -> 1 << centre.corner).reduce(0, (a, b) -> a | b) | refined | leaves;
        return IntStream.range(0, 1 << (1 << dimension))
                .filter(pattern ->
                        (pattern & ~deciding) == 0 && (pattern & refined) == refined && (pattern & leaves) == 0)
                .boxed()
                .flatMap(pattern -> {
                    List<Centre> vertices = touching.stream()
                            .filter(centre -> centre.fine == ((pattern >> centre.corner & 1) == 1))
                            .toList();
                    return isWanted(vertices) ? Stream.of(row(deciding & ~pattern, pattern, vertices)) : Stream.empty();
                });
    }

    /** A cell between the centres of one level is multilinear, and needs no table. */
    private boolean isWanted(List<Centre> vertices) {
        boolean uniform = vertices.size() == 1 << dimension
                && vertices.stream().map(Centre::fine).distinct().count() == 1;
        boolean meetsBox = IntStream.range(0, dimension)
                .allMatch(axis -> vertices.stream().anyMatch(vertex -> vertex.at[axis] > 0)
                        && vertices.stream().anyMatch(vertex -> vertex.at[axis] < SIDE));
        return !uniform && meetsBox && hasVolume(vertices, List.of());
    }

    private boolean hasVolume(List<Centre> left, List<Centre> chosen) {
        return chosen.size() == dimension + 1
                ? sphereThrough(chosen).isPresent()
                : IntStream.range(0, left.size())
                        .anyMatch(next -> hasVolume(
                                left.subList(next + 1, left.size()),
                                Stream.concat(chosen.stream(), Stream.of(left.get(next)))
                                        .toList()));
    }

    private static long[] row(int leaves, int refined, List<Centre> vertices) {
        long[] row = {leaves, refined, 1, 1};
        for (int vertex = 0; vertex < vertices.size(); vertex++) {
            for (int axis = 2; axis >= 0; axis--) {
                row[2 + vertex / PER_ENTRY] = row[2 + vertex / PER_ENTRY] << 3 | (vertices.get(vertex).at[axis] + 1);
            }
        }
        return row;
    }

    private static long[] minus(long[] a, long[] b) {
        return new long[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static long[] cross(long[] a, long[] b) {
        return new long[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static long dot(long[] a, long[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static long squared(long[] a) {
        return dot(a, a);
    }
}
