package org.ghostwright.internal.boundary;

import java.util.function.IntFunction;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * The polynomials along a wall's normal, for a scheme of order p. The extrapolating one has the values of the last p
 * cells. The constrained one is of degree p, and also has a given value on the wall.
 *
 * <p>Methods take the index of the last cell and the step that leads out of the domain. All values are measured from
 * the last cell's, so that a constant field gives its own value without rounding.
 */
final class WallPolynomial {
    // The rows of the generated tables. Their columns are the cells from the last one inward, and then the wall's
    // value.
    private static final int VALUE = 0;
    private static final int SLOPE = 1;
    private static final int FIRST_GHOST = 2;

    /** The misfit of a polynomial, as a share of the field's variation, up to which the field counts as smooth. */
    private static final double SMOOTH = 0.05;

    private final int order;
    private final double[][] constrained;
    private final double[][] extrapolating;

    WallPolynomial(int order, boolean averages, Kernels kernels) {
        IntFunction<KernelId> table = averages ? Catalogue::wallOfAverages : Catalogue::wallOfPoints;
        this.order = order;
        constrained = kernels.get(table.apply(order), double[][].class);
        extrapolating = kernels.get(table.apply(order - 1), double[][].class);
    }

    int order() {
        return order;
    }

    /** Returns how many ghost cells the scheme reads. */
    int ghosts() {
        return constrained.length - FIRST_GHOST;
    }

    /** Returns by how much the extrapolating polynomial rises from the last cell to the wall. */
    double extrapolatedRise(double[] u, int last, int out) {
        return inside(extrapolating[VALUE], u, last, out);
    }

    /** Returns its outward derivative on the wall, times the spacing. */
    double extrapolatedSlope(double[] u, int last, int out) {
        return inside(extrapolating[SLOPE], u, last, out);
    }

    /** Returns the rise to the wall with which the constrained polynomial meets {@code a u + b h du/dn = value}. */
    double rise(double a, double b, double value, double[] u, int last, int out) {
        return (value - a * u[last] - b * inside(constrained[SLOPE], u, last, out))
                / (a + b * constrained[SLOPE][order]);
    }

    /** Sets ghost cells from the constrained polynomial with a rise. */
    void constrain(double rise, double[] u, int last, int out, int ghosts) {
        for (int ghost = 0; ghost < ghosts; ghost++) {
            double[] weights = constrained[FIRST_GHOST + ghost];
            u[last + (ghost + 1) * out] = u[last] + (inside(weights, u, last, out) + weights[order] * rise);
        }
    }

    /** Sets ghost cells from the extrapolating polynomial. */
    void extrapolate(double[] u, int last, int out, int ghosts) {
        for (int ghost = 0; ghost < ghosts; ghost++) {
            u[last + (ghost + 1) * out] = u[last] + inside(extrapolating[FIRST_GHOST + ghost], u, last, out);
        }
    }

    /** Returns how far a polynomial with a misfit is to be trusted: 1 on smooth data, and 0 beside a jump. */
    double trust(double misfit, double[] u, int last, int out) {
        double allowed = SMOOTH * variation(u, last, out);
        return Math.abs(misfit) <= allowed ? 1 : Math.max(0, 2 - Math.abs(misfit) / allowed);
    }

    /** Moves ghost cells towards a value, but for a share of their distance from it. */
    static void flatten(double value, double share, double[] u, int last, int out, int ghosts) {
        for (int ghost = 1; ghost <= ghosts && share < 1; ghost++) {
            u[last + ghost * out] = value + share * (u[last + ghost * out] - value);
        }
    }

    /** Returns the total variation of the cells that the polynomials read. */
    private double variation(double[] u, int last, int out) {
        double sum = 0;
        for (int depth = 1; depth < order; depth++) {
            sum += Math.abs(u[last - depth * out] - u[last - (depth - 1) * out]);
        }
        return sum;
    }

    private double inside(double[] weights, double[] u, int last, int out) {
        double sum = 0;
        for (int depth = 1; depth < order; depth++) {
            sum += weights[depth] * (u[last - depth * out] - u[last]);
        }
        return sum;
    }
}
