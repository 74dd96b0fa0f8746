package org.ghostwright.generator;

import org.ghostwright.generator.internal.family.Derivation;
import org.ghostwright.generator.internal.family.Interpolation;
import org.ghostwright.generator.internal.family.MultigridKernels;
import org.ghostwright.generator.internal.family.ThorneFace;

/** The families of weights. docs/weights.md describes each one's geometry and options. */
public enum Family {
    /** From coarse cells to their children, on Zhang's stencils, tensor-product ones, or by least squares. */
    INTERPOLATION,
    /** Thorne's ghost points at a coarse-fine face. */
    THORNE_GHOST,
    /** Thorne's matched flux through a coarse-fine face, in one step. */
    THORNE_FLUX,
    /** The kernels of the runtime's multigrid solver. They have no single table of weights. */
    MULTIGRID;

    /** Returns the family with a name as {@link #toString()} gives it. */
    public static Family named(String name) {
        return Names.constant(Family.class, "family", name);
    }

    /** Returns the name used on the command line and in the plugin, such as {@code thorne-ghost}. */
    @Override
    public String toString() {
        return Names.of(this);
    }

    Derivation derivation() {
        return switch (this) {
            case INTERPOLATION -> new Interpolation();
            case THORNE_GHOST -> new ThorneFace(false);
            case THORNE_FLUX -> new ThorneFace(true);
            case MULTIGRID -> new MultigridKernels();
        };
    }
}
