package org.ghostwright;

import org.ghostwright.internal.sample.MarchingSimplices;

/**
 * A level set without cracks: segments in 2D, and triangles in 3D. Its vertices lie on the level set of {@link
 * Sampler#continuous}, and are shared. Larger values are to the left of a segment, and behind a triangle. It is closed,
 * except at the sides of the domain and around values that are not finite.
 */
public final class Contour {
    private final int dimension;
    private final double[] points;
    private final int[] elements;

    private Contour(int dimension, MarchingSimplices marching) {
        this.dimension = dimension;
        points = marching.points();
        elements = marching.elements();
    }

    /** Finds where a field of one component has a value. */
    public static Contour of(Field field, double value, Engine engine) {
        Hierarchy mesh = field.hierarchy();
        if (mesh.dimension() < 2 || !Double.isFinite(value)) {
            throw new BadInputException(
                    mesh.dimension() < 2
                            ? "a contour needs a field in 2D or 3D"
                            : "a contour's value must be finite, but is " + value);
        }
        return new Contour(
                mesh.dimension(),
                new MarchingSimplices(
                        mesh,
                        field.only(),
                        Sampler.continuous(field, engine),
                        value,
                        engine.machine().workers()));
    }

    /** Returns the number of coordinates of a vertex, which is also that of the vertices of an element. */
    public int dimension() {
        return dimension;
    }

    /** Returns the coordinates of each vertex in turn. */
    public double[] points() {
        return points.clone();
    }

    /** Returns the numbers of each element's vertices in turn. */
    public int[] elements() {
        return elements.clone();
    }

    @Override
    public String toString() {
        return "contour in " + dimension + "D through " + points.length / dimension + " points";
    }
}
