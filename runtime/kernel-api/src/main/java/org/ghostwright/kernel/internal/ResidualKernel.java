package org.ghostwright.kernel.internal;

/** The residual along one phase of a row. The operator's parameters are those of {@link RelaxKernel}, but a constant alpha comes alone. */
@FunctionalInterface
public interface ResidualKernel {
    /** Adds {@code weight} times the residual to {@code sum}, and returns the residual's largest magnitude. */
    double apply(
            double[] u,
            double[] rhs,
            int at,
            int lowAt,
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
            double[] sum,
            int sumAt,
            double weight,
            int count);
}
