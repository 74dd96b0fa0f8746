package org.ghostwright.kernel.internal;

/** Interpolates one fine row, linearly towards the nearer neighbour along each axis. */
@FunctionalInterface
public interface ProlongKernel {
    /**
     * Sets the children, in one fine row, of {@code count} coarse cells.
     *
     * @param towardsY the index distance to the coarse neighbour nearer the fine row
     * @param weightX scales the slope along the row: 1 for linear, 0 for piecewise constant
     * @param weightY the weight of the difference to that neighbour
     */
    void apply(
            double[] coarse,
            int coarseAt,
            int towardsY,
            int towardsZ,
            double weightX,
            double weightY,
            double weightZ,
            double[] fine,
            int fineAt,
            int count,
            double[] scratch);
}
