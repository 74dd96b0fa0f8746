package org.ghostwright;

import org.ghostwright.internal.data.LeafStatistics;

/** The extremes and integrals of one component over the leaf cells. A NaN in the data makes every figure NaN. */
public final class Summary {
    private final LeafStatistics leaves;

    Summary(LeafStatistics.Leaves cells) {
        leaves = cells.measure(Level::meanCellVolume, 0, 1);
    }

    public double min() {
        return leaves.min();
    }

    public double max() {
        return leaves.max();
    }

    /** Returns the sum of value times cell volume. In curved coordinates a cell is a whole ring or shell. */
    public double integral() {
        return leaves.sum();
    }

    /** Returns the same sum of the magnitudes. */
    public double integralOfMagnitude() {
        return leaves.magnitudes();
    }

    /** Returns the same sum of the squares. */
    public double integralOfSquare() {
        return leaves.squares();
    }

    @Override
    public String toString() {
        return "min " + min() + ", max " + max() + ", integral " + integral();
    }
}
