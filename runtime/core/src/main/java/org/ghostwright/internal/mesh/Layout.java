package org.ghostwright.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.ghostwright.Box;

/** Boxes in an index space that may wrap around, and the process that owns each. */
public final class Layout {
    /**
     * Where a box, or a periodic image of it, meets a region.
     *
     * @param part the shared cells, in the region's indices
     * @param source the same cells in the box's own indices
     */
    public record Overlap(int box, Box part, Box source) {}

    private final Box space;
    private final boolean[] periodic;
    private final List<Box> boxes;
    private final IntUnaryOperator owners;
    private final BoxTree tree;

    /** Makes a layout whose boxes all belong to process 0. */
    public Layout(Box space, IntPredicate periodic, List<Box> boxes) {
        this(space, periodic, boxes, box -> 0);
    }

    public Layout(Box space, IntPredicate periodic, List<Box> boxes, IntUnaryOperator owners) {
        this.space = space;
        this.periodic = new boolean[] {periodic.test(0), periodic.test(1), periodic.test(2)};
        this.boxes = List.copyOf(boxes);
        this.owners = owners;
        this.tree = new BoxTree(this.boxes);
    }

    /** Returns the layout of each box's image under a map, with the same owners. The images may overlap. */
    public Layout map(Box otherSpace, UnaryOperator<Box> image) {
        return new Layout(
                otherSpace, this::isPeriodic, boxes.stream().map(image).toList(), owners);
    }

    public Layout coarsen(int... ratio) {
        return map(space.coarsen(ratio), box -> box.coarsen(ratio));
    }

    public Box space() {
        return space;
    }

    public int dimension() {
        return space.dimension();
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    public List<Box> boxes() {
        return boxes;
    }

    public Box box(int index) {
        return boxes.get(index);
    }

    public int size() {
        return boxes.size();
    }

    public int owner(int box) {
        return owners.applyAsInt(box);
    }

    public long cells() {
        return boxes.stream().mapToLong(Box::cells).sum();
    }

    /** Returns the part of a region that lies past no wall. */
    public Box withinWalls(Box region) {
        return Boxes.of(
                dimension(),
                axis -> periodic[axis] ? region.lo(axis) : Math.max(region.lo(axis), space.lo(axis)),
                axis -> periodic[axis] ? region.hi(axis) : Math.min(region.hi(axis), space.hi(axis)));
    }

    /** Returns where the boxes and their periodic images meet a region. */
    public List<Overlap> overlaps(Box region) {
        return overlaps(region, 0, box -> box);
    }

    /** The same for boxes that are first extended, by at most {@code reach} cells. */
    public List<Overlap> overlaps(Box region, int reach, UnaryOperator<Box> extend) {
        List<Overlap> found = new ArrayList<>();
        Box near = region.grow(reach);
        Box images = Boxes.of(dimension(), axis -> image(axis, near.lo(axis)), axis -> image(axis, near.hi(axis)));
        Boxes.forEachCell(images, (x, y, z) -> {
            int[] away = {x * space.size(0), y * space.size(1), z * space.size(2)};
            Box wrapped = region.shift(-away[0], -away[1], -away[2]);
            tree.find(wrapped.grow(reach), box -> {
                Box source = extend.apply(boxes.get(box)).intersect(wrapped);
                if (!source.isEmpty()) {
                    found.add(new Overlap(box, source.shift(away), source));
                }
            });
        });
        return found;
    }

    /** Returns the position of the box that holds a cell, or -1. */
    public int boxAt(int i, int j, int k) {
        return tree.holding(i, j, k);
    }

    private int image(int axis, int index) {
        return periodic[axis] ? Math.floorDiv(index - space.lo(axis), space.size(axis)) : 0;
    }

    /** Returns the cells of a region that are in no box and no periodic image of one. */
    public List<Box> uncovered(Box region) {
        return Boxes.subtract(
                region, overlaps(region).stream().map(Overlap::part).toList());
    }

    /** Returns whether another layout has the same boxes in the same order, and wraps alike. */
    public boolean sameAs(Layout other) {
        return space.equals(other.space) && Arrays.equals(periodic, other.periodic) && boxes.equals(other.boxes);
    }

    /** Returns whether another layout has the same cells, however they are cut. */
    public boolean sameCells(Layout other) {
        return space.equals(other.space)
                && cells() == other.cells()
                && boxes.stream().allMatch(box -> other.uncovered(box).isEmpty());
    }
}
