package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Layout;

/**
 * An immutable mesh: a base level that fills the domain, and finer levels on top of it.
 *
 * <p>The boxes of a level do not overlap. They are made of whole cells of the level below, and are nested in it: at
 * least one of its cells surrounds them, except at a wall.
 */
public final class Hierarchy {
    private static final int MAX_RATIO = 64;
    private static final int MAX_BOXES = 10_000_000;

    private final Domain domain;
    private final List<Level> levels;

    private Hierarchy(Domain domain, List<Level> levels) {
        this.domain = domain;
        this.levels = levels;
    }

    /** Returns a base level of one box, or of several if ranks share it or one array cannot hold it. */
    public static Hierarchy of(Domain domain) {
        return of(domain, List.of(domain.cells()));
    }

    /**
     * Returns a base level cut into boxes.
     *
     * @throws BadInputException unless the boxes fill the domain exactly
     */
    public static Hierarchy of(Domain domain, List<Box> boxes) {
        Level base = checkedLevel(0, domain, new int[] {1, 1, 1}, domain.cells(), boxes);
        if (base.cells() != domain.cells().cells()) {
            throw new BadInputException("level 0 must fill the domain, but no box covers "
                    + base.layout().uncovered(domain.cells()).get(0));
        }
        return new Hierarchy(domain, List.of(base));
    }

    /** Returns this hierarchy with one more level, whose boxes are in its own, finer indices. */
    public Hierarchy withLevel(int ratio, List<Box> boxes) {
        return withLevel(new int[] {ratio}, boxes);
    }

    /**
     * The same with a ratio per axis.
     *
     * @throws BadInputException if a box overlaps another, is not aligned or is not nested; the message names it
     */
    public Hierarchy withLevel(int[] ratio, List<Box> boxes) {
        int number = levels.size();
        Level coarse = levels.get(number - 1);
        int[] ratios = ratioPerAxis(ratio);
        if (Arrays.stream(ratios).allMatch(entry -> entry == 1)) {
            throw new BadInputException("level " + number + " needs a ratio of at least 2 along some axis");
        }
        Level fine = checkedLevel(number, domain, ratios, coarse.indexSpace().refine(ratios), boxes);
        for (Box box : boxes) {
            Box parents = box.coarsen(ratios);
            if (!parents.refine(ratios).equals(box)) {
                throw refusal(
                        number,
                        box,
                        "is not aligned: it must be made of whole cells of level " + (number - 1) + ", as "
                                + parents.refine(ratios) + " is");
            }
            List<Box> missing = coarse.layout().uncovered(coarse.layout().withinWalls(parents.grow(1)));
            if (!missing.isEmpty()) {
                boolean wraps = !coarse.indexSpace().contains(missing.get(0));
                throw refusal(
                        number,
                        box,
                        "is not nested: level " + (number - 1) + " must reach one cell past it, but lacks the cells "
                                + missing.get(0) + (wraps ? " across the periodic edge" : ""));
            }
        }
        return new Hierarchy(
                domain, Stream.concat(levels.stream(), Stream.of(fine)).toList());
    }

    /** Returns the same boxes with exactly the given axes periodic, after checking the nesting across their edges. */
    public Hierarchy periodicIn(int... axes) {
        Domain other = domain.periodicIn(axes);
        // Only to check: fields on the result share their arrays with those on this mesh, so no box may move.
        rebuilt(other.sharedBy(Ranks.alone()), Level::boxes);
        return new Hierarchy(
                other,
                levels.stream()
                        .map(level ->
                                new Level(other, level.ratio(), level.layout().wrapping(other::isPeriodic)))
                        .toList());
    }

    public Domain domain() {
        return domain;
    }

    public int dimension() {
        return domain.dimension();
    }

    /** Returns the levels, coarsest first. */
    public List<Level> levels() {
        return levels;
    }

    public Level level(int number) {
        return levels.get(number);
    }

    /** Returns the number of cells on all levels. */
    public long cells() {
        return levels.stream().mapToLong(Level::cells).sum();
    }

    /** Returns the number of cells that no finer level covers. */
    public long leafCells() {
        return cells()
                - levels.stream()
                        .skip(1)
                        .flatMap(level -> level.boxes().stream().map(box -> box.coarsen(level.ratio())))
                        .mapToLong(Box::cells)
                        .sum();
    }

    /** Returns the parts of one of a level's boxes that no finer level covers. */
    public List<Box> leaves(int level, Box box) {
        if (level + 1 == levels.size()) {
            return List.of(box);
        }
        Level fine = levels.get(level + 1);
        return fine.layout().uncovered(box.refine(fine.ratio())).stream()
                .map(part -> part.coarsen(fine.ratio()))
                .toList();
    }

    /** Returns the shape of data in the cells, in plain rows. */
    HierarchyShape shape(int ghosts) {
        return new HierarchyShape(levels.stream()
                .map(level -> LevelShape.of(level.layout(), ghosts))
                .toList());
    }

    /** Returns the levels below one. */
    Hierarchy below(int level) {
        return new Hierarchy(domain, levels.subList(0, level));
    }

    /** Returns the same cells in few large boxes, which do not depend on how these were cut. */
    Hierarchy merged() {
        return new Hierarchy(
                domain,
                levels.stream()
                        .map(level ->
                                new Level(domain, level.ratio(), level.indexSpace(), BoxMerging.union(level.boxes())))
                        .toList());
    }

    /** Returns a hierarchy with the same ratios, in which each level has other boxes. */
    Hierarchy rebuilt(Domain other, Function<Level, List<Box>> boxes) {
        Hierarchy result = of(other, boxes.apply(levels.get(0)));
        for (Level level : levels.subList(1, levels.size())) {
            result = result.withLevel(Arrays.copyOf(level.ratio(), dimension()), boxes.apply(level));
        }
        return result;
    }

    /** Returns whether another hierarchy has the same boxes and periodic axes, so that one plan serves both. */
    boolean sameBoxes(Hierarchy other) {
        if (levels.size() != other.levels.size()) {
            return false;
        }
        for (int level = 0; level < levels.size(); level++) {
            if (!level(level).layout().sameAs(other.level(level).layout())) {
                return false;
            }
        }
        return true;
    }

    /** Checks one ratio, or one per axis, and returns three. */
    int[] ratioPerAxis(int... ratio) {
        if (ratio.length != 1 && ratio.length != dimension()) {
            throw new BadInputException(
                    "the ratio has " + ratio.length + " entries, but the mesh has " + dimension() + " axes");
        }
        int[] ratios = {1, 1, 1};
        for (int axis = 0; axis < dimension(); axis++) {
            ratios[axis] = ratio[ratio.length == 1 ? 0 : axis];
            if (ratios[axis] < 1 || ratios[axis] > MAX_RATIO) {
                throw new BadInputException("a ratio must be from 1 to " + MAX_RATIO + ", but is " + ratios[axis]);
            }
        }
        return ratios;
    }

    private static Level checkedLevel(int number, Domain domain, int[] ratio, Box indexSpace, List<Box> boxes) {
        if (boxes.isEmpty()) {
            throw new BadInputException("level " + number + " has no boxes");
        }
        if (boxes.size() > MAX_BOXES) {
            throw new BadInputException(
                    "level " + number + " has " + boxes.size() + " boxes, and the limit is " + MAX_BOXES);
        }
        for (Box box : boxes) {
            if (box.dimension() != domain.dimension()) {
                throw refusal(
                        number, box, "has " + box.dimension() + " axes, but the domain has " + domain.dimension());
            }
            if (box.isEmpty() || !indexSpace.contains(box)) {
                throw refusal(number, box, box.isEmpty() ? "is empty" : "leaves the domain " + indexSpace);
            }
        }
        Layout given = new Layout(indexSpace, domain::isPeriodic, boxes);
        for (int index = 0; index < boxes.size(); index++) {
            for (Layout.Overlap overlap : given.overlaps(boxes.get(index))) {
                if (overlap.box() != index) {
                    throw refusal(number, boxes.get(index), "overlaps box " + boxes.get(overlap.box()));
                }
            }
        }
        return new Level(domain, ratio, indexSpace, boxes);
    }

    private static BadInputException refusal(int level, Box box, String fault) {
        return new BadInputException("level " + level + ": box " + box + " " + fault);
    }

    @Override
    public String toString() {
        return "a mesh of " + levels.size() + (levels.size() == 1 ? " level" : " levels") + " and " + cells()
                + " cells over " + domain.cells();
    }
}
