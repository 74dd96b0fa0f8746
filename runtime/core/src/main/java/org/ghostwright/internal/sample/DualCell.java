package org.ghostwright.internal.sample;

import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * The box between neighbouring cell centres of one level: Borovikov's coarse-cell sized box. Each corner is a leaf, or
 * is covered by finer cells. One instance is moved from box to box, by one thread.
 */
final class DualCell {
    /** Takes a leaf's share of a value. The leaf is a corner if {@code finer} is 0, and that corner's child if it is 1. */
    @FunctionalInterface
    interface Sink {
        void add(int finer, int corner, int i, int j, int k, double weight);
    }

    private final DualGrid[] grids;
    private final double[] patterns;
    /** The indices of the low corner. */
    private final int[] first = new int[3];

    private final int[] place = new int[3];
    /** For each corner, its entry in the level's {@link CoverTable}. */
    private final int[] entries;

    private int level;
    private int covered;

    DualCell(DualGrid[] grids, Kernels kernels) {
        this.grids = grids;
        patterns = kernels.get(Catalogue.levelPatterns(), double[][].class)[0];
        entries = new int[1 << grids[0].layout.dimension()];
    }

    /** Moves to a cell of a dual grid, and returns whether the level has every corner. */
    boolean moveTo(DualGrid on, int i, int j, int k) {
        level = on.level;
        first[0] = on.lowCorner(0, i);
        first[1] = on.lowCorner(1, j);
        first[2] = on.lowCorner(2, k);
        if (on.cover.surelyLacks(first[0], first[1], first[2])) {
            return false;
        }
        on.cover.corners(first[0], first[1], first[2], entries);
        // Without branches, which the processor could not predict.
        int bits = 0;
        int nearestToAbsent = Integer.MAX_VALUE;
        for (int corner = 0; corner < entries.length; corner++) {
            bits |= (entries[corner] >>> 31) << corner;
            nearestToAbsent = Math.min(nearestToAbsent, Math.abs(entries[corner] - CoverTable.ABSENT));
        }
        covered = bits;
        return nearestToAbsent > 0;
    }

    int level() {
        return level;
    }

    /** Returns the index of the low corner if {@code finer} is 0, and of its first child if it is 1. */
    int origin(int finer, int axis) {
        return first[axis] * grids[level].scale(finer, axis);
    }

    /** Returns the box that holds a corner, or else its children. */
    int box(int corner) {
        return Math.max(entries[corner], CoverTable.finerBox(entries[corner]));
    }

    /** Returns a bit for each corner that is covered. */
    int coveredCorners() {
        return covered;
    }

    boolean hasCoveredCorner() {
        return covered != 0;
    }

    boolean hasLeafCorner() {
        return Integer.bitCount(covered) < entries.length;
    }

    void addCorner(int corner, double weight, Sink sink) {
        add(0, corner, first[0] + (corner & 1), first[1] + (corner >> 1 & 1), first[2] + (corner >> 2), weight, sink);
    }

    /** Passes on the leaves that give one of the {@link SubcellNodes} its value. */
    void addNode(int x, int y, int z, Sink sink) {
        place[0] = x;
        place[1] = y;
        place[2] = z;
        addNode(grids[level].finer.ratio(), 1, sink);
    }

    private void addNode(int[] ratio, double weight, Sink sink) {
        int own = 0;
        int between = 0;
        for (int axis = 0; axis < 3; axis++) {
            own |= place[axis] > ratio[axis] ? 1 << axis : 0;
            between |= place[axis] != 0 && place[axis] != 2 * ratio[axis] ? 1 << axis : 0;
        }
        if (isCovered(own)) {
            addChildren(own, ratio, weight, sink);
        } else if (between == 0) {
            addCorner(own, weight, sink);
        } else {
            int axes = axesToCross(own, between);
            for (int axis = 0; axis < 3; axis++) {
                if ((axes >> axis & 1) == 1) {
                    addAlong(axis, own, ratio, weight / Integer.bitCount(axes), sink);
                }
            }
        }
    }

    /** Only the corners of the edge or face that a node lies in count, so that the boxes that share it agree. */
    private int axesToCross(int own, int between) {
        int pattern = 0;
        for (int away = 1; away < 8; away++) {
            pattern |= isCovered(own ^ (away & between)) ? 1 << away : 0;
        }
        return pattern == 0 ? Integer.lowestOneBit(between) : (int) patterns[pattern / 2];
    }

    /** Interpolates between the plane of the node's own coarse centre, and that of the next centre, coarse or fine. */
    private void addAlong(int axis, int own, int[] ratio, double weight, Sink sink) {
        int here = place[axis];
        int start = here > ratio[axis] ? 2 * ratio[axis] : 0;
        int end = isCovered(own ^ (1 << axis)) ? ratio[axis] + Integer.signum(here - start) : 2 * ratio[axis] - start;
        double share = (double) (here - start) / (end - start);
        place[axis] = start;
        addNode(ratio, weight * (1 - share), sink);
        place[axis] = end;
        addNode(ratio, weight * share, sink);
        place[axis] = here;
    }

    /** A node is at a fine centre along each axis, or half way between two. */
    private void addChildren(int own, int[] ratio, double weight, Sink sink) {
        int x = place[0] + ratio[0] - 1;
        int y = place[1] + ratio[1] - 1;
        int z = place[2] + ratio[2] - 1;
        double share = weight / (1 << ((x & 1) + (y & 1) + (z & 1)));
        for (int k = z / 2; k <= (z + 1) / 2; k++) {
            for (int j = y / 2; j <= (y + 1) / 2; j++) {
                for (int i = x / 2; i <= (x + 1) / 2; i++) {
                    add(1, own, first[0] * ratio[0] + i, first[1] * ratio[1] + j, first[2] * ratio[2] + k, share, sink);
                }
            }
        }
    }

    private boolean isCovered(int corner) {
        return (covered >> corner & 1) == 1;
    }

    private void add(int finer, int corner, int i, int j, int k, double weight, Sink sink) {
        Layout layout = grids[level + finer].layout;
        sink.add(
                finer,
                corner,
                DomainWrap.cell(layout, 0, i),
                DomainWrap.cell(layout, 1, j),
                DomainWrap.cell(layout, 2, k),
                weight);
    }
}
