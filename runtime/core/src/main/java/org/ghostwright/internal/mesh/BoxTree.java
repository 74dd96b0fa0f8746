package org.ghostwright.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ghostwright.Box;

/** A bounding-volume tree that finds the boxes meeting a region in about log n steps. */
final class BoxTree {
    private static final int LEAF_SIZE = 4;

    private final List<Box> boxes;
    private final int[] order;

    /** The hull of each node. Node n has the children 2n and 2n + 1, which halve its range of the order. */
    private final Box[] hulls;

    BoxTree(List<Box> boxes) {
        this.boxes = boxes;
        order = IntStream.range(0, boxes.size()).toArray();
        hulls = new Box[2 * boxes.size() + 2];
        build(1, 0, order.length);
    }

    private void build(int node, int from, int to) {
        Box first = boxes.get(order[from]);
        int[] lo = {first.lo(0), first.lo(1), first.lo(2)};
        int[] hi = {first.hi(0), first.hi(1), first.hi(2)};
        for (int position = from; position < to; position++) {
            Box box = boxes.get(order[position]);
            for (int axis = 0; axis < 3; axis++) {
                lo[axis] = Math.min(lo[axis], box.lo(axis));
                hi[axis] = Math.max(hi[axis], box.hi(axis));
            }
        }
        hulls[node] = Boxes.of(first.dimension(), axis -> lo[axis], axis -> hi[axis]);
        if (to - from > LEAF_SIZE) {
            sortAlong(Boxes.longestAxis(hulls[node]), from, to);
            build(2 * node, from, (from + to) >>> 1);
            build(2 * node + 1, (from + to) >>> 1, to);
        }
    }

    /** Sorts part of the order by the boxes' centres, each packed with its position into one long. */
    private void sortAlong(int axis, int from, int to) {
        long[] keys = new long[to - from];
        for (int at = 0; at < keys.length; at++) {
            Box box = boxes.get(order[from + at]);
            keys[at] = (long) (box.lo(axis) + box.hi(axis)) << Integer.SIZE | order[from + at];
        }
        Arrays.sort(keys);
        for (int at = 0; at < keys.length; at++) {
            order[from + at] = (int) keys[at];
        }
    }

    /** Returns the position of a box that holds a cell, or -1. */
    int holding(int i, int j, int k) {
        return holding(1, 0, order.length, i, j, k);
    }

    private int holding(int node, int from, int to, int i, int j, int k) {
        if (!hulls[node].contains(i, j, k)) {
            return -1;
        }
        if (to - from > LEAF_SIZE) {
            int found = holding(2 * node, from, (from + to) >>> 1, i, j, k);
            return found >= 0 ? found : holding(2 * node + 1, (from + to) >>> 1, to, i, j, k);
        }
        for (int position = from; position < to; position++) {
            if (boxes.get(order[position]).contains(i, j, k)) {
                return order[position];
            }
        }
        return -1;
    }

    /** Passes on the position of every box that meets a region. */
    void find(Box region, IntConsumer found) {
        find(1, 0, order.length, region, found);
    }

    private void find(int node, int from, int to, Box region, IntConsumer found) {
        if (!hulls[node].intersects(region)) {
            return;
        }
        if (to - from > LEAF_SIZE) {
            find(2 * node, from, (from + to) >>> 1, region, found);
            find(2 * node + 1, (from + to) >>> 1, to, region, found);
            return;
        }
        for (int position = from; position < to; position++) {
            if (boxes.get(order[position]).intersects(region)) {
                found.accept(order[position]);
            }
        }
    }
}
