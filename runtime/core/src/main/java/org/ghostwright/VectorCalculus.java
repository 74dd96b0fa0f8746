package org.ghostwright;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.SharedPoints;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.operator.Differences;
import org.ghostwright.internal.transfer.HierarchyAverage;

/**
 * Gradient, curl and divergence between the centrings of one mesh. Each sets a result that has the next centring, ghost cells
 * aside, and leaves its argument as it is. Where a finer level has values they count, and not those under it.
 *
 * <p>From nodes to edges to faces to cells, averages give exact averages. The curl of a gradient and the divergence of a curl
 * are then zero to round-off on all levels. The other way, from cells to faces to edges to nodes, is of second order, and
 * reads ghost values that are interpolated, or past a wall extrapolated.
 */
public final class VectorCalculus {
    private static final Interpolation GHOSTS = Interpolation.ofDegree(2);

    private final Hierarchy mesh;
    private final Engine engine;
    private final Turns turns;
    private final Map<Kind, Work> work = new HashMap<>();
    private final Map<Kind, HierarchyAverage> averages = new HashMap<>();
    private final Map<Kind, GhostFill> ghostFills = new HashMap<>();

    private record Kind(Centring centring, Values values, int ghosts) {
        Kind(Field field) {
            this(field.centring(), field.values(), field.ghosts());
        }
    }

    /** A copy of an argument, with one layer of ghost cells. */
    private record Work(Field field, List<CopyPlan> copies) {}

    private record Partial(Field of, int axis, int sign) {}

    private VectorCalculus(Hierarchy mesh, Engine engine) {
        this.mesh = mesh;
        this.engine = engine;
        turns = new Turns("this vector calculus", mesh.domain().ranks());
    }

    /** Returns the operators on the shared engine. */
    public static VectorCalculus on(Hierarchy mesh) {
        return on(mesh, Engine.shared());
    }

    /** Returns the operators for the fields of a mesh. They plan at their first use, and keep the plans. */
    public static VectorCalculus on(Hierarchy mesh, Engine engine) {
        return new VectorCalculus(mesh, engine);
    }

    /** Takes the gradient from nodes to edges, or from cells to faces. */
    public void gradient(Field scalar, VectorField result) {
        mesh.domain().requireCartesian("the gradient");
        scalar.require(
                result.isOnFaces() ? Centring.CELL : Centring.NODE,
                "a gradient on the " + (result.isOnFaces() ? "faces" : "edges"));
        apply(Bundle.of(scalar), result.bundle(), result.isOnFaces(), axis -> List.of(new Partial(scalar, axis, 1)));
    }

    /** Takes the divergence from faces to cells, also in curved coordinates, or from edges to nodes. */
    public void divergence(VectorField vector, Field result) {
        divergence(vector, 1, result);
    }

    void divergence(VectorField vector, int sign, Field result) {
        if (!vector.isOnFaces()) {
            mesh.domain().requireCartesian("the divergence from the edges");
        }
        result.require(
                vector.isOnFaces() ? Centring.CELL : Centring.NODE,
                "the divergence of " + vector.component(0).centring() + " data");
        apply(
                vector.bundle(),
                Bundle.of(result),
                !vector.isOnFaces(),
                unused -> IntStream.range(0, mesh.dimension())
                        .mapToObj(axis -> new Partial(vector.component(axis), axis, sign))
                        .toList());
    }

    /** Takes the curl in 3D, from edges to faces or from faces to edges. */
    public void curl(VectorField vector, VectorField result) {
        requireCurl(3, "from a vector to a vector");
        result.component(0)
                .require(
                        vector.isOnFaces() ? Centring.EDGE_X : Centring.FACE_X,
                        "the curl of " + vector.component(0).centring() + " data");
        apply(
                vector.bundle(),
                result.bundle(),
                vector.isOnFaces(),
                axis -> rotation(vector, (axis + 1) % 3, (axis + 2) % 3));
    }

    /** Takes the curl in 2D of what points out of the plane: from nodes to faces, or from cells to edges. */
    public void curl(Field alongZ, VectorField result) {
        requireCurl(2, "from a scalar to a vector");
        alongZ.require(
                result.isOnFaces() ? Centring.NODE : Centring.CELL,
                "a curl on the " + (result.isOnFaces() ? "faces" : "edges"));
        apply(
                Bundle.of(alongZ),
                result.bundle(),
                !result.isOnFaces(),
                axis -> List.of(new Partial(alongZ, 1 - axis, axis == 0 ? 1 : -1)));
    }

    /** Takes the curl in 2D that points out of the plane: from edges to cells, or from faces to nodes. */
    public void curl(VectorField vector, Field result) {
        requireCurl(2, "from a vector to a scalar");
        result.require(
                vector.isOnFaces() ? Centring.NODE : Centring.CELL,
                "the curl of " + vector.component(0).centring() + " data");
        apply(vector.bundle(), Bundle.of(result), vector.isOnFaces(), unused -> rotation(vector, 0, 1));
    }

    private static List<Partial> rotation(VectorField vector, int first, int second) {
        return List.of(
                new Partial(vector.component(second), first, 1), new Partial(vector.component(first), second, -1));
    }

    private void requireCurl(int dimension, String form) {
        mesh.domain().requireCartesian("the curl");
        if (mesh.dimension() != dimension) {
            throw new BadInputException(
                    "the curl " + form + " is for " + dimension + "D, but the mesh is in " + mesh.dimension() + "D");
        }
    }

    private void apply(Bundle argument, Bundle result, boolean readsGhosts, IntFunction<List<Partial>> partials) {
        for (Field field : List.of(argument.first(), result.first())) {
            field.single();
            field.requireShape(mesh, field.ghosts(), "this vector calculus");
        }
        if (argument.first().centring() != Centring.NODE && result.first().centring() != Centring.NODE) {
            result.require(
                    result.centrings(),
                    argument.first().values(),
                    "the derivative of " + argument.first().names());
        }
        turns.take();
        try {
            argument.fields().forEach(field -> prepare(field, readsGhosts));
            for (int axis = 0; axis < result.fields().size(); axis++) {
                sum(partials.apply(axis), result.fields().get(axis));
            }
        } finally {
            turns.release();
        }
    }

    private Work workFor(Field field) {
        return work.computeIfAbsent(new Kind(field), kind -> {
            Field copy = field.on(mesh, 1);
            return new Work(copy, SharedPoints.between(field.shape(), copy.shape(), engine.machine()));
        });
    }

    private void prepare(Field field, boolean withGhosts) {
        Work copy = workFor(field);
        CopyPlan.copy(copy.copies, field.single(), copy.field.single());
        averageDown(copy.field);
        if (withGhosts) {
            ghostFills
                    .computeIfAbsent(new Kind(copy.field), kind -> GhostFill.plan(copy.field, GHOSTS, engine))
                    .run(copy.field);
        }
    }

    private void sum(List<Partial> partials, Field result) {
        HierarchyData sums = result.single();
        for (int number = 0; number < sums.size(); number++) {
            int level = number;
            List<Differences.Term> terms = partials.stream()
                    .map(partial -> new Differences.Term(
                            workFor(partial.of).field.single().level(level),
                            partial.axis,
                            partial.sign / mesh.level(level).spacing(partial.axis)))
                    .toList();
            Differences.sum(terms, sums.level(level), engine.machine().workers());
        }
        averageDown(result);
    }

    /** Point values too count by their areas, so that what leaves a fine cell enters the coarse one. */
    private void averageDown(Field field) {
        averages.computeIfAbsent(
                        new Kind(field),
                        kind -> new HierarchyAverage(field.shape(), HierarchyAverage.Order.BY_VOLUME, engine.machine()))
                .run(field.single());
    }

    @Override
    public String toString() {
        return "vector calculus on " + mesh;
    }
}
