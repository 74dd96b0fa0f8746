package org.ghostwright;

import java.util.Locale;
import org.ghostwright.internal.transfer.InterpolationScheme;
import org.ghostwright.internal.transfer.StencilKind;

/**
 * How coarse cells give fine ones: polynomial interpolation, which conserves cell averages. Immutable.
 *
 * <p>A stencil reads only cells that the coarse level has. The symmetric stencil is used where it fits. Elsewhere it is
 * one-sided along some axes, as Zhang's are, and of several that fit equally well the mean is taken. So mirrored data get
 * mirrored children. Where no stencil of the degree fits, the highest degree that does is used, and {@link DegreeCounts} says
 * how often.
 */
public final class Interpolation {
    private static final int MAX_DEGREE = 15;

    /** Zhang's two ways to choose among those of his stencils that fit. */
    public enum Choice {
        /** The most centred one. */
        CENTRED,
        /** The one that amplifies errors in the coarse data least. */
        SMALLEST_NORM
    }

    private final int degree;
    private final StencilKind stencil;
    private final Choice choice;
    private final boolean bounded;

    private Interpolation(int degree, StencilKind stencil, Choice choice, boolean bounded) {
        this.degree = degree;
        this.stencil = stencil;
        this.choice = choice;
        this.bounded = bounded;
    }

    /** Returns the interpolation that is exact for polynomials of a total degree, on centred stencils. */
    public static Interpolation ofDegree(int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new BadInputException("the degree must be from 0 to " + MAX_DEGREE + ", but is " + degree);
        }
        return new Interpolation(degree, StencilKind.SYMMETRIC, Choice.CENTRED, false);
    }

    /**
     * Returns this interpolation on another stencil. Where that does not fit, a poised one does the job.
     *
     * @param name {@code "symmetric"}, the default; {@code "poised"} or {@code "tensor"} for Zhang's stencils, of which the
     *     first that fits is taken; {@code "diamond:3"} for a least-squares fit to the cells up to 3 steps away; or {@code
     *     "least-squares"} for the smallest diamond that determines the polynomial
     */
    public Interpolation withStencil(String name) {
        return new Interpolation(degree, StencilKind.parse(name), choice, bounded);
    }

    public Interpolation choosing(Choice other) {
        return new Interpolation(degree, stencil, other, bounded);
    }

    /**
     * Returns this interpolation with a limiter. It still conserves, makes no new extremum at a jump, keeps a field
     * without negative values so, and leaves smooth data alone.
     */
    public Interpolation bounded() {
        return new Interpolation(degree, stencil, choice, true);
    }

    public int degree() {
        return degree;
    }

    /** Returns the prolongation of point values that reads all of a cell's neighbours wherever they exist. */
    static Interpolation ofWholeNeighbourhood(int degree) {
        return new Interpolation(degree, StencilKind.NEIGHBOURHOOD, Choice.CENTRED, false);
    }

    boolean suits(Values values) {
        return stencil.shape() != StencilKind.Shape.NEIGHBOURHOOD || values == Values.POINT;
    }

    InterpolationScheme scheme(Values values) {
        if (!suits(values)) {
            throw new BadInputException(
                    "the linear and quadratic transfers are for point values, and would not conserve these averages");
        }
        return new InterpolationScheme(
                values == Values.AVERAGE, degree, stencil, choice == Choice.SMALLEST_NORM, bounded, false, false);
    }

    @Override
    public String toString() {
        return (bounded ? "bounded " : "") + "interpolation of degree " + degree + " on the "
                + stencil.shape().name().toLowerCase(Locale.ROOT) + " stencil";
    }
}
