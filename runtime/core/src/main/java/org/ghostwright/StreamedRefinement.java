package org.ghostwright;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.InterpolationScheme;
import org.ghostwright.internal.transfer.StreamedRemap;

/**
 * A refined field that is made piece by piece and never held whole, so that it may be larger than memory. It has the bits
 * that a {@link Refinement} gives. The coarse field is read while it runs, and is not copied.
 */
public final class StreamedRefinement {
    /** About 8 MB of each level at a time: enough to keep the threads busy, and to make light of planning a round. */
    private static final int ROUND_VALUES = 1 << 20;

    private static final int PIECE_CELLS = 1 << 17;

    /** Takes the pieces. Several threads may call it at once. */
    @FunctionalInterface
    public interface Sink {
        /** Takes some cells of one of this rank's boxes, given by its position in the level's list. */
        void accept(int component, int level, int box, Patch piece);
    }

    private final Field coarse;
    private final Hierarchy fine;
    private final int[] ratio;
    private final InterpolationScheme scheme;
    private final Machine machine;
    private final boolean flat;

    /** By component: the least value of the last run, negated, and the largest. */
    private final double[][] extremes;

    private StreamedRefinement(Field coarse, int[] ratio, Interpolation interpolation, Engine engine, boolean flat) {
        coarse.require(Centring.CELL, "a streamed refinement");
        this.coarse = coarse;
        this.ratio = coarse.hierarchy().ratioPerAxis(ratio);
        this.flat = flat;
        fine = flat ? Refinement.flatMesh(coarse.hierarchy(), ratio) : Refinement.finerMesh(coarse.hierarchy(), ratio);
        scheme = interpolation.scheme(coarse.values());
        machine = engine.machine();
        extremes = new double[coarse.names().size()][2];
    }

    /** Makes every level finer, as {@link Refinement#everyLevel} does. */
    public static StreamedRefinement everyLevel(Field coarse, int[] ratio, Interpolation interpolation, Engine engine) {
        return new StreamedRefinement(coarse, ratio, interpolation, engine, false);
    }

    /** Makes one uniform level, as {@link Refinement#flattened} does. */
    public static StreamedRefinement flattened(Field coarse, int[] ratio, Interpolation interpolation, Engine engine) {
        return new StreamedRefinement(coarse, ratio, interpolation, engine, true);
    }

    /** Returns the finer mesh. */
    public Hierarchy hierarchy() {
        return fine;
    }

    /** Returns the field that is refined, whose names and kind of values are those of the result. */
    public Field coarse() {
        return coarse;
    }

    /**
     * Hands on each cell of each component once, in no fixed order, and returns the counts of all ranks.
     *
     * @throws BadInputException on every rank, if the sink throws it on one
     */
    public DegreeCounts run(Sink sink) {
        return run(ROUND_VALUES, sink);
    }

    DegreeCounts run(int roundValues, Sink sink) {
        Transport transport = fine.domain().transport();
        StreamedRemap remap = new StreamedRemap(
                coarse.data(),
                fine.levels().stream().map(Level::layout).toList(),
                ratio,
                new InterpolationContext(scheme, machine),
                roundValues,
                (level, pieces, values) -> transport.together(() -> handOn(level, pieces, values, sink)));
        Arrays.stream(extremes).forEach(both -> Arrays.fill(both, Double.NEGATIVE_INFINITY));
        DegreeCounts counts = new DegreeCounts(flat ? remap.flatten() : remap.refine(), transport);
        Arrays.stream(extremes).forEach(both -> Arrays.setAll(both, end -> transport.max(both[end])));
        return counts;
    }

    /** Returns a component's least value in the last run. */
    public double min(int component) {
        return -extremes[component][0];
    }

    public double max(int component) {
        return extremes[component][1];
    }

    private static void widen(double[] both, Patch piece) {
        Box box = piece.box();
        double[] values = piece.array();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = box.lo(2); k <= box.hi(2); k++) {
            for (int j = box.lo(1); j <= box.hi(1); j++) {
                for (int at = piece.index(box.lo(0), j, k), end = at + box.size(0); at < end; at++) {
                    least = values[at] < least ? values[at] : least;
                    most = values[at] > most ? values[at] : most;
                }
            }
        }
        synchronized (both) {
            both[0] = Math.max(both[0], -least);
            both[1] = Math.max(both[1], most);
        }
    }

    private void handOn(int level, List<Region> pieces, LevelData values, Sink sink) {
        List<Region> tiles = new ArrayList<>();
        for (Region own : Region.own(values.layout())) {
            Boxes.rowTiles(own.box(), PIECE_CELLS).forEach(tile -> tiles.add(new Region(own.array(), tile)));
        }
        int components = values.components();
        machine.workers()
                .forEach(tiles.size() * components, values.layout().ownCells() * components, (task, worker) -> {
                    Region tile = tiles.get(task / components);
                    LevelData component = values.component(task % components);
                    Patch piece = new Patch(tile.box(), component.frame(tile.array()), component.array(tile.array()));
                    widen(extremes[task % components], piece);
                    sink.accept(
                            task % components, level, pieces.get(tile.array()).array(), piece);
                });
    }

    @Override
    public String toString() {
        return "streamed refinement of " + coarse.names() + " to " + fine;
    }
}
