package org.ghostwright.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.Buffers;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.Frames;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Storage;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.jspecify.annotations.Nullable;

/**
 * A plan that fills regions of a fine level by interpolation from the finest of some coarser levels. Cells get the stencils of
 * an {@link InterpolationScheme}. Faces, edges and nodes are interpolated linearly along their nodal axes, and must lie over
 * the coarse level.
 */
public final class Prolongation {

    /** Where a tile's stencils read. */
    private enum Reading {
        /** One of the level's own arrays. */
        IN_PLACE,
        /** A buffer gathered from the level's boxes. */
        GATHERED,
        /** A buffer that is itself interpolated where the level has no cells: wide ghosts over thin nesting. */
        COMPLETED
    }

    private record Source(Reading reading, int source, Frame from) {}

    private final InterpolationContext context;
    private final LevelShape coarse;
    private final int level;
    private final int[] ratio;
    private final List<Integer> ratios;

    /** The one stencil of faces, edges or nodes; null for cells. */
    private final @Nullable Stencil staggered;

    private final ProlongationTiles tiles;
    private final Buffers buffers = new Buffers();
    private final BoxData bufferArrays;
    private final CopyPlan gather;
    private final @Nullable RegionFill complete;
    private final List<Box> reads = new ArrayList<>();

    /** No region may lie past a wall. */
    public Prolongation(
            HierarchyShape levels, int[] ratio, Frames fine, List<Region> regions, InterpolationContext context) {
        this.context = context;
        this.ratio = ratio;
        level = levels.finest();
        coarse = levels.level(level);
        ratios = Arrays.stream(ratio, 0, coarse.layout().dimension()).boxed().toList();
        staggered = coarse.centring().equals(Centring.CELL)
                ? null
                : new KernelStencil(
                        coarse.centring(), true, 0, ratios, context.machine().kernels());
        tiles = new ProlongationTiles(ratio, context);
        CopyPlan.Builder gathering = CopyPlan.disjoint(coarse, buffers);
        List<Region> toComplete = new ArrayList<>();
        for (Region region : regions) {
            Box parents = region.box().coarsen(ratio);
            List<Box> absent = staggered == null ? toBeCompleted(parents) : List.of();
            boolean here = fine.frame(region.array()).isHere();
            List<Box> present = here || mayReadHere(parents) ? Boxes.subtract(parents, absent) : List.of();
            for (Box tile : ProlongationTiles.cut(present)) {
                if (!here && !mayReadHere(tile)) {
                    continue;
                }
                Source planned = planTile(tile, region, fine, true);
                if (planned.reading == Reading.GATHERED) {
                    gathering.add(coarse.owners(planned.from.box()), planned.source);
                }
            }
            for (Box tile : ProlongationTiles.cut(absent)) {
                Source planned = planTile(tile, region, fine, false);
                toComplete.add(new Region(planned.source, coarse.layout().withinWalls(planned.from.box())));
            }
        }
        gather = gathering.build(context.machine());
        complete = toComplete.isEmpty() ? null : new RegionFill(levels, buffers, toComplete, context);
        bufferArrays = buffers.allocate();
        // The limiter tells by NaN which cells the level lacks. The nodes that it lacks have a weight of zero.
        bufferArrays.fill(staggered == null ? Double.NaN : 0);
        tiles.finish();
    }

    /** Plans to fill all of a level, at whatever ratio it has to the finest of the coarse ones. */
    static Prolongation onto(HierarchyShape levels, LevelShape fine, InterpolationContext context) {
        Box space = levels.level(levels.finest()).layout().space();
        int[] ratio = new int[3];
        Arrays.setAll(ratio, axis -> fine.layout().space().size(axis) / space.size(axis));
        return new Prolongation(levels, ratio, fine, Region.whole(fine.layout()), context);
    }

    /** Returns the plan that fills all of a level by linear interpolation from the one below. */
    public static Prolongation linear(LevelShape coarse, LevelShape fine, Machine machine) {
        return new Prolongation(
                new HierarchyShape(List.of(coarse)),
                fine.ratio(),
                fine,
                IntStream.range(0, fine.size())
                        .mapToObj(box -> new Region(box, fine.box(box)))
                        .toList(),
                new InterpolationContext(InterpolationScheme.centred(true, 1), machine));
    }

    /** Returns the cells that the level lacks, and if the scheme asks, those whose centred stencils would read such. */
    private List<Box> toBeCompleted(Box parents) {
        Layout layout = coarse.layout();
        if (!context.scheme().completing()) {
            return layout.uncovered(parents);
        }
        int reach = (context.scheme().degree() + 1) / 2;
        List<Box> near = layout.uncovered(layout.withinWalls(parents.grow(reach))).stream()
                .map(lacking -> lacking.grow(reach))
                .toList();
        return Boxes.subtract(parents, Boxes.subtract(parents, near));
    }

    /** Another rank's cells are planned only if their stencils may read cells that this rank must send. */
    private boolean mayReadHere(Box parents) {
        return coarse.layout().overlaps(parents.grow(context.scheme().reach() + Limiter.REACH)).stream()
                .anyMatch(overlap -> coarse.layout().isHere(overlap.box()));
    }

    private List<StencilChooser.Run> chooseStencils(Box parents, boolean onLevel) {
        Stencil only = staggered;
        if (only != null) {
            return ProlongationTiles.rows(parents, only);
        }
        Layout layout = coarse.layout();
        return new StencilChooser(
                        context,
                        ratios,
                        parents,
                        window -> onLevel
                                ? layout.overlaps(window).stream()
                                        .map(Layout.Overlap::part)
                                        .toList()
                                : List.of(layout.withinWalls(window)))
                .runs();
    }

    private Source planTile(Box parents, Region region, Frames fine, boolean onLevel) {
        Layout layout = coarse.layout();
        List<StencilChooser.Run> runs = chooseStencils(parents, onLevel);
        Box wanted = parents.refine(ratio).intersect(region.box());
        Box read = tiles.reads(runs);
        reads.add(read);
        Frame to = fine.frame(region.array());
        Optional<Integer> holder = coarse.storage() != Storage.ROWS
                ? Optional.empty()
                : layout.overlaps(read).stream()
                        .map(Layout.Overlap::box)
                        .filter(box -> coarse.box(box).contains(read)
                                && layout.owner(box).equals(to.owner()))
                        .findFirst();
        Reading reading = !onLevel ? Reading.COMPLETED : holder.isPresent() ? Reading.IN_PLACE : Reading.GATHERED;
        int source = reading == Reading.IN_PLACE ? holder.orElseThrow() : buffers.add(read, to.owner());
        Frame from = (reading == Reading.IN_PLACE ? coarse : buffers).frame(source);
        if (to.isHere()) {
            tiles.add(
                    reading == Reading.IN_PLACE,
                    new ProlongationTiles.Array(source, from),
                    new ProlongationTiles.Array(region.array(), to),
                    parents,
                    wanted,
                    runs);
        }
        return new Source(reading, source, from);
    }

    /** Adds, to a list for each level, boxes that hold all that the plan reads of this rank's cells. */
    void addReads(List<List<Box>> byLevel) {
        byLevel.get(level).addAll(reads);
        if (complete != null) {
            complete.addReads(byLevel);
        }
    }

    /**
     * Runs the plan.
     *
     * @param from the coarser levels
     * @param positive whether a limiter must keep the children from going below zero
     */
    public void run(HierarchyData from, BoxData to, boolean positive) {
        gather.copy(from.level(level), bufferArrays);
        if (complete != null) {
            complete.run(from, bufferArrays, positive);
        }
        tiles.run(from.level(level), bufferArrays, to, positive);
    }
}
