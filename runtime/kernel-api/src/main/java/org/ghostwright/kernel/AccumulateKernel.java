package org.ghostwright.kernel;

/** Adds a multiple of one row to another. */
@FunctionalInterface
public interface AccumulateKernel {
    /** Adds {@code weight * source} to {@code target}, and returns the source's largest magnitude. */
    double apply(double[] source, int sourceAt, double weight, double[] target, int targetAt, int count);
}
