package org.ghostwright.internal.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.plan.Source;
import org.ghostwright.internal.run.Kernels;

/** Finds the leaves and the weights of the continuous interpolant at a point, from the mesh alone. One thread uses it. */
public final class Locator {
    private static final int FIELDS = 5;

    private final Hierarchy mesh;
    private final Folding folding;
    private final DualCell cell;
    private final List<Lattice[]> lattices;
    private final DualCell.Sink sink = this::add;
    private final double[] distance = new double[3];
    private final int[] low = new int[3];
    private final double[] share = new double[3];

    /** For each leaf: its three indices, its level and its box. */
    private int[] leaves = new int[FIELDS * 8];

    private double[] weights = new double[8];
    private int count;

    public Locator(Hierarchy mesh, Source shape, Kernels kernels) {
        this.mesh = mesh;
        folding = new Folding(mesh.domain());
        cell = new DualCell(shape, kernels);
        lattices = mesh.levels().stream().skip(1).map(Lattice::of).toList();
    }

    public void locate(double x, double y, double z) {
        if (!folding.contains(x, y, z)) {
            throw folding.outside(x, y, z);
        }
        distance[0] = folding.distance(0, x);
        distance[1] = folding.distance(1, y);
        distance[2] = folding.distance(2, z);
        int level = mesh.levels().size() - 1;
        while (!enter(level)) {
            level--;
        }
        count = 0;
        if (cell.hasCoveredCorner()) {
            addNodes(lattices.get(level));
            return;
        }
        for (int corner = 0; corner < 1 << mesh.dimension(); corner++) {
            cell.addCorner(corner, weightOf(corner), sink);
        }
    }

    private boolean enter(int number) {
        Level level = mesh.level(number);
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double position = distance[axis] / level.spacing(axis) + 0.5;
            low[axis] = level.indexSpace().lo(axis) - 1 + (int) position;
            share[axis] = position - (int) position;
        }
        return cell.moveTo(number, low[0], low[1], low[2]);
    }

    private void addNodes(Lattice[] lattice) {
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            low[axis] = lattice[axis].nodeBefore(share[axis]);
            share[axis] = lattice[axis].share(share[axis]);
        }
        for (int corner = 0; corner < 1 << mesh.dimension(); corner++) {
            cell.addNode(
                    lattice[0].places[low[0] + (corner & 1)],
                    lattice[1].places[low[1] + (corner >> 1 & 1)],
                    lattice[2].places[low[2] + (corner >> 2)],
                    weightOf(corner),
                    sink);
        }
    }

    private double weightOf(int corner) {
        double weight = 1;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            weight *= (corner >> axis & 1) == 1 ? share[axis] : 1 - share[axis];
        }
        return weight;
    }

    private void add(int level, int box, int i, int j, int k, double weight) {
        if (weight <= 0) {
            return;
        }
        int leaf = 0;
        while (leaf < count
                && !(index(leaf, 0) == i && index(leaf, 1) == j && index(leaf, 2) == k && level(leaf) == level)) {
            leaf++;
        }
        if (leaf == count) {
            if (++count > weights.length) {
                weights = Arrays.copyOf(weights, 2 * count);
                leaves = Arrays.copyOf(leaves, FIELDS * weights.length);
            }
            leaves[FIELDS * leaf] = i;
            leaves[FIELDS * leaf + 1] = j;
            leaves[FIELDS * leaf + 2] = k;
            leaves[FIELDS * leaf + 3] = level;
            leaves[FIELDS * leaf + 4] = box;
            weights[leaf] = 0;
        }
        weights[leaf] += weight;
    }

    public int count() {
        return count;
    }

    public int index(int leaf, int axis) {
        return leaves[FIELDS * Objects.checkIndex(leaf, count) + Objects.checkIndex(axis, 3)];
    }

    public int level(int leaf) {
        return leaves[FIELDS * Objects.checkIndex(leaf, count) + 3];
    }

    public int box(int leaf) {
        return leaves[FIELDS * Objects.checkIndex(leaf, count) + 4];
    }

    public double weight(int leaf) {
        return weights[Objects.checkIndex(leaf, count)];
    }
}
