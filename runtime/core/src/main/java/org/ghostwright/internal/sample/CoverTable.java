package org.ghostwright.internal.sample;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Says in constant time what holds a cell of one level, or the cell that stands for one just past a side. The faces of
 * all boxes cut each axis into intervals, and a table has an entry for each three of those. Immutable.
 */
final class CoverTable {
    /** The level lacks the cell. Entries above this are the boxes of leaves; see {@link #finerBox} for those below. */
    static final int ABSENT = -1;

    /** Past this, and in 1D, the boxes' trees are searched instead. */
    private static final int LARGEST_TABLE = 1 << 22;

    private final Layout layout;
    private final @Nullable Layout covered;
    /** The index of the cell just before each axis. */
    private final int firstX;

    private final int firstY;
    private final int firstZ;
    /** For each cell from that one on, its interval times the axis's stride in the table. */
    private final int[] alongX;

    private final int[] alongY;
    private final int[] alongZ;
    private final int[] table;

    /** The covered boxes are those of the next level, coarsened. */
    CoverTable(Layout layout, @Nullable Layout covered) {
        this.layout = layout;
        this.covered = covered;
        Box space = layout.space();
        firstX = space.lo(0) - 1;
        firstY = space.lo(1) - 1;
        firstZ = space.lo(2) - 1;
        int[][] cuts = IntStream.range(0, 3).mapToObj(this::cuts).toArray(int[][]::new);
        double entries = (double) cuts[0].length * cuts[1].length * cuts[2].length;
        boolean fits =
                space.dimension() > 1 && entries + space.size(0) + space.size(1) + space.size(2) <= LARGEST_TABLE;
        table = new int[fits ? (int) entries : 0];
        alongX = fits ? places(0, cuts[0], 1) : table;
        alongY = fits ? places(1, cuts[1], cuts[0].length) : table;
        alongZ = fits ? places(2, cuts[2], cuts[0].length * cuts[1].length) : table;
        if (fits) {
            Arrays.fill(table, ABSENT);
            enter(layout, cuts, box -> box);
            if (covered != null) {
                enter(covered, cuts, CoverTable::finerBox);
            }
        }
    }

    /** Converts between the entry of a covered cell and the box of its children, either way. */
    static int finerBox(int entry) {
        return -2 - entry;
    }

    /** Returns the first cell of each interval. */
    private int[] cuts(int axis) {
        return Stream.concat(
                        Stream.of(layout.space()),
                        Stream.of(layout, covered).filter(Objects::nonNull).flatMap(each -> each.boxes().stream()))
                .flatMapToInt(box -> IntStream.of(box.lo(axis), box.hi(axis) + 1))
                .filter(cut -> cut <= layout.space().hi(axis))
                .distinct()
                .sorted()
                .toArray();
    }

    private int[] places(int axis, int[] cuts, int stride) {
        return IntStream.rangeClosed(layout.space().lo(axis) - 1, layout.space().hi(axis) + 1)
                .map(index -> stride * interval(cuts, DomainWrap.cell(layout, axis, index)))
                .toArray();
    }

    private static int interval(int[] cuts, int index) {
        int found = Arrays.binarySearch(cuts, index);
        return found >= 0 ? found : -found - 2;
    }

    private void enter(Layout boxes, int[][] cuts, IntUnaryOperator entry) {
        for (int number = 0; number < boxes.size(); number++) {
            Box box = boxes.box(number);
            int value = entry.applyAsInt(number);
            Boxes.forEachCell(
                    Boxes.of(3, axis -> interval(cuts[axis], box.lo(axis)), axis -> interval(cuts[axis], box.hi(axis))),
                    (x, y, z) -> table[x + cuts[0].length * (y + cuts[1].length * z)] = value);
        }
    }

    /** Returns true only if the level lacks a cell. It is quick, and so rules out most levels at a point. */
    boolean surelyLacks(int i, int j, int k) {
        return table.length > 0 && table[alongX[i - firstX] + alongY[j - firstY] + alongZ[k - firstZ]] == ABSENT;
    }

    /** Gives the entries of the 2, 4 or 8 cells from one on. */
    void corners(int i, int j, int k, int[] entries) {
        if (table.length == 0) {
            for (int corner = 0; corner < entries.length; corner++) {
                entries[corner] = search(i + (corner & 1), j + (corner >> 1 & 1), k + (corner >> 2));
            }
            return;
        }
        square(i - firstX, j - firstY, alongZ[k - firstZ], entries, 0);
        if (entries.length == 8) {
            square(i - firstX, j - firstY, alongZ[k + 1 - firstZ], entries, 4);
        }
    }

    private void square(int x, int y, int plane, int[] entries, int first) {
        entries[first] = table[alongX[x] + alongY[y] + plane];
        entries[first + 1] = table[alongX[x + 1] + alongY[y] + plane];
        entries[first + 2] = table[alongX[x] + alongY[y + 1] + plane];
        entries[first + 3] = table[alongX[x + 1] + alongY[y + 1] + plane];
    }

    private int search(int i, int j, int k) {
        int finer = covered == null ? ABSENT : DomainWrap.boxAt(covered, i, j, k);
        return finer >= 0 ? finerBox(finer) : DomainWrap.boxAt(layout, i, j, k);
    }
}
