package org.ghostwright.kernel.internal;

/** The WENO values of a row of cells on both their faces along one axis. */
@FunctionalInterface
public interface WenoKernel {
    /** Epsilon only keeps a quotient of constant data finite, so it may be tiny. */
    void apply(
            double[] cells,
            int cellsAt,
            int cellsX,
            double[] low,
            int lowAt,
            double[] high,
            int highAt,
            double epsilon,
            int count,
            double[] scratch);
}
