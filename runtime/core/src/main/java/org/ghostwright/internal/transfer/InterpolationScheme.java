package org.ghostwright.internal.transfer;

/**
 * An interpolation, for one kind of values.
 *
 * @param completing whether cells that the coarse level lacks are interpolated first, so that only walls make a stencil
 *     one-sided
 * @param onlyOneSided whether only one-sided stencils are bounded
 */
public record InterpolationScheme(
        boolean averages,
        int degree,
        StencilKind stencil,
        boolean smallestNorm,
        boolean bounded,
        boolean completing,
        boolean onlyOneSided) {

    /** Returns the scheme for upwinding, where a one-sided stencil that leans downwind would feed a growing mode. */
    public static InterpolationScheme forUpwinding(int degree) {
        return new InterpolationScheme(true, degree, StencilKind.SYMMETRIC, false, true, true, true);
    }

    /** Returns the same for data with jumps. */
    public static InterpolationScheme forJumps(int degree) {
        return new InterpolationScheme(true, degree, StencilKind.SYMMETRIC, false, true, true, false);
    }

    public static InterpolationScheme centred(boolean averages, int degree) {
        return new InterpolationScheme(averages, degree, StencilKind.SYMMETRIC, false, false, false, false);
    }

    public InterpolationScheme with(StencilKind other) {
        return new InterpolationScheme(averages, degree, other, smallestNorm, bounded, completing, onlyOneSided);
    }

    boolean limits(Stencil used) {
        return bounded && (!onlyOneSided || used.isOneSided() || used.degree() < degree);
    }

    /** Returns how many cells from its centre any stencil may reach. */
    int reach() {
        return Math.max(degree, stencil.radius());
    }
}
