package org.ghostwright;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Region;

/** Says which cells of a field need a finer level. A cell is tagged if any component asks for it. Immutable. */
public final class Tagging {
    /** The error of cubic interpolation half way between two cells, over their fourth difference. */
    private static final double CUBIC_ERROR = 3.0 / 128;

    /** A test of one cell. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Test {
        /** Takes the cell's value and its centre. */
        boolean holds(double value, double x, double y, double z, double time);
    }

    /** The cell is at an index of the patch's array, which has two layers of ghost cells. */
    @FunctionalInterface
    private interface Rule {
        boolean tags(Level level, Patch patch, int at, int i, int j, int k, double time);
    }

    /** A rule, and the field that it looks at in place of the one that is tagged. */
    private record Criterion(BiFunction<Field, Engine, Field> view, Rule rule) {}

    /** Passes on each run of tagged cells in a level. */
    @FunctionalInterface
    interface Scan {
        void run(int level, Consumer<Box> tagged);
    }

    private final List<Criterion> criteria;

    private Tagging(List<Criterion> criteria) {
        this.criteria = criteria;
    }

    private Tagging(Rule rule) {
        this(List.of(new Criterion((field, engine) -> field, rule)));
    }

    public static Tagging where(Test test) {
        return new Tagging((level, patch, at, i, j, k, time) ->
                test.holds(patch.array()[at], level.centre(0, i), level.centre(1, j), level.centre(2, k), time));
    }

    /** Tags the cells that differ from a neighbour by more than a threshold: the gradient times the spacing. */
    public static Tagging gradientAbove(double threshold) {
        return alongAnyAxis(
                threshold, (u, at, step) -> Math.max(Math.abs(u[at + step] - u[at]), Math.abs(u[at] - u[at - step])));
    }

    /** Tags the cells in which the error of cubic interpolation, estimated from fourth differences, passes a threshold. */
    public static Tagging errorAbove(double threshold) {
        return alongAnyAxis(
                threshold,
                (u, at, step) -> CUBIC_ERROR
                        * Math.abs(curvature(u, at + step, step)
                                - 2 * curvature(u, at, step)
                                + curvature(u, at - step, step)));
    }

    /**
     * Tags the cells whose value is not given back, to a tolerance, by restriction and then prolongation. Cells with children
     * stay tagged until the children's error is below two thirds of it. The base must have even numbers of cells.
     *
     * @param estimator the transfers of the estimate, which need not be those that fill the field's cells
     */
    public static Tagging waveletAbove(double tolerance, Transfers estimator) {
        Wavelets wavelets = new Wavelets(estimator, Checks.positive("the tolerance", tolerance));
        return new Tagging(
                List.of(new Criterion(wavelets::wanted, (level, patch, at, i, j, k, time) -> patch.array()[at] > 0)));
    }

    /** Returns the tagging of the cells that this one or another tags. */
    public Tagging or(Tagging other) {
        return new Tagging(
                Stream.concat(criteria.stream(), other.criteria.stream()).toList());
    }

    private interface Measure {
        double of(double[] u, int at, int step);
    }

    private static double curvature(double[] u, int at, int step) {
        return u[at + step] - 2 * u[at] + u[at - step];
    }

    private static Tagging alongAnyAxis(double threshold, Measure measure) {
        Checks.positive("a threshold", threshold);
        return new Tagging((level, patch, at, i, j, k, time) -> {
            for (int axis = 0; axis < patch.box().dimension(); axis++) {
                if (measure.of(patch.array(), at, patch.stride(axis)) > threshold) {
                    return true;
                }
            }
            return false;
        });
    }

    Scan of(Field field, double time, Engine engine) {
        List<Field> views = criteria.stream()
                .map(criterion -> criterion.view.apply(field, engine))
                .toList();
        return (level, tagged) -> IntStream.range(0, views.size())
                .forEach(number -> scan(criteria.get(number).rule, views.get(number), level, time, engine, tagged));
    }

    private static void scan(Rule rule, Field field, int number, double time, Engine engine, Consumer<Box> tagged) {
        Level level = field.hierarchy().level(number);
        List<Region> tiles = Region.tiles(level.layout());
        engine.machine().workers().forEach(tiles.size(), level.layout().ownCells(), (index, worker) -> {
            Box tile = tiles.get(index).box();
            for (int component = 0; component < field.names().size(); component++) {
                Patch patch = field.patch(component, number, tiles.get(index).array());
                Boxes.forEachRow(tile, (j, k) -> {
                    int row = patch.index(tile.lo(0), j, k) - tile.lo(0);
                    int first = tile.lo(0);
                    for (int i = first; i <= tile.hi(0) + 1; i++) {
                        if (i > tile.hi(0) || !rule.tags(level, patch, row + i, i, j, k, time)) {
                            if (first < i) {
                                tagged.accept(
                                        tile.with(0, first, i - 1).with(1, j, j).with(2, k, k));
                            }
                            first = i + 1;
                        }
                    }
                });
            }
        });
    }
}
