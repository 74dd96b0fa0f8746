package org.ghostwright;

import org.ghostwright.internal.data.LeafStatistics;

/** The size of a field over the leaf cells. The L1 and L2 norms are means over the domain's volume. */
public record Norms(double max, double l1, double l2) {
    /** Measures a field of one component, on the calling thread. */
    public static Norms of(Field field) {
        return of(field.leaves(), false);
    }

    /** Measures a field less its mean, as suits the error of a solution that is fixed only up to a constant. */
    public static Norms aboutMean(Field field) {
        return of(field.leaves(), true);
    }

    /**
     * Measures a field less a function, which is taken as {@link Field#fill} would take it. Neither the function's values
     * nor the differences are stored.
     *
     * @param upToConstant whether the mean of the difference is left out, as by {@link #aboutMean}
     */
    public static Norms ofError(Field field, SpatialFunction exact, boolean upToConstant, Engine engine) {
        return of(field.leavesLess(exact, engine), upToConstant);
    }

    /**
     * Measures the difference of two fields of one component on one domain, over the leaves of the first. On another mesh, the
     * second is averaged over each of those, or taken at its centre if the first holds point values. Where whole cells do not give
     * that, it comes from the second's {@linkplain Sampler#polynomial polynomials} of degree 4. So the first should be the coarser.
     */
    public static Norms ofDifference(Field first, Field second, Engine engine) {
        return of(first.minus(Resampling.onLeavesOf(first, second, engine)));
    }

    private static Norms of(LeafStatistics.Leaves leaves, boolean aboutMean) {
        double centre = aboutMean ? leaves.measure(Norms::share, 0, 1).sum() : 0;
        LeafStatistics plain = leaves.measure(Norms::share, centre, 1);
        double max = Math.max(plain.max(), -plain.min());
        // Squares of very large or very small values leave the range of a double, and are summed in other units.
        double unit = Math.abs(Math.getExponent(max)) > 400 && max > 0 && Double.isFinite(max)
                ? Math.max(max, Double.MIN_NORMAL)
                : 1;
        LeafStatistics scaled = unit == 1 ? plain : leaves.measure(Norms::share, centre, 1 / unit);
        return new Norms(max, unit * scaled.magnitudes(), unit * Math.sqrt(scaled.squares()));
    }

    /** Returns a cell's share of the domain. */
    private static double share(Level level) {
        Box space = level.indexSpace();
        return 1 / (space.size(0) * (double) space.size(1) * space.size(2));
    }
}
