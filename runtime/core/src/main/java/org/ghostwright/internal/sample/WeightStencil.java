package org.ghostwright.internal.sample;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The leaves behind the nodes around a point, and each leaf's share in each node. It is the same wherever the levels have
 * the same pattern, so it holds indices relative to the dual cell.
 *
 * @param leaves for each leaf: its three indices, 1 if it is on the finer level, and the corner that it lies in
 * @param shares for each leaf, its share in each of 8 nodes
 */
record WeightStencil(int[] leaves, double[] shares) {

    /**
     * Follows a dual cell's rules for some nodes around a point, and adds up the shares of one leaf in one node.
     *
     * @param nodes a bit for each node that is wanted
     * @param low along each axis, the first of the two {@link SubcellNodes}
     */
    static WeightStencil of(DualCell cell, int nodes, SubcellNodes[] subcells, int... low) {
        Map<List<Integer>, double[]> shares = new LinkedHashMap<>();
        IntStream.Builder leaves = IntStream.builder();
        IntStream.range(0, 8).filter(node -> (nodes >> node & 1) == 1).forEach(node -> {
            DualCell.Sink sink = (finer, corner, i, j, k, share) -> {
                if (share > 0) {
                    // At a wall, two corners are one cell.
                    shares.computeIfAbsent(List.of(i, j, k, finer), leaf -> {
                        IntStream.range(0, 3).forEach(axis -> leaves.add(leaf.get(axis) - cell.origin(finer, axis)));
                        leaves.add(finer).add(corner);
                        return new double[8];
                    })[node] += share;
                }
            };
            IntUnaryOperator place = axis -> subcells[axis].places[low[axis] + (node >> axis & 1)];
            cell.addNode(place.applyAsInt(0), place.applyAsInt(1), place.applyAsInt(2), sink);
        });
        return new WeightStencil(
                leaves.build().toArray(),
                shares.values().stream().flatMapToDouble(Arrays::stream).toArray());
    }

    int count() {
        return shares.length / 8;
    }

    double weight(int leaf, NodeWeights nodes) {
        return nodes.interpolate(shares, 8 * leaf);
    }
}
