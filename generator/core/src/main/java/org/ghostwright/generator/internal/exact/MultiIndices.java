package org.ghostwright.generator.internal.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets of multi-indices, in colexicographic order (Zhang's equation 3): the first axis runs fastest. */
public final class MultiIndices {
    private MultiIndices() {}

    /** Those with entries from 0 to their limits and a sum of at most {@code total}. */
    public static List<List<Integer>> bounded(List<Integer> limits, int total) {
        if (limits.isEmpty()) {
            return List.of(List.of());
        }
        int last = limits.size() - 1;
        List<List<Integer>> all = new ArrayList<>();
        for (int value = 0; value <= Math.min(limits.get(last), total); value++) {
            for (List<Integer> head : bounded(limits.subList(0, last), total - value)) {
                all.add(append(head, value));
            }
        }
        return all;
    }

    /** Zhang's principal stencil, equation 14, which is also the monomials up to a total degree. */
    public static List<List<Integer>> principal(int dimension, int degree) {
        return bounded(Collections.nCopies(dimension, degree), degree);
    }

    /** Those with entries from 0 to one less than their sizes. */
    public static List<List<Integer>> block(List<Integer> sizes) {
        return bounded(sizes.stream().map(size -> size - 1).toList(), Integer.MAX_VALUE);
    }

    /** Those with every entry from {@code lo} to {@code hi}. */
    public static List<List<Integer>> cube(int dimension, int lo, int hi) {
        return block(Collections.nCopies(dimension, hi - lo + 1)).stream()
                .map(index -> index.stream().map(entry -> entry + lo).toList())
                .toList();
    }

    /**
     * Returns the monomials for which a centred stencil without gaps is poised: along each axis, a cell's place in the list
     * 0, 1, -1, 2, -2, ... is an exponent.
     */
    public static List<List<Integer>> centredMonomials(List<List<Integer>> cells) {
        return cells.stream()
                .map(cell -> cell.stream()
                        .map(entry -> entry > 0 ? 2 * entry - 1 : -2 * entry)
                        .toList())
                .toList();
    }

    public static List<Integer> of(int dimension, IntUnaryOperator entry) {
        return IntStream.range(0, dimension).map(entry).boxed().toList();
    }

    public static List<Integer> zero(int dimension) {
        return Collections.nCopies(dimension, 0);
    }

    public static List<Integer> with(List<Integer> index, int axis, int value) {
        return of(index.size(), other -> other == axis ? value : index.get(other));
    }

    public static List<Integer> append(List<Integer> index, int value) {
        return of(index.size() + 1, axis -> axis < index.size() ? index.get(axis) : value);
    }

    /** Returns the sum of the entries' magnitudes. */
    public static int length(List<Integer> index) {
        return index.stream().mapToInt(Math::abs).sum();
    }

    public static String join(List<Integer> index, String separator) {
        return index.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }
}
