package org.ghostwright.generator.internal.family;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apfloat.Aprational;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.PolynomialFit;

/**
 * Interpolation along one axis in Newton's form. With {@code I(k)} the interpolation from the first {@code k + 1}
 * cells of Zhang's list, the increment {@code I(k) - I(k - 1)} is the k-th undivided difference over those cells times
 * one number for each child.
 */
final class NewtonAxis {
    private record Key(boolean averages, int degree, int ratio, int anchor) {}

    /** A stock build asks for each axis hundreds of times. */
    private static final Map<Key, NewtonAxis> DERIVED = new ConcurrentHashMap<>();

    private final int anchor;
    private final ExactMatrix factors;

    private NewtonAxis(Key key) {
        anchor = key.anchor;
        List<Measure> children = IntStream.range(0, key.ratio)
                .mapToObj(child -> Measure.child(key.averages, child, key.ratio))
                .toList();
        List<ExactMatrix> interpolations = IntStream.rangeClosed(0, key.degree)
                .mapToObj(k -> PolynomialFit.alongAxis(
                        IntStream.rangeClosed(0, k)
                                .mapToObj(position -> Measure.cell(key.averages, cell(position)))
                                .toList(),
                        children))
                .toList();
        // Only I(k) reads the cell at position k, so its weight there is the factor times its weight in the difference.
        factors = ExactMatrix.of(key.ratio, key.degree + 1, (child, k) -> {
            Aprational weight = interpolations.get(k).get(child, k);
            return inDifference(k, k).signum() < 0 ? weight.negate() : weight;
        });
    }

    static NewtonAxis of(boolean averages, int degree, int ratio, int anchor) {
        return DERIVED.computeIfAbsent(new Key(averages, degree, ratio, anchor), NewtonAxis::new);
    }

    /** Returns the cell at a position in the list 0, 1, ..., anchor, -1, -2, ...: Algorithm 1 along one axis. */
    int cell(int position) {
        int reach = Math.abs(anchor);
        int cell = position > reach ? reach - position : position;
        return anchor < 0 ? -cell : cell;
    }

    /** Returns the lowest of the cells that the k-th difference spans. */
    int lowest(int k) {
        return IntStream.rangeClosed(0, k).map(this::cell).min().orElseThrow();
    }

    /** Returns the factor of each difference (a column) in each child (a row). */
    ExactMatrix factors() {
        return factors;
    }

    /** Returns the weight in the k-th difference of the cell at a position up to k: a signed binomial coefficient. */
    BigInteger inDifference(int k, int position) {
        int index = cell(position) - lowest(k);
        long binomial = 1;
        for (int i = 0; i < index; i++) {
            binomial = binomial * (k - i) / (i + 1);
        }
        return BigInteger.valueOf((k - index) % 2 == 0 ? binomial : -binomial);
    }
}
