package org.ghostwright.internal.operator;

import org.ghostwright.internal.transfer.InterpolationScheme;

/** A way to find the values on faces from cell averages. */
public enum Reconstruction {
    /** From five cells, three of them upwind. */
    UPWIND(3, InterpolationScheme.forUpwinding(Convection.ORDER)),
    /** From four cells. */
    CENTRED(2, InterpolationScheme.centred(true, Convection.ORDER)),
    /** As upwind, but from the smoothest three cells beside a jump. */
    WENO(3, InterpolationScheme.forJumps(Convection.ORDER));

    public final int ghosts;

    @SuppressWarnings("ImmutableEnumChecker") // A record of values.
    public final InterpolationScheme interpolation;

    Reconstruction(int ghosts, InterpolationScheme interpolation) {
        this.ghosts = ghosts;
        this.interpolation = interpolation;
    }
}
