package org.ghostwright;

import java.util.ArrayList;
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

    private StreamedRefinement(Field coarse, int[] ratio, Interpolation interpolation, Engine engine, boolean flat) {
        coarse.require(Centring.CELL, "a streamed refinement");
        this.coarse = coarse;
        this.ratio = coarse.hierarchy().ratioPerAxis(ratio);
        this.flat = flat;
        fine = flat ? Refinement.flatMesh(coarse.hierarchy(), ratio) : Refinement.finerMesh(coarse.hierarchy(), ratio);
        scheme = interpolation.scheme(coarse.values());
        machine = engine.machine();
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
        return new DegreeCounts(flat ? remap.flatten() : remap.refine(), transport);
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
                    sink.accept(
                            task % components,
                            level,
                            pieces.get(tile.array()).array(),
                            new Patch(tile.box(), component.frame(tile.array()), component.array(tile.array())));
                });
    }

    @Override
    public String toString() {
        return "streamed refinement of " + coarse.names() + " to " + fine;
    }
}
