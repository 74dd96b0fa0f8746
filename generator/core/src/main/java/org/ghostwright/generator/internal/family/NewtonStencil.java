package org.ghostwright.generator.internal.family;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;

/**
 * Zhang's stencil, or a tensor-product one, with its matrix B in factored form: the sum, over the orders k that the
 * stencil admits, of the tensor products of the axes' increments. docs/methods.md has the proof.
 */
final class NewtonStencil {
    private final List<NewtonAxis> axes;
    private final List<Integer> ratio;
    private final List<Integer> limits;
    private final int total;

    NewtonStencil(boolean averages, int degree, List<Integer> ratio, List<Integer> anchor, boolean tensor) {
        int dimension = ratio.size();
        this.ratio = ratio;
        limits = MultiIndices.of(dimension, axis -> ratio.get(axis) == 1 ? 0 : degree);
        total = tensor ? degree * dimension : degree;
        axes = IntStream.range(0, dimension)
                .mapToObj(axis -> NewtonAxis.of(averages, limits.get(axis), ratio.get(axis), anchor.get(axis)))
                .toList();
    }

    /** Returns the exponents of the polynomial's monomials, which are also the cells' positions in the axes' lists. */
    List<List<Integer>> monomials() {
        return MultiIndices.bounded(limits, total);
    }

    /** Returns the stencil: Zhang's Algorithm 1. */
    List<List<Integer>> cells() {
        return monomials().stream()
                .map(position ->
                        MultiIndices.of(axes.size(), axis -> axes.get(axis).cell(position.get(axis))))
                .toList();
    }

    /** Returns B, multiplied out. No large matrix is inverted. */
    ExactMatrix weights() {
        List<BigInteger[]> columns = monomials().stream()
                .map(position -> column(position, axes.size() - 1, total, new HashMap<>()))
                .toList();
        BigInteger denominator =
                axes.stream().map(axis -> axis.factors().denominator()).reduce(BigInteger.ONE, BigInteger::multiply);
        return ExactMatrix.over(
                denominator, columns.get(0).length, columns.size(), (child, cell) -> columns.get(cell)[child]);
    }

    /** Returns one cell's numerators in the children of the axes up to {@code axis}, from orders summing to at most {@code budget}. */
    private BigInteger[] column(List<Integer> position, int axis, int budget, Map<List<Integer>, BigInteger[]> known) {
        if (axis < 0) {
            return new BigInteger[] {BigInteger.ONE};
        }
        BigInteger[] column = known.get(List.of(axis, budget));
        if (column != null) {
            return column;
        }
        int inner = ratio.subList(0, axis).stream().reduce(1, Math::multiplyExact);
        column = new BigInteger[inner * ratio.get(axis)];
        Arrays.fill(column, BigInteger.ZERO);
        NewtonAxis along = axes.get(axis);
        for (int k = position.get(axis); k <= Math.min(budget, limits.get(axis)); k++) {
            BigInteger[] rest = column(position, axis - 1, budget - k, known);
            for (int child = 0; child < ratio.get(axis); child++) {
                BigInteger weight =
                        along.factors().numerator(child, k).multiply(along.inDifference(k, position.get(axis)));
                for (int i = 0; i < inner; i++) {
                    column[child * inner + i] = column[child * inner + i].add(weight.multiply(rest[i]));
                }
            }
        }
        known.put(List.of(axis, budget), column);
        return column;
    }

    /** Returns the loop that takes differences and then expands them one axis at a time. */
    Loop loop(Tap.Operand coarse, Tap.Operand fine) {
        Expansion expansion = new Expansion(coarse);
        return Loop.of(
                Loop.Kind.OVERWRITE,
                MultiIndices.block(ratio).stream()
                        .map(child -> new Loop.Store(fine.access(child), expansion.expand(List.of(), child)))
                        .toList());
    }

    private final class Expansion {
        private final Graph graph = new Graph();
        private final Map<List<List<Integer>>, Node> expansions = new HashMap<>();
        private final Map<List<List<Integer>>, Node> differences = new HashMap<>();
        private final Tap.Operand coarse;

        Expansion(Tap.Operand coarse) {
            this.coarse = coarse;
        }

        /** Returns the difference of the given orders along the first axes, expanded to a child along the others. */
        Node expand(List<Integer> orders, List<Integer> child) {
            int axis = orders.size();
            if (axis == axes.size()) {
                return difference(
                        orders, MultiIndices.of(axis, along -> axes.get(along).lowest(orders.get(along))));
            }
            List<List<Integer>> key = List.of(orders, child.subList(axis, child.size()));
            Node node = expansions.get(key);
            if (node == null) {
                List<Node> terms = IntStream.rangeClosed(
                                0, Math.min(limits.get(axis), total - MultiIndices.length(orders)))
                        .mapToObj(k -> expand(MultiIndices.append(orders, k), child))
                        .toList();
                node = graph.corrected(axes.get(axis).factors(), child.get(axis), terms);
                expansions.put(key, node);
            }
            return node;
        }

        private Node difference(List<Integer> orders, List<Integer> corner) {
            int axis = orders.size() - 1;
            while (axis >= 0 && orders.get(axis) == 0) {
                axis--;
            }
            if (axis < 0) {
                return graph.load(coarse.access(corner));
            }
            Node node = differences.get(List.of(orders, corner));
            if (node == null) {
                List<Integer> lower = MultiIndices.with(orders, axis, orders.get(axis) - 1);
                List<Integer> next = MultiIndices.with(corner, axis, corner.get(axis) + 1);
                node = graph.subtract(difference(lower, next), difference(lower, corner));
                differences.put(List.of(orders, corner), node);
            }
            return node;
        }
    }
}
