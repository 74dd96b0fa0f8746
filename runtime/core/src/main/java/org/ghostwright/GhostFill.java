package org.ghostwright;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.StaggeredRemap;
import org.jspecify.annotations.Nullable;

/**
 * A plan that fills every ghost cell of a field, edges and corners too.
 *
 * <p>A ghost cell is copied from its own level if that has the cell, across periodic edges too. Otherwise it is
 * interpolated from the level below, or past a wall extrapolated with the same degree; a bounded interpolation
 * repeats the last cell where the data beside the wall are rough. Coarse cells under a finer level are read as they
 * are, so run {@link AverageDown} first if they are stale.
 *
 * <p>A plan for cells can also take {@linkplain #walls boundary conditions}, and fill {@linkplain #run(Field, int, double) one
 * level} at a time.
 *
 * <p>Faces, edges and nodes are filled likewise, and those that boxes share get one value. If a {@link VectorField} of
 * averages has been averaged down and is free of divergence on the faces, or of curl on the edges, so are its ghost cells.
 */
public final class GhostFill {
    private final Hierarchy hierarchy;
    private final Values values;
    private final int ghosts;
    private final List<Centring> centrings;
    private final Consumer<Bundle> fill;
    private final @Nullable CellGhosts cells;
    private final DegreeCounts degrees;
    private final Turns turns;

    private GhostFill(Bundle bundle, Interpolation interpolation, Engine engine) {
        Field like = bundle.first();
        hierarchy = like.hierarchy();
        turns = new Turns("this ghost fill", hierarchy.domain().ranks());
        values = like.values();
        ghosts = like.ghosts();
        centrings = bundle.centrings();
        InterpolationContext context = new InterpolationContext(interpolation.scheme(values), engine.machine());
        if (bundle.isStaggered()) {
            StaggeredRemap plan = StaggeredRemap.ghosts(bundle.shapes(), bundle.staggering(context));
            cells = null;
            fill = all -> IntStream.range(0, all.first().names().size())
                    .forEach(component -> plan.run(all.data(component), all.data(component)));
        } else {
            CellGhosts plan = new CellGhosts(like, context, engine);
            cells = plan;
            fill = all -> plan.fill(all.first());
        }
        degrees = new DegreeCounts(context.cellsByDegree(), like.shape().transport());
    }

    private GhostFill(GhostFill other, CellGhosts cells) {
        hierarchy = other.hierarchy;
        values = other.values;
        ghosts = other.ghosts;
        centrings = other.centrings;
        degrees = other.degrees;
        turns = other.turns;
        this.cells = cells;
        fill = all -> cells.fill(all.first());
    }

    /** Plans on the shared engine. */
    public static GhostFill plan(Field like, Interpolation interpolation) {
        return plan(like, interpolation, Engine.shared());
    }

    /** Plans for every field with the mesh, the centring, the kind of values and the ghost width of the given one. */
    public static GhostFill plan(Field like, Interpolation interpolation, Engine engine) {
        return new GhostFill(Bundle.of(like), interpolation, engine);
    }

    /** The same for vectors, whose components are filled together. */
    public static GhostFill plan(VectorField like, Interpolation interpolation, Engine engine) {
        return new GhostFill(like.bundle(), interpolation, engine);
    }

    /**
     * Returns this plan with a condition on every wall: one for each component of the field that it was planned for, or one
     * for all. Dirichlet, Neumann and Robin walls are met by polynomials of degree 4, or 6 for a higher interpolation.
     */
    public GhostFill walls(Wall... components) {
        return new GhostFill(this, cells().with(Sides.all(hierarchy.domain(), components)));
    }

    /** The same at one end of an axis. Once one side has a condition, each needs one. */
    public GhostFill wall(int axis, Wall.Side side, Wall... components) {
        return new GhostFill(this, cells().with(cells().sides().with(axis, side, components)));
    }

    private CellGhosts cells() {
        if (cells == null) {
            throw new BadInputException(
                    "walls and single levels need CELL data, but this ghost fill is for " + centrings);
        }
        return cells;
    }

    /** Fills the ghost cells of one level, with the walls' values at a time. */
    public void run(Field field, int level, double time) {
        Checks.range("the level", level, 0, hierarchy.levels().size() - 1);
        inTurn(Bundle.of(field), () -> cells().fill(field, level, time));
    }

    /**
     * The same with the level below taken between two times, or as any other weighted sum of fields like this one. Its values
     * at the start and the end of a step, weighted by {@code 1 - s} and {@code s}, are of second order in time.
     */
    public void run(Field field, int level, double time, List<Field> below, double... weights) {
        Checks.range("the level", level, 0, hierarchy.levels().size() - 1);
        if (below.isEmpty() || below.size() != weights.length) {
            throw new BadInputException(
                    "each of " + below.size() + " fields needs a weight, but " + weights.length + " are given");
        }
        for (Field other : below) {
            require(Bundle.of(other));
            if (other.names().size() != field.names().size()) {
                throw new BadInputException("the components " + other.names() + " do not match " + field.names());
            }
        }
        inTurn(Bundle.of(field), () -> cells().fill(field, level, time, below, weights));
    }

    /** Fills the ghost cells of every component on every level, with the walls' values at the time 0. */
    public void run(Field field) {
        run(Bundle.of(field));
    }

    public void run(VectorField vector) {
        run(vector.bundle());
    }

    private void run(Bundle bundle) {
        inTurn(bundle, () -> fill.accept(bundle));
    }

    private void require(Bundle bundle) {
        bundle.require(centrings, values, "this ghost fill");
        bundle.first().requireShape(hierarchy, ghosts, "this ghost fill");
    }

    private void inTurn(Bundle bundle, Runnable work) {
        require(bundle);
        turns.take();
        try {
            work.run();
        } finally {
            turns.release();
        }
    }

    public DegreeCounts degrees() {
        return degrees;
    }

    @Override
    public String toString() {
        return "ghost fill of " + ghosts + " layers of " + centrings + " on " + hierarchy;
    }
}
