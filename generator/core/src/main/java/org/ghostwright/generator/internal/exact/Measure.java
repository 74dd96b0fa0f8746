package org.ghostwright.generator.internal.exact;

import java.math.BigInteger;
import org.apfloat.Aprational;

/**
 * What is measured of a polynomial along one axis: the average of a derivative from {@code lo / scale} to
 * {@code hi / scale}, or its value if the two are equal.
 */
public record Measure(int lo, int hi, int scale, int derivative) {
    /** The value at {@code position / scale}. */
    public static Measure point(int position, int scale) {
        return derivative(0, position, scale);
    }

    public static Measure derivative(int order, int position, int scale) {
        return new Measure(position, position, scale, order);
    }

    /** The average over, or the value at the centre of, a unit cell. Cell 0 is centred on the origin. */
    public static Measure cell(boolean average, int index) {
        return child(average, index, 1);
    }

    /**
     * The same for a cell {@code ratio} times smaller. The children of cell 0 are numbered from 0; Zhang's equation 19
     * has a sign slip in their lower bound.
     */
    public static Measure child(boolean average, int index, int ratio) {
        int lo = 2 * index - ratio;
        return average ? new Measure(lo, lo + 2, 2 * ratio, 0) : point(lo + 1, 2 * ratio);
    }

    /** Returns the same measure of a derivative. */
    public Measure ofDerivative(int order) {
        return new Measure(lo, hi, scale, order);
    }

    /** Returns the measure of {@code x^power}. */
    Aprational moment(int power) {
        if (power < derivative) {
            return Aprational.ZERO;
        }
        int left = power - derivative;
        BigInteger top = lo == hi ? raise(lo, left) : raise(hi, left + 1).subtract(raise(lo, left + 1));
        for (int factor = power; factor > left; factor--) {
            top = top.multiply(BigInteger.valueOf(factor));
        }
        return Rationals.of(
                top, raise(scale, left).multiply(BigInteger.valueOf(lo == hi ? 1 : (left + 1L) * (hi - lo))));
    }

    private static BigInteger raise(int base, int exponent) {
        return BigInteger.valueOf(base).pow(exponent);
    }

    /** Returns the same measure some whole cells further on. */
    public Measure shifted(int cells) {
        return new Measure(lo + cells * scale, hi + cells * scale, scale, derivative);
    }
}
