package org.ghostwright;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rectangle of cells in one to three dimensions. Both bounds are inclusive. Along the axes past its
 * dimension a box spans the one index 0, so that three nested loops serve every dimension.
 */
public final class Box {
    /** Indices stay this far inside {@code int}, so that sizes and periodic images cannot overflow. */
    private static final int MAX_INDEX = 1 << 29;

    private final int dimension;
    // Plain fields, because plans make and test millions of boxes.
    private final int loX;
    private final int loY;
    private final int loZ;
    private final int hiX;
    private final int hiY;
    private final int hiZ;

    /** Drops the bounds past the dimension. */
    private Box(int dimension, int loX, int loY, int loZ, int hiX, int hiY, int hiZ) {
        this.dimension = dimension;
        this.loX = loX;
        this.loY = dimension > 1 ? loY : 0;
        this.loZ = dimension > 2 ? loZ : 0;
        this.hiX = hiX;
        this.hiY = dimension > 1 ? hiY : 0;
        this.hiZ = dimension > 2 ? hiZ : 0;
    }

    /** Returns the box between two corner cells. */
    public static Box of(int[] lo, int[] hi) {
        if (lo.length < 1 || lo.length > 3 || hi.length != lo.length) {
            throw new BadInputException("a box needs two corners of 1, 2 or 3 indices, but has " + Arrays.toString(lo)
                    + " and " + Arrays.toString(hi));
        }
        return new Box(
                lo.length,
                checked(along(lo, 0)),
                checked(along(lo, 1)),
                checked(along(lo, 2)),
                checked(along(hi, 0)),
                checked(along(hi, 1)),
                checked(along(hi, 2)));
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
        return pick(axis, loX, loY, loZ);
    }

    /** Returns the last index along an axis. */
    public int hi(int axis) {
        return pick(axis, hiX, hiY, hiZ);
    }

    private static int pick(int axis, int x, int y, int z) {
        return Objects.checkIndex(axis, 3) == 0 ? x : axis == 1 ? y : z;
    }

    /** Returns the number of cells along an axis. */
    public int size(int axis) {
        return Math.max(0, hi(axis) - lo(axis) + 1);
    }

    /** Returns the number of cells, or {@link Long#MAX_VALUE} if there are more. */
    public long cells() {
        long plane = (long) size(0) * size(1);
        return Math.multiplyHigh(plane, size(2)) != 0 || plane * size(2) < 0 ? Long.MAX_VALUE : plane * size(2);
    }

    public boolean isEmpty() {
        return hiX < loX || hiY < loY || hiZ < loZ;
    }

    public boolean contains(int i, int j, int k) {
        return loX <= i && i <= hiX && loY <= j && j <= hiY && loZ <= k && k <= hiZ;
    }

    public boolean contains(Box other) {
        return contains(other.loX, other.loY, other.loZ) && contains(other.hiX, other.hiY, other.hiZ);
    }

    public boolean intersects(Box other) {
        return Math.max(loX, other.loX) <= Math.min(hiX, other.hiX)
                && Math.max(loY, other.loY) <= Math.min(hiY, other.hiY)
                && Math.max(loZ, other.loZ) <= Math.min(hiZ, other.hiZ);
    }

    /** Returns the cells in both boxes, which may be none. */
    public Box intersect(Box other) {
        return new Box(
                dimension,
                Math.max(loX, other.loX),
                Math.max(loY, other.loY),
                Math.max(loZ, other.loZ),
                Math.min(hiX, other.hiX),
                Math.min(hiY, other.hiY),
                Math.min(hiZ, other.hiZ));
    }

    /** Returns this box with more cells on every side, or fewer if the number is negative. */
    public Box grow(int cells) {
        long by = cells;
        return new Box(
                dimension,
                checked(loX - by),
                checked(loY - by),
                checked(loZ - by),
                checked(hiX + by),
                checked(hiY + by),
                checked(hiZ + by));
    }

    /** Returns this box with other bounds along one axis. */
    public Box with(int axis, int first, int last) {
        return new Box(
                dimension,
                axis == 0 ? first : loX,
                axis == 1 ? first : loY,
                axis == 2 ? first : loZ,
                axis == 0 ? last : hiX,
                axis == 1 ? last : hiY,
                axis == 2 ? last : hiZ);
    }

    /** Returns this box moved by a number of cells along each axis. */
    public Box shift(int... cells) {
        int x = entry(cells, 0);
        int y = entry(cells, 1);
        int z = entry(cells, 2);
        return new Box(dimension, loX + x, loY + y, loZ + z, hiX + x, hiY + y, hiZ + z);
    }

    /** Returns the children of these cells, for one ratio or a ratio per axis. */
    public Box refine(int... ratio) {
        long x = entry(ratio, 0);
        long y = entry(ratio, 1);
        long z = entry(ratio, 2);
        return new Box(
                dimension,
                checked(loX * x),
                checked(loY * y),
                checked(loZ * z),
                checked((hiX + 1) * x - 1),
                checked((hiY + 1) * y - 1),
                checked((hiZ + 1) * z - 1));
    }

    /** Returns the parents of these cells, for one ratio or a ratio per axis. */
    public Box coarsen(int... ratio) {
        int x = entry(ratio, 0);
        int y = entry(ratio, 1);
        int z = entry(ratio, 2);
        return new Box(
                dimension,
                Math.floorDiv(loX, x),
                Math.floorDiv(loY, y),
                Math.floorDiv(loZ, z),
                Math.floorDiv(hiX, x),
                Math.floorDiv(hiY, y),
                Math.floorDiv(hiZ, z));
    }

    /** Reads one value for all axes, or one per axis. That past the dimension does not count. */
    private int entry(int[] values, int axis) {
        return values[values.length == 1 || axis >= dimension ? 0 : axis];
    }

    private static int along(int[] corner, int axis) {
        return axis < corner.length ? corner[axis] : 0;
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
                && loX == box.loX
                && loY == box.loY
                && loZ == box.loZ
                && hiX == box.hiX
                && hiY == box.hiY
                && hiZ == box.hiZ;
    }

    @Override
    public int hashCode() {
        return 1_000_003 * (loX + 1021 * (loY + 1021 * loZ)) + hiX + 31 * (hiY + 31 * hiZ);
    }

    /** Returns the corners, as in {@code (0,0)..(63,31)}. */
    @Override
    public String toString() {
        return corner(this::lo) + ".." + corner(this::hi);
    }

    private String corner(IntUnaryOperator index) {
        return IntStream.range(0, dimension)
                .map(index)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(",", "(", ")"));
    }
}
