package org.ghostwright.internal.immersed;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Rows of a sparse matrix, each of which belongs to one node. */
final class SparseRows {
    private int[] nodes = new int[16];
    private int[] starts = new int[17];
    private int[] columns = new int[64];
    private double[] weights = new double[64];
    private int count;

    /** Starts a row. Where it is an equation, its first entry must be the node's own. */
    void begin(int node) {
        if (count == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        nodes[count++] = node;
        starts[count] = starts[count - 1];
    }

    void add(int column, double weight) {
        for (int entry = starts[count - 1]; entry < starts[count]; entry++) {
            if (columns[entry] == column) {
                weights[entry] += weight;
                return;
            }
        }
        if (starts[count] == columns.length) {
            columns = Arrays.copyOf(columns, 2 * columns.length);
            weights = Arrays.copyOf(weights, columns.length);
        }
        columns[starts[count]] = column;
        weights[starts[count]++] = weight;
    }

    int count() {
        return count;
    }

    int node(int row) {
        return nodes[row];
    }

    /** Returns the sum over a row of its weights times a function of their columns. */
    double sum(int row, IntToDoubleFunction value) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += weights[entry] * value.applyAsDouble(columns[entry]);
        }
        return sum;
    }

    double times(int row, double[] values) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += weights[entry] * values[columns[entry]];
        }
        return sum;
    }

    double diagonal(int row) {
        return weights[starts[row]];
    }
}
