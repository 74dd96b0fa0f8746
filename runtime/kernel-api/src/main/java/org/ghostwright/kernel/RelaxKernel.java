package org.ghostwright.kernel;

/**
 * One Gauss-Seidel pass over a row, for {@code alpha u - div(beta grad u) = rhs}.
 *
 * <p>The coefficients are either the arrays, laid out as {@code u} is, or the constants. A cell's beta is that of its
 * low face, over the squared spacing.
 */
@FunctionalInterface
public interface RelaxKernel {
    /**
     * Adds gain times residual to each cell in turn, or in red-black order to every second cell from {@code first}.
     */
    void apply(
            double[] u,
            double[] rhs,
            int at,
            int strideY,
            int strideZ,
            double[] alphas,
            double[] betasX,
            double[] betasY,
            double[] betasZ,
            double alpha,
            double betaX,
            double betaY,
            double betaZ,
            double[] gain,
            int gainAt,
            int first,
            int count);
}
