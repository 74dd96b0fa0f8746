package org.ghostwright;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ghostwright.internal.data.RegionLoop;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;

/**
 * A loop over this rank's part of a mesh, on an engine's threads. Its actions run at once, and each should write only its
 * own cells. Sums have one order on any number of threads.
 *
 * <pre>{@code
 * MeshLoop.overLeaves(mesh, engine).forEachRow(row -> {
 *     double[] values = row.array(field, 0);
 *     for (int at = row.index(field), end = at + row.count(); at < end; at++) {
 *         values[at] *= 2;
 *     }
 * });
 * }</pre>
 */
public final class MeshLoop {
    /** An action on a box, given by its level and its position in that level's list. */
    @FunctionalInterface
    public interface BoxAction {
        void run(int level, int box);
    }

    private final Hierarchy mesh;
    private final Centring centring;
    private final Workers workers;
    private final SortedMap<Integer, RegionLoop> levels = new TreeMap<>();

    private MeshLoop(Hierarchy mesh, Centring centring, Engine engine) {
        this.mesh = mesh;
        this.centring = centring;
        workers = engine.machine().workers();
    }

    /** Plans a loop over the cells of all levels that no finer one covers. */
    public static MeshLoop overLeaves(Hierarchy mesh, Engine engine) {
        MeshLoop loop = new MeshLoop(mesh, Centring.CELL, engine);
        for (int level = 0; level < mesh.levels().size(); level++) {
            loop.levels.put(level, RegionLoop.overLeaves(mesh, level, loop.workers));
        }
        return loop;
    }

    /** Plans a loop over all cells, faces, edges or nodes of one level. Each box has its own copy of those that it shares. */
    public static MeshLoop overLevel(Hierarchy mesh, int level, Centring centring, Engine engine) {
        MeshLoop loop = new MeshLoop(mesh, centring, engine);
        Layout layout = mesh.level(
                        Checks.range("the level", level, 0, mesh.levels().size() - 1))
                .layout();
        List<Region> points = Region.own(layout).stream()
                .map(own ->
                        new Region(own.array(), centring.in(mesh.dimension()).pointsOf(own.box())))
                .toList();
        loop.levels.put(level, new RegionLoop(points, loop.workers));
        return loop;
    }

    /** Runs an action on each whole box of the loop's levels. {@link Field#patch} gives its arrays. */
    public void forEachBox(BoxAction action) {
        for (int level : levels.keySet()) {
            Layout layout = mesh.level(level).layout();
            int[] own = layout.own();
            workers.forEach(own.length, layout.ownCells(), (index, worker) -> action.run(level, own[index]));
        }
    }

    /** Runs an action on each row along x. This is the fast way. */
    public void forEachRow(Consumer<Row> action) {
        levels.forEach((level, loop) -> loop.forEach((tile, worker) -> visit(level, tile, action)));
    }

    /** Runs an action on each cell, as a row of one. */
    public void forEachCell(Consumer<Row> action) {
        forEachRow(row -> row.forEachCell(action));
    }

    /** Returns the sum of a number for each row, over all ranks. */
    public double sum(ToDoubleFunction<Row> ofRow) {
        return mesh.domain()
                .transport()
                .sum(reduce(ofRow, DoubleSummaryStatistics::getSum).sum());
    }

    /** Returns the largest of a number for each row, over all ranks, or NaN if one is. */
    public double max(ToDoubleFunction<Row> ofRow) {
        return mesh.domain()
                .transport()
                .max(reduce(ofRow, DoubleSummaryStatistics::getMax).max().orElse(Double.NEGATIVE_INFINITY));
    }

    /** Returns a figure for each tile. The JDK's statistics sum with compensation. */
    private DoubleStream reduce(ToDoubleFunction<Row> ofRow, ToDoubleFunction<DoubleSummaryStatistics> figure) {
        return levels.keySet().stream()
                .flatMapToDouble(level ->
                        Arrays.stream(Objects.requireNonNull(levels.get(level)).measure(tile -> {
                            DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
                            visit(level, tile, row -> rows.accept(ofRow.applyAsDouble(row)));
                            return figure.applyAsDouble(rows);
                        })));
    }

    private void visit(int level, Region tile, Consumer<Row> action) {
        Row row = new Row(mesh, level, tile.array(), centring);
        Box box = tile.box();
        for (int k = box.lo(2); k <= box.hi(2); k++) {
            for (int j = box.lo(1); j <= box.hi(1); j++) {
                row.moveTo(box.lo(0), j, k, box.size(0));
                action.accept(row);
            }
        }
    }

    @Override
    public String toString() {
        return "loop over " + centring + " on the levels " + levels.keySet() + " of " + mesh;
    }
}
