package org.ghostwright.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.ranks.Alone;
import org.ghostwright.internal.ranks.Owner;
import org.ghostwright.internal.ranks.Partition;
import org.ghostwright.internal.ranks.Transport;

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
    private final Transport transport;
    private final int[] ranks;
    private final BoxTree tree;

    /** Makes a layout whose boxes are all in this process. */
    public Layout(Box space, IntPredicate periodic, List<Box> boxes) {
        this(space, periodic, boxes, Alone.PROCESS, new int[boxes.size()]);
    }

    private Layout(Box space, IntPredicate periodic, List<Box> boxes, Transport transport, int[] ranks) {
        this.space = space;
        this.periodic = new boolean[] {periodic.test(0), periodic.test(1), periodic.test(2)};
        this.boxes = List.copyOf(boxes);
        this.transport = transport;
        this.ranks = ranks;
        this.tree = new BoxTree(this.boxes);
    }

    /** Returns disjoint boxes as a {@link Partition} deals them out to some ranks. They stay made of whole coarse cells. */
    public static Layout spread(Box space, IntPredicate periodic, List<Box> boxes, int[] ratio, Transport transport) {
        Partition partition = new Partition(boxes, ratio, transport.count());
        return new Layout(space, periodic, partition.boxes(), transport, partition.ranks());
    }

    /** The same in this layout's space, and on its ranks. */
    public Layout spread(List<Box> others, int... ratio) {
        return spread(space, this::isPeriodic, others, ratio, transport);
    }

    /** Returns the layout of each box's image under a map, with the same owners. The images may overlap. */
    public Layout map(Box otherSpace, UnaryOperator<Box> image) {
        return new Layout(
                otherSpace, this::isPeriodic, boxes.stream().map(image).toList(), transport, ranks);
    }

    /** Returns the same boxes and owners with other periodic axes. */
    public Layout wrapping(IntPredicate axes) {
        return new Layout(space, axes, boxes, transport, ranks);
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

    public Transport transport() {
        return transport;
    }

    public Owner owner(int box) {
        return new Owner(transport, ranks[box]);
    }

    public boolean isHere(int box) {
        return ranks[box] == transport.rank();
    }

    /** Returns the positions of the boxes that this process holds. */
    public int[] own() {
        return IntStream.range(0, size()).filter(this::isHere).toArray();
    }

    public long ownCells() {
        return Arrays.stream(own()).mapToLong(box -> box(box).cells()).sum();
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

    /** Returns whether another layout has the same boxes in the same order with the same owners, and wraps alike. */
    public boolean sameAs(Layout other) {
        return space.equals(other.space)
                && Arrays.equals(periodic, other.periodic)
                && boxes.equals(other.boxes)
                && transport.equals(other.transport)
                && Arrays.equals(ranks, other.ranks);
    }

    /** Returns whether another layout has the same cells, however they are cut. */
    public boolean sameCells(Layout other) {
        return space.equals(other.space)
                && cells() == other.cells()
                && boxes.stream().allMatch(box -> other.uncovered(box).isEmpty());
    }
}
