package org.ghostwright.internal.sample;

import java.util.BitSet;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.exec.Kernels;

/** The sum over the leaves that a {@link PointLocator} finds. A rank sums the leaves that it holds. */
public final class WeightedInterpolant extends Interpolant {
    private final HierarchyData data;
    private final ThreadLocal<PointLocator> locators;

    public WeightedInterpolant(Hierarchy mesh, HierarchyData data, boolean compact, Kernels kernels) {
        super(mesh.domain());
        this.data = data;
        locators = ThreadLocal.withInitial(new PointLocator(mesh, data.shape(), compact, kernels)::forAnotherThread);
    }

    @Override
    double atDistances(double x, double y, double z) {
        LeafWeights leaves = locators.get().atDistances(x, y, z);
        double sum = 0;
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            LevelData level = data.level(leaves.level(leaf));
            if (level.layout().isHere(leaves.box(leaf))) {
                sum += leaves.weight(leaf)
                        * level.get(
                                leaves.box(leaf), leaves.index(leaf, 0), leaves.index(leaf, 1), leaves.index(leaf, 2));
            }
        }
        return sum;
    }

    @Override
    void markOwners(double x, double y, double z, BitSet ranks) {
        LeafWeights leaves = locators.get().atDistances(x, y, z);
        for (int leaf = 0; leaf < leaves.count(); leaf++) {
            ranks.set(data.level(leaves.level(leaf))
                    .layout()
                    .owner(leaves.box(leaf))
                    .rank());
        }
    }
}
