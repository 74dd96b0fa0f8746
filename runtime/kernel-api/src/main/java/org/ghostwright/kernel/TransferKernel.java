package org.ghostwright.kernel;

/** Applies one table of weights along a row: interpolation, restriction or extrapolation. */
@FunctionalInterface
public interface TransferKernel {
    /**
     * Applies the weights {@code count} times. From one application to the next, the index moves by 1 in a coarse
     * array and by the first axis's ratio in a fine one, whatever the strides are.
     */
    void apply(
            double[] source,
            int sourceAt,
            int sourceX,
            int sourceY,
            int sourceZ,
            double[] target,
            int targetAt,
            int targetX,
            int targetY,
            int targetZ,
            int count,
            double[] scratch);
}
