package org.ghostwright.internal.data;

import java.util.Arrays;
import java.util.List;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.kernel.internal.AccumulateKernel;
import org.ghostwright.kernel.internal.Catalogue;

/** Linear combinations and norms of cell data in plain rows, on all levels. */
public final class HierarchyOps {
    private final List<TileLoop> cells;
    private final List<VectorOps> vectors;
    private final AccumulateKernel accumulate;

    public HierarchyOps(HierarchyShape shape, Machine machine) {
        cells = shape.levels().stream()
                .map(level -> new TileLoop(level, List.of(Centring.CELL), 0, machine.workers()))
                .toList();
        vectors = VectorOps.of(shape, machine);
        accumulate = machine.kernels().get(Catalogue.accumulate(), AccumulateKernel.class);
    }

    public VectorOps level(int number) {
        return vectors.get(number);
    }

    /** Returns the largest magnitude on any level and rank. */
    public double largest(HierarchyData data) {
        return VectorOps.largest(vectors, data);
    }

    public void copy(HierarchyData from, HierarchyData to) {
        combine(to, new double[] {1}, from);
    }

    /**
     * Sets a target to a weighted sum of terms, in one pass, and spoils its ghost cells. The first term may be the target
     * itself, with the weight 1. Terms of weight 0 are not read.
     */
    public void combine(HierarchyData target, double[] weights, HierarchyData... terms) {
        for (int level = 0; level < cells.size(); level++) {
            combine(level, target, weights, terms);
        }
    }

    /** The same on one level. */
    public void combine(int level, HierarchyData target, double[] weights, HierarchyData... terms) {
        combine(level, target.level(level), weights, HierarchyData.levelOf(terms, level));
    }

    public void combine(int level, LevelData target, double[] weights, LevelData... terms) {
        cells.get(level).forEach((tile, worker) -> {
            double[] sum = tile.in(target);
            if (weights[0] != 1) {
                Arrays.fill(sum, tile.at(), tile.at() + tile.count(), 0);
            } else if (tile.in(terms[0]) != sum) {
                System.arraycopy(tile.in(terms[0]), tile.at(), sum, tile.at(), tile.count());
            }
            for (int term = weights[0] == 1 ? 1 : 0; term < weights.length; term++) {
                if (weights[term] != 0) {
                    accumulate.apply(tile.in(terms[term]), tile.at(), weights[term], sum, tile.at(), tile.count());
                }
            }
        });
    }
}
