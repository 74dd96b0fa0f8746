package org.ghostwright.internal.sample;

import java.util.Objects;
import org.ghostwright.internal.mesh.Layout;

/** The leaves that give a point its value, and their weights. A {@link PointLocator} fills them, point after point. */
public final class LeafWeights {
    /** A leaf has three indices, and then these. */
    static final int LEVEL = 3;

    static final int BOX = 4;
    static final int FIELDS = 5;

    /** The general rule reads at most the children of eight corners. */
    private static final int MOST = 64;

    private static final double NEGLIGIBLE = 1e-30;

    final int[] leaves = new int[FIELDS * MOST];
    final double[] weights = new double[MOST];
    int count;

    void set(int leaf, int i, int j, int k, int level, int box) {
        leaves[FIELDS * leaf] = i;
        leaves[FIELDS * leaf + 1] = j;
        leaves[FIELDS * leaf + 2] = k;
        leaves[FIELDS * leaf + LEVEL] = level;
        leaves[FIELDS * leaf + BOX] = box;
    }

    /** Brings the leaves past the domain's sides back in, joins those that are then one, and drops those without weight. */
    void tidy(DualGrid[] grids) {
        int listed = count;
        count = 0;
        for (int leaf = 0; leaf < listed; leaf++) {
            int at = FIELDS * leaf;
            Layout layout = grids[leaves[at + LEVEL]].layout;
            double weight = weights[leaf];
            set(
                    count,
                    DomainWrap.cell(layout, 0, leaves[at]),
                    DomainWrap.cell(layout, 1, leaves[at + 1]),
                    DomainWrap.cell(layout, 2, leaves[at + 2]),
                    leaves[at + LEVEL],
                    leaves[at + BOX]);
            int same = 0;
            while (!isSame(same, count)) {
                same++;
            }
            weights[same] = same < count ? weights[same] + weight : weight;
            count += same == count && weight > NEGLIGIBLE ? 1 : 0;
        }
    }

    private boolean isSame(int one, int other) {
        int differences = 0;
        for (int field = 0; field <= LEVEL; field++) {
            differences |= leaves[FIELDS * one + field] ^ leaves[FIELDS * other + field];
        }
        return differences == 0;
    }

    public int count() {
        return count;
    }

    public int index(int leaf, int axis) {
        return field(leaf, Objects.checkIndex(axis, 3));
    }

    public int level(int leaf) {
        return field(leaf, LEVEL);
    }

    public int box(int leaf) {
        return field(leaf, BOX);
    }

    public double weight(int leaf) {
        return weights[Objects.checkIndex(leaf, count)];
    }

    private int field(int leaf, int field) {
        return leaves[FIELDS * Objects.checkIndex(leaf, count) + field];
    }
}
