package org.ghostwright.generator;

import org.ghostwright.generator.internal.family.BasiliskProlongation;
import org.ghostwright.generator.internal.family.BasiliskRestriction;
import org.ghostwright.generator.internal.family.Conversion;
import org.ghostwright.generator.internal.family.Custom;
import org.ghostwright.generator.internal.family.Derivation;
import org.ghostwright.generator.internal.family.FaceStencil;
import org.ghostwright.generator.internal.family.HangingNodes;
import org.ghostwright.generator.internal.family.Interpolation;
import org.ghostwright.generator.internal.family.Laplacian;
import org.ghostwright.generator.internal.family.MultigridKernels;
import org.ghostwright.generator.internal.family.Restriction;
import org.ghostwright.generator.internal.family.StaggeredKernels;
import org.ghostwright.generator.internal.family.ThorneFace;
import org.ghostwright.generator.internal.family.Upwind;
import org.ghostwright.generator.internal.family.WallGhosts;
import org.ghostwright.generator.internal.family.Weno;

/** The families of weights. docs/weights.md describes each one's geometry and options. */
public enum Family {
    /** From coarse cells, faces, edges or nodes to their children, on one of several stencils. */
    INTERPOLATION,
    /** From fine cells, faces, edges or nodes to their parent. */
    RESTRICTION,
    /** From cell averages to the value at a cell's centre. */
    AVERAGE_TO_POINT,
    /** From values at the centres to a cell's average. */
    POINT_TO_AVERAGE,
    /** The value on a cell's low face. */
    FACE_VALUE,
    /** The derivative across a cell's low face, times the spacing. */
    FACE_GRADIENT,
    /** The Laplacian, times the squared spacing. */
    LAPLACIAN,
    /** The ghost cells past a Dirichlet, Neumann or Robin wall. */
    WALL_GHOST,
    /** Thorne's ghost points at a coarse-fine face. */
    THORNE_GHOST,
    /** Thorne's matched flux through a coarse-fine face, in one step. */
    THORNE_FLUX,
    /** The least-squares quadratic over a cell and all its neighbours, at the centres of its children. */
    BASILISK_PROLONGATION,
    /** The least-squares quadratic over a cell's children and the leaves beside them, at its centre. */
    BASILISK_RESTRICTION,
    /** Li and Song's ghost points for the hanging nodes on a coarse-fine border. */
    HANGING_NODE,
    /** The kernels of the runtime's multigrid solver. They have no single table of weights. */
    MULTIGRID,
    /** The kernels with which the runtime interpolates faces, edges and nodes. */
    STAGGERED,
    /** The values on a cell's two faces, from the polynomial of odd order that is centred on it. */
    UPWIND,
    /** The same by the fifth-order WENO reconstruction, which does not oscillate at a jump. */
    WENO,
    /** A stencil that you describe, by the terms that are given and those that are wanted. */
    CUSTOM;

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
            case RESTRICTION -> new Restriction();
            case AVERAGE_TO_POINT -> new Conversion(true);
            case POINT_TO_AVERAGE -> new Conversion(false);
            case FACE_VALUE -> new FaceStencil(0);
            case FACE_GRADIENT -> new FaceStencil(1);
            case LAPLACIAN -> new Laplacian();
            case WALL_GHOST -> new WallGhosts();
            case THORNE_GHOST -> new ThorneFace(false);
            case THORNE_FLUX -> new ThorneFace(true);
            case BASILISK_PROLONGATION -> new BasiliskProlongation();
            case BASILISK_RESTRICTION -> new BasiliskRestriction();
            case HANGING_NODE -> new HangingNodes();
            case MULTIGRID -> new MultigridKernels();
            case STAGGERED -> new StaggeredKernels();
            case UPWIND -> new Upwind();
            case WENO -> new Weno();
            case CUSTOM -> new Custom();
        };
    }
}
