package org.ghostwright.kernel.internal;

/** One axis's share of a divergence. */
@FunctionalInterface
public interface DifferenceKernel {
    /** Adds a multiple of each cell's high face less its low face. The two arrays have one layout. */
    void apply(double[] faces, double[] cells, int at, int stride, double weight, int count);
}
