package org.ghostwright;

/** The size of a field over the leaf cells. The L1 and L2 norms are means over the domain. */
public record Norms(double max, double l1, double l2) {
    /** Measures a field of one component. */
    public static Norms of(Field field) {
        Summary summary = field.summary();
        return new Norms(
                Math.max(summary.max(), -summary.min()),
                summary.integralOfMagnitude() / volume(field),
                Math.sqrt(summary.integralOfSquare() / volume(field)));
    }

    /** Measures a field less its mean, as suits the error of a solution that is fixed only up to a constant. */
    public static Norms aboutMean(Field field) {
        double mean = field.summary().integral() / volume(field);
        return of(field.minus(Field.of(field.hierarchy(), Values.POINT, "mean")
                .fill((x, y, z) -> mean)
                .takenAs(field.values())));
    }

    private static double volume(Field field) {
        return field.hierarchy().level(0).cellVolume()
                * field.hierarchy().level(0).cells();
    }
}
