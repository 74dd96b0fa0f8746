package org.ghostwright;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.mesh.MeshRefine;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.Remap;
import org.ghostwright.internal.transfer.StaggeredRemap;

/**
 * Chooses the levels above a base from tags, by Berger and Rigoutsos's clustering, and moves fields onto them.
 * Immutable.
 *
 * <p>Levels are chosen from the finest down, and each is made to hold the one above it, so they nest however the tags
 * lie. A level that nothing asks for is left out.
 */
public final class Regridding {
    private static final int MAX_CELLS = 64;
    private static final int MAX_LEVELS = 24;

    private final MeshRefine grids;
    /** For each level that may be refined. */
    private final List<Tagging> taggings;

    private final Transfers transfers;

    private Regridding(Builder builder) {
        grids = new MeshRefine(
                List.copyOf(builder.levels), builder.buffer, builder.efficiency, builder.blockSize, builder.nesting);
        taggings = List.copyOf(builder.taggings);
        transfers = builder.transfers;
    }

    private Regridding(MeshRefine grids, List<Tagging> taggings, Transfers transfers) {
        this.grids = grids;
        this.taggings = taggings;
        this.transfers = transfers;
    }

    /** Returns this regridding with the wider buffers of subcycling, or with the limiter that jumps need. */
    Regridding forRun(boolean subcycled, boolean bounded) {
        return new Regridding(grids.subcycled(subcycled), taggings, bounded ? transfers.bounded() : transfers);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Starts a block tree: a block with a tagged cell splits in two along each axis, and others split only as far as keeps
     * neighbours, at edges and corners too, within one level of each other.
     *
     * @param levels the most levels above the base
     * @param blockSize the cells along a block's side, which must be even
     */
    public static Builder blockTree(int levels, int blockSize, Tagging tagging) {
        if (blockSize % 2 != 0) {
            throw new BadInputException("a tree's block size must be even, but is " + blockSize);
        }
        Builder tree = builder().blockSize(blockSize).buffer(0).efficiency(1).nesting(1);
        IntStream.range(0, Checks.range("the levels", levels, 1, MAX_LEVELS)).forEach(level -> tree.level(2, tagging));
        return tree;
    }

    /**
     * Returns a field on the levels that its own values ask for.
     *
     * @param initial makes the field on any mesh; it is called for the result, and before that for each level
     *     whose tags read values
     */
    public Field start(Domain domain, Function<Hierarchy, Field> initial, double time, Engine engine) {
        Hierarchy mesh = Hierarchy.of(domain);
        for (int round = 0; round < taggings.size(); round++) {
            Hierarchy old = mesh;
            // Tags that read no values would otherwise scan a mesh for hours that can never hold a field.
            Memory.require(old, 1, "a field");
            mesh = choose(new TaggedField(old, () -> initial.apply(old), time, transfers, engine));
        }
        return initial.apply(mesh);
    }

    /**
     * Returns a field on the levels that it now asks for, with at most one level more than it had. Cell averages keep
     * their integral. Tags see the mean of a cell's faces, edges or nodes. {@link #move} lets other fields follow.
     */
    public Field regrid(Field field, double time, Engine engine) {
        TaggedField tagged = tagged(field, time, engine);
        if (field.centring() != Centring.CELL) {
            return move(field, choose(tagged), engine);
        }
        Field old = tagged.restricted();
        return moveRestricted(Bundle.of(old), choose(tagged), field.ghosts(), engine)
                .first();
    }

    /** The same for a vector. Tags look at each of its components. */
    public VectorField regrid(VectorField vector, double time, Engine engine) {
        return move(vector, choose(tagged(vector.bundle().inCells(), time, engine)), engine);
    }

    private TaggedField tagged(Field field, double time, Engine engine) {
        requireOwnLevels(field.hierarchy());
        return new TaggedField(field.hierarchy(), () -> field, time, transfers, engine);
    }

    /**
     * Returns a field of any centring on other levels over the same domain, such as those that another field asked for. What
     * an old level and a new one both have is kept, and the rest is interpolated.
     */
    public Field move(Field field, Hierarchy mesh, Engine engine) {
        return move(Bundle.of(field), mesh, engine).first();
    }

    /** The same for a vector. If it holds averages that are free of divergence on the faces, or of curl on the edges, it stays so. */
    public VectorField move(VectorField vector, Hierarchy mesh, Engine engine) {
        return vector.with(move(vector.bundle(), mesh, engine));
    }

    private Bundle move(Bundle fields, Hierarchy mesh, Engine engine) {
        Hierarchy from = fields.first().hierarchy();
        if (!from.domain().sameAs(mesh.domain())
                || !from.domain().ranks().equals(mesh.domain().ranks())) {
            throw new BadInputException("the new mesh is on another domain than "
                    + fields.first().names() + ": their corners, cells, periodic axes or ranks differ");
        }
        Bundle old = fields.on(from, 0);
        for (int axis = 0; axis < old.fields().size(); axis++) {
            fields.fields().get(axis).copyTo(old.fields().get(axis), engine);
        }
        transfers.restrict(old, engine);
        return moveRestricted(old, mesh, fields.first().ghosts(), engine);
    }

    private Bundle moveRestricted(Bundle old, Hierarchy mesh, int ghosts, Engine engine) {
        Field first = old.first();
        Bundle moved = old.on(mesh, ghosts);
        InterpolationContext context =
                new InterpolationContext(transfers.prolongation().scheme(first.values()), engine.machine());
        IntStream components = IntStream.range(0, first.names().size());
        if (old.isStaggered()) {
            StaggeredRemap remap = StaggeredRemap.regridding(old.shapes(), moved.shapes(), old.staggering(context));
            components.forEach(component -> remap.run(old.data(component), moved.data(component)));
        } else {
            Remap remap = Remap.regridding(first.shape(), moved.first().shape(), context);
            components.forEach(
                    component -> remap.run(first.data(component), moved.first().data(component)));
        }
        transfers.restrict(moved, engine);
        return moved;
    }

    /** Returns cell averages on other levels over the same base. Levels of another ratio count through their means. */
    static Field carry(Field field, Hierarchy mesh, boolean bounded, Engine engine) {
        field.require(Values.AVERAGE, "a fourth-order coefficient");
        Hierarchy from = field.hierarchy();
        if (!from.domain().cells().equals(mesh.domain().cells())) {
            throw new BadInputException(
                    "a coefficient's field has the base cells " + from.domain().cells() + ", but the problem has "
                            + mesh.domain().cells());
        }
        Field old = Field.of(from.rebuilt(mesh.domain(), Level::boxes), Values.AVERAGE, 0, field.names());
        field.copyTo(old, engine);
        AverageDown.plan(old, engine).run(old);
        Field moved = Field.of(mesh, Values.AVERAGE, 0, field.names());
        Interpolation quartic = Interpolation.ofDegree(4);
        InterpolationContext context = new InterpolationContext(
                (bounded ? quartic.bounded() : quartic).scheme(Values.AVERAGE), engine.machine());
        Remap.regridding(old.shape(), moved.shape(), context).run(old.only(), moved.only());
        return moved;
    }

    /** Returns a field without its levels from the first that this regridding does not make. */
    Field onOwnLevels(Field field, Engine engine) {
        int own = ownLevels(field.hierarchy());
        return own == field.hierarchy().levels().size()
                ? field
                : move(field, field.hierarchy().below(own), engine);
    }

    private void requireOwnLevels(Hierarchy mesh) {
        if (ownLevels(mesh) < mesh.levels().size()) {
            throw new BadInputException(
                    "level " + ownLevels(mesh) + " of the field is not one of those that this regridding makes");
        }
    }

    private int ownLevels(Hierarchy mesh) {
        int count = 1;
        while (count < mesh.levels().size()
                && count <= taggings.size()
                && Arrays.equals(
                        mesh.level(count).ratio(),
                        mesh.ratioPerAxis(grids.levels().get(count - 1).ratio()))) {
            count++;
        }
        return count;
    }

    private Hierarchy choose(TaggedField field) {
        grids.levels().forEach(level -> field.mesh.ratioPerAxis(level.ratio()));
        Map<Tagging, MeshRefine.Tags> tags = new HashMap<>();
        return grids.refine(
                field.mesh.below(1),
                field.mesh.levels().stream().map(Level::layout).toList(),
                (level, blocks) -> tags.computeIfAbsent(taggings.get(level), tagging -> tagging.of(field))
                        .scan(level, blocks));
    }

    /** The options of a regridding. Widths count cells of the level that is tagged. */
    public static final class Builder {
        private final List<MeshRefine.Finer> levels = new ArrayList<>();
        private final List<Tagging> taggings = new ArrayList<>();
        private int buffer = 2;
        private double efficiency = 0.7;
        private int blockSize = 4;
        private int nesting = 2;
        private Transfers transfers = Transfers.of(Interpolation.ofDegree(4));

        private Builder() {}

        @Override
        public String toString() {
            return "regridding builder with " + levels.size() + " refined levels";
        }

        /**
         * Allows one more level.
         *
         * @param tagging the cells of the level below that it must cover
         * @param fixed further cells of the level below that it always covers
         */
        public Builder level(int ratio, Tagging tagging, Box... fixed) {
            return level(new int[] {Checks.range("the ratio", ratio, 2, MAX_CELLS)}, tagging, fixed);
        }

        /** The same with a ratio for each axis, of which some may be 1. */
        public Builder level(int[] ratio, Tagging tagging, Box... fixed) {
            if (Arrays.stream(ratio)
                    .map(entry -> Checks.range("a ratio", entry, 1, MAX_CELLS))
                    .allMatch(entry -> entry == 1)) {
                throw new BadInputException("a level needs a ratio of at least 2 along some axis");
            }
            levels.add(new MeshRefine.Finer(ratio.clone(), List.of(fixed)));
            taggings.add(tagging);
            return this;
        }

        /** Sets how far past the tags a level reaches. The default is 2. */
        public Builder buffer(int cells) {
            buffer = Checks.range("the buffer", cells, 0, MAX_CELLS);
            return this;
        }

        /** Sets the least share of a box's blocks that must be needed. The default is 0.7. */
        public Builder efficiency(double share) {
            if (!(share > 0 && share <= 1)) {
                throw new BadInputException("the efficiency must be above 0 and at most 1, but is " + share);
            }
            efficiency = share;
            return this;
        }

        /** Sets the side of the blocks that boxes are made of. The default is 4. */
        public Builder blockSize(int cells) {
            blockSize = Checks.range("the block size", cells, 1, MAX_CELLS);
            return this;
        }

        /** Sets how far a level reaches past the one above it. The default is 2. */
        public Builder nesting(int cells) {
            nesting = Checks.range("the nesting width", cells, 1, MAX_CELLS);
            return this;
        }

        /** Sets how covered cells and new cells are filled. The default is the mean, and interpolation of degree 4. */
        public Builder transfers(Transfers value) {
            transfers = value;
            return this;
        }

        public Regridding build() {
            return new Regridding(this);
        }
    }

    @Override
    public String toString() {
        return "regridding to the ratios "
                + grids.levels().stream()
                        .map(level -> Arrays.toString(level.ratio()))
                        .collect(Collectors.joining(" ")) + ", with a buffer of " + grids.buffer();
    }
}
