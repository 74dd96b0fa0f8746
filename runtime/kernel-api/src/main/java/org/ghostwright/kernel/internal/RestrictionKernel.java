package org.ghostwright.kernel.internal;

/** Restricts a row of parents from their children and the leaves beside them. */
@FunctionalInterface
public interface RestrictionKernel {
    /** The fine index is that of the first parent's first child, and the other two are the parent's own. */
    void apply(
            double[] fine,
            int fineAt,
            int fineX,
            int fineY,
            int fineZ,
            double[] coarse,
            int coarseAt,
            int coarseX,
            int coarseY,
            int coarseZ,
            double[] parent,
            int parentAt,
            int count,
            double[] scratch);
}
