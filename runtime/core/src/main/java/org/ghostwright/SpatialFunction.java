package org.ghostwright;

/** A function of position. It may be called from several threads at once. */
@FunctionalInterface
public interface SpatialFunction {
    /** Returns the value at a point. Coordinates past the mesh's dimension are 0. */
    double at(double x, double y, double z);

    /** A function on rows of points with fixed x coordinates. One thread uses it. */
    @FunctionalInterface
    interface Rows {
        /** Returns the values in a row. The array may be reused by the next call. */
        double[] at(double y, double z);
    }

    /** Prepares to evaluate many rows. Override this to do only once what does not change between them. */
    default Rows alongX(double[] xs) {
        double[] values = new double[xs.length];
        return (y, z) -> {
            for (int i = 0; i < xs.length; i++) {
                values[i] = at(xs[i], y, z);
            }
            return values;
        };
    }
}
