package org.ghostwright.internal.time;

import org.ghostwright.internal.operator.Reconstruction;

/**
 * A choice of face values for convection, with the limits of its stability.
 *
 * @param subcycled whether it is stepped by {@link Rk4}, and not by {@link Ark4}
 */
public record ConvectionScheme(Reconstruction faces, boolean subcycled) {
    /** Returns the limit of von Neumann's analysis in one dimension. On smooth data WENO is the upwind scheme. */
    public double stableCourant() {
        if (faces == Reconstruction.CENTRED) {
            return subcycled ? 2.06 : 2.91;
        }
        return subcycled ? 1.73 : 2.26;
    }

    /** Returns the Courant number that is safe, summed over the axes. WENO overshoots at longer steps. */
    public double usualCourant() {
        return faces == Reconstruction.WENO ? 0.8 : 1.5;
    }

    /**
     * Returns the factor past the equation's own bound that counts as unstable. Noise that enters by a Neumann wall can
     * overshoot sixfold for a while. Centred growth is slow, so it must be stopped sooner.
     */
    double overshoot() {
        return faces == Reconstruction.CENTRED ? 4 : 10;
    }

    /** Returns the speed of the fastest wave over that of the flow: the flux u u has the derivative 2 u. */
    public static double waveSpeed(boolean carriesItself) {
        return carriesItself ? 2 : 1;
    }
}
