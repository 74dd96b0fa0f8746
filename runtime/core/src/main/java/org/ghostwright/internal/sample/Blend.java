package org.ghostwright.internal.sample;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The leaves behind the nodes around a point, and each leaf's share in each node. It is the same wherever the levels have
 * the same pattern, so it holds indices relative to the dual cell.
 *
 * @param leaves for each leaf: its three indices, {@link #FINER} and {@link #CORNER}
 * @param shares for each leaf, its share in each of 8 nodes
 */
record Blend(int[] leaves, double[] shares) {
    /** The field that is 1 for a leaf on the finer level. */
    static final int FINER = 3;
    /** The field that gives the corner which a leaf lies in. */
    static final int CORNER = 4;

    private static final int FIELDS = 5;

    int count() {
        return shares.length / 8;
    }

    int field(int leaf, int field) {
        return leaves[FIELDS * leaf + field];
    }

    /** Returns a leaf's weight from those of the first 4 nodes, or of all 8. */
    double weight(int leaf, double[] nodes, boolean all) {
        double near = ofFour(8 * leaf, nodes, 0);
        return all ? near + ofFour(8 * leaf + 4, nodes, 4) : near;
    }

    private double ofFour(int at, double[] nodes, int node) {
        return (shares[at] * nodes[node] + shares[at + 1] * nodes[node + 1])
                + (shares[at + 2] * nodes[node + 2] + shares[at + 3] * nodes[node + 3]);
    }

    /** Collects the shares, and adds up those of one leaf in one node. */
    static final class Builder {
        private final Map<List<Integer>, double[]> shares = new LinkedHashMap<>();
        private final IntStream.Builder leaves = IntStream.builder();

        /** At a wall, two corners are one cell. */
        void add(int node, int finer, int corner, int i, int j, int k, double share) {
            if (share > 0) {
                shares.computeIfAbsent(List.of(i, j, k, finer), cell -> {
                    leaves.add(i).add(j).add(k).add(finer).add(corner);
                    return new double[8];
                })[node] += share;
            }
        }

        Blend build() {
            return new Blend(
                    leaves.build().toArray(),
                    shares.values().stream().flatMapToDouble(Arrays::stream).toArray());
        }
    }
}
