package org.ghostwright.internal.sample;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Layout;

/**
 * One level's dual grid, whose cells lie between the level's cell centres. Along each axis they are numbered from 0, which
 * lies across the domain's low side. An axis past the dimension has one, and every point is on its low corner. Immutable.
 */
final class DualGrid {
    final int level;
    final Layout layout;
    /** The next level's boxes. The finest level has its own here, and never reads them. */
    final Layout finer;

    final CoverTable cover;
    final SubcellNodes[] subcells;

    /** Whether the next level has the ratio 2 along every axis. */
    final boolean isHalvedNext;

    /** The bits of {@link #sides} that belong to the mesh's axes. */
    final int realSides;

    /** The same for the sides that are walls. */
    final int walls;

    private final int[] firstCorner = new int[3];
    private final int[] last = new int[3];
    private final int[] scales = new int[6];
    private final double perX;
    private final double perY;
    private final double perZ;
    private final double shiftY;
    private final double shiftZ;

    private DualGrid(Hierarchy mesh, HierarchyShape shape, int level) {
        int dimension = mesh.dimension();
        this.level = level;
        layout = shape.level(level).layout();
        finer = shape.level(Math.min(level + 1, shape.finest())).layout();
        cover = new CoverTable(layout, level < shape.finest() ? finer.coarsen(finer.ratio()) : null);
        subcells = IntStream.range(0, 3)
                .mapToObj(axis -> new SubcellNodes(finer.ratio()[axis], axis < dimension))
                .toArray(SubcellNodes[]::new);
        Arrays.setAll(firstCorner, axis -> axis < dimension ? layout.space().lo(axis) - 1 : 0);
        Arrays.setAll(last, layout.space()::size);
        Arrays.setAll(scales, at -> at < 3 ? 1 : finer.ratio()[at - 3]);
        isHalvedNext = IntStream.range(0, dimension).allMatch(axis -> finer.ratio()[axis] == 2);
        realSides = -1 << (2 * (3 - dimension));
        walls = IntStream.range(0, dimension)
                .map(axis -> layout.isPeriodic(axis) ? 0 : 3 << (2 * (2 - axis)))
                .sum();
        perX = 1 / mesh.level(level).spacing(0);
        perY = dimension > 1 ? 1 / mesh.level(level).spacing(1) : 0;
        perZ = dimension > 2 ? 1 / mesh.level(level).spacing(2) : 0;
        shiftY = dimension > 1 ? 0.5 : 0;
        shiftZ = dimension > 2 ? 0.5 : 0;
    }

    static DualGrid[] of(Hierarchy mesh, HierarchyShape shape) {
        return IntStream.rangeClosed(0, shape.finest())
                .mapToObj(level -> new DualGrid(mesh, shape, level))
                .toArray(DualGrid[]::new);
    }

    /** Turns a distance from the domain's low side into a position, whose whole part is the dual cell. */
    double x(double distance) {
        return distance * perX + 0.5;
    }

    double y(double distance) {
        return distance * perY + shiftY;
    }

    double z(double distance) {
        return distance * perZ + shiftZ;
    }

    static double fraction(double position) {
        return position - Math.floor(position);
    }

    /** Returns the index of the cell whose centre is a dual cell's low corner. */
    int lowCorner(int axis, int dual) {
        return firstCorner[axis] + dual;
    }

    /** Returns 1 if {@code finer} is 0, and the next level's ratio if it is 1, without a branch. */
    int scale(int finer, int axis) {
        return scales[3 * finer + axis];
    }

    /** Returns two bits for each axis, which tell the sides of the domain that a dual cell lies across. */
    int sides(int i, int j, int k) {
        return side(0, i) << 4 | side(1, j) << 2 | side(2, k);
    }

    /** Returns 1 for a dual cell across the low side, 2 across the high one, and else 0. */
    private int side(int axis, int dual) {
        return (dual == 0 ? 1 : 0) + (dual == last[axis] ? 2 : 0);
    }

    /** Returns the dual cells that have one of some cells as a corner. */
    Box around(Box cells) {
        return Boxes.of(
                layout.dimension(),
                axis -> Math.max(0, cells.lo(axis) - firstCorner[axis] - 1),
                axis -> Math.min(last[axis], cells.hi(axis) - firstCorner[axis]));
    }
}
