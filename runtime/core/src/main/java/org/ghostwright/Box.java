package org.ghostwright;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rectangle of cells in one to three dimensions. Both bounds are inclusive. Along the axes past its
 * dimension a box spans the one index 0, so that three nested loops serve every dimension.
 */
public final class Box {
    /** Indices stay this far inside {@code int}, so that sizes and periodic images cannot overflow. */
    private static final int MAX_INDEX = 1 << 29;

    private final int dimension;
    private final int[] lo;
    private final int[] hi;

    private Box(int dimension, int[] lo, int[] hi) {
        this.dimension = dimension;
        this.lo = lo;
        this.hi = hi;
    }

    /** Returns the box between two corner cells. */
    public static Box of(int[] lo, int[] hi) {
        if (lo.length < 1 || lo.length > 3 || hi.length != lo.length) {
            throw new BadInputException("a box needs two corners of 1, 2 or 3 indices, but has " + Arrays.toString(lo)
                    + " and " + Arrays.toString(hi));
        }
        for (int axis = 0; axis < lo.length; axis++) {
            checked(lo[axis]);
            checked(hi[axis]);
        }
        return new Box(lo.length, Arrays.copyOf(lo, 3), Arrays.copyOf(hi, 3));
    }

    /** Returns the box with the given numbers of cells that starts at the origin. */
    public static Box ofSize(int... cells) {
        return of(
                new int[cells.length],
                Arrays.stream(cells).map(size -> size - 1).toArray());
    }

    public int dimension() {
        return dimension;
    }

    /** Returns the first index along an axis. */
    public int lo(int axis) {
        return lo[axis];
    }

    /** Returns the last index along an axis. */
    public int hi(int axis) {
        return hi[axis];
    }

    /** Returns the number of cells along an axis. */
    public int size(int axis) {
        return Math.max(0, hi[axis] - lo[axis] + 1);
    }

    /** Returns the number of cells, or {@link Long#MAX_VALUE} if there are more. */
    public long cells() {
        long plane = (long) size(0) * size(1);
        return plane > Long.MAX_VALUE / Math.max(1, size(2)) ? Long.MAX_VALUE : plane * size(2);
    }

    public boolean isEmpty() {
        return hi[0] < lo[0] || hi[1] < lo[1] || hi[2] < lo[2];
    }

    public boolean contains(int i, int j, int k) {
        return lo[0] <= i && i <= hi[0] && lo[1] <= j && j <= hi[1] && lo[2] <= k && k <= hi[2];
    }

    public boolean contains(Box other) {
        return contains(other.lo[0], other.lo[1], other.lo[2]) && contains(other.hi[0], other.hi[1], other.hi[2]);
    }

    public boolean intersects(Box other) {
        for (int axis = 0; axis < 3; axis++) {
            if (Math.max(lo[axis], other.lo[axis]) > Math.min(hi[axis], other.hi[axis])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the cells in both boxes, which may be none. */
    public Box intersect(Box other) {
        return map(axis -> Math.max(lo[axis], other.lo[axis]), axis -> Math.min(hi[axis], other.hi[axis]));
    }

    /** Returns this box with more cells on every side, or fewer if the number is negative. */
    public Box grow(int cells) {
        return map(axis -> checked((long) lo[axis] - cells), axis -> checked((long) hi[axis] + cells));
    }

    /** Returns this box with other bounds along one axis. */
    public Box with(int axis, int first, int last) {
        return map(along -> along == axis ? first : lo[along], along -> along == axis ? last : hi[along]);
    }

    /** Returns this box moved by a number of cells along each axis. */
    public Box shift(int... cells) {
        return map(axis -> lo[axis] + along(cells, axis), axis -> hi[axis] + along(cells, axis));
    }

    /** Returns the children of these cells, for one ratio or a ratio per axis. */
    public Box refine(int... ratio) {
        return map(
                axis -> checked((long) lo[axis] * along(ratio, axis)),
                axis -> checked((hi[axis] + 1L) * along(ratio, axis) - 1));
    }

    /** Returns the parents of these cells, for one ratio or a ratio per axis. */
    public Box coarsen(int... ratio) {
        return map(
                axis -> Math.floorDiv(lo[axis], along(ratio, axis)),
                axis -> Math.floorDiv(hi[axis], along(ratio, axis)));
    }

    private Box map(IntUnaryOperator first, IntUnaryOperator last) {
        Box box = new Box(dimension, new int[3], new int[3]);
        for (int axis = 0; axis < dimension; axis++) {
            box.lo[axis] = first.applyAsInt(axis);
            box.hi[axis] = last.applyAsInt(axis);
        }
        return box;
    }

    private static int along(int[] values, int axis) {
        return values[values.length == 1 ? 0 : axis];
    }

    private static int checked(long index) {
        if (Math.abs(index) > MAX_INDEX) {
            throw new BadInputException("the cell index " + index + " is past the limit of " + MAX_INDEX);
        }
        return (int) index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box box
                && dimension == box.dimension
                && Arrays.equals(lo, box.lo)
                && Arrays.equals(hi, box.hi);
    }

    @Override
    public int hashCode() {
        return 1_000_003 * Arrays.hashCode(lo) + Arrays.hashCode(hi);
    }

    /** Returns the corners, as in {@code (0,0)..(63,31)}. */
    @Override
    public String toString() {
        return corner(lo) + ".." + corner(hi);
    }

    private String corner(int[] indices) {
        return Arrays.stream(indices, 0, dimension)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(",", "(", ")"));
    }
}
