package org.ghostwright.kernel.internal;

/** Adds a multiple of one row to another. */
@FunctionalInterface
public interface AccumulateKernel {
    /** Adds {@code weight * source} to {@code target}. */
    void apply(double[] source, int sourceAt, double weight, double[] target, int targetAt, int count);
}
