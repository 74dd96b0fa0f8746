package org.ghostwright.kernel.internal;

/** Measures a row. */
@FunctionalInterface
public interface MagnitudeKernel {
    /** Returns the largest magnitude, or NaN if the row holds one. */
    double apply(double[] source, int sourceAt, int count);
}
