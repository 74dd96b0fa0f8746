package org.ghostwright.kernel.internal;

/** Sets a row of ghost cells from two rows of cells inside and a known term. */
@FunctionalInterface
public interface BoundaryKernel {
    /** Sets {@code ghost = nearWeight * near + farWeight * far + term}, {@code count} times. */
    void apply(
            double[] u,
            int ghostAt,
            int nearAt,
            int farAt,
            double nearWeight,
            double farWeight,
            double[] terms,
            int termsAt,
            int count);
}
