package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.Storage;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.Remap;
import org.ghostwright.internal.transfer.StaggeredRemap;
import org.ghostwright.internal.transfer.Staggering;

/**
 * A plan that moves fields to a finer mesh. For cell averages every integral is kept.
 *
 * <p>Covered coarse cells are read as they are, so run {@link AverageDown} first if they are stale. In the result they
 * are the means of their children if the field holds averages. {@link StreamedRefinement} makes a result that memory
 * cannot hold.
 *
 * <p>Faces, edges and nodes are refined likewise. A {@link VectorField} of averages that is free of divergence on the faces,
 * or of curl on the edges, stays so.
 */
public final class Refinement {
    private final Hierarchy coarse;
    private final Values values;
    private final int ghosts;
    private final Hierarchy fine;
    private final InterpolationContext context;
    private final List<Centring> centrings;
    private final BiConsumer<List<HierarchyData>, List<HierarchyData>> plan;
    private final Turns turns;

    private Refinement(Bundle bundle, int[] ratio, boolean flat, Interpolation interpolation, Engine engine) {
        Field like = bundle.first();
        coarse = like.hierarchy();
        fine = flat ? flatMesh(coarse, ratio) : finerMesh(coarse, ratio);
        Memory.require(fine, like.names().size() * bundle.fields().size(), "the refined field");
        turns = new Turns("this refinement", coarse.domain().ranks());
        values = like.values();
        ghosts = like.ghosts();
        centrings = bundle.centrings();
        context = new InterpolationContext(interpolation.scheme(values), engine.machine());
        if (bundle.isStaggered()) {
            List<HierarchyShape> to = centrings.stream()
                    .map(centring -> fine.shape(0).with(centring.in(fine.dimension()), 0, Storage.ROWS))
                    .toList();
            Staggering how = bundle.staggering(context);
            plan = (flat
                            ? StaggeredRemap.flattening(bundle.shapes(), to, how)
                            : StaggeredRemap.refining(bundle.shapes(), to, how))::run;
        } else {
            Remap remap = flat
                    ? Remap.flattening(like.shape(), fine.shape(0).level(0), context)
                    : Remap.refining(like.shape(), fine.shape(0), context);
            plan = (from, to) -> remap.run(from.get(0), to.get(0));
        }
    }

    /**
     * Plans to make every level finer.
     *
     * @param like a field with the mesh, the centring, the kind of values and the ghost width of those to be refined
     * @param ratio one ratio, or one per axis
     */
    public static Refinement everyLevel(Field like, int[] ratio, Interpolation interpolation, Engine engine) {
        return new Refinement(Bundle.of(like), ratio, false, interpolation, engine);
    }

    /** The same for vectors, whose components are refined together. */
    public static Refinement everyLevel(VectorField like, int[] ratio, Interpolation interpolation, Engine engine) {
        return new Refinement(like.bundle(), ratio, false, interpolation, engine);
    }

    /**
     * Plans to make one uniform level.
     *
     * @param ratio how much finer than the finest level it is: one ratio, or one per axis; 1 keeps that resolution
     */
    public static Refinement flattened(Field like, int[] ratio, Interpolation interpolation, Engine engine) {
        return new Refinement(Bundle.of(like), ratio, true, interpolation, engine);
    }

    /** The same for vectors. */
    public static Refinement flattened(VectorField like, int[] ratio, Interpolation interpolation, Engine engine) {
        return new Refinement(like.bundle(), ratio, true, interpolation, engine);
    }

    static Hierarchy finerMesh(Hierarchy mesh, int[] ratio) {
        int[] ratios = mesh.ratioPerAxis(ratio);
        if (Arrays.stream(ratios).allMatch(entry -> entry == 1)) {
            throw new BadInputException("the ratio must be at least 2 along some axis");
        }
        Domain domain = mesh.domain().withCells(mesh.domain().cells().refine(ratios));
        return mesh.rebuilt(
                domain,
                level -> level.boxes().stream().map(box -> box.refine(ratios)).toList());
    }

    static Hierarchy flatMesh(Hierarchy mesh, int[] ratio) {
        Box space = mesh.level(mesh.levels().size() - 1).indexSpace().refine(mesh.ratioPerAxis(ratio));
        return Hierarchy.of(mesh.domain().withCells(space));
    }

    /** Returns the finer mesh. */
    public Hierarchy hierarchy() {
        return fine;
    }

    /** Returns the counts of all ranks. */
    public DegreeCounts degrees() {
        return new DegreeCounts(context.cellsByDegree(), coarse.domain().transport());
    }

    /** Returns a new field, without ghost cells, on the finer mesh. */
    public Field run(Field field) {
        Field result = field.on(fine, 0);
        run(field, result);
        return result;
    }

    /** The same for a vector. */
    public VectorField run(VectorField vector) {
        VectorField result = vector.with(vector.bundle().on(fine, 0));
        run(vector, result);
        return result;
    }

    /** Refines into a field on the finer mesh that has as many components and no ghost cells. */
    public void run(Field field, Field result) {
        run(Bundle.of(field), Bundle.of(result));
    }

    /** The same for a vector. */
    public void run(VectorField vector, VectorField result) {
        run(vector.bundle(), result.bundle());
    }

    private void run(Bundle from, Bundle to) {
        Field field = from.first();
        Field result = to.first();
        from.require(centrings, values, "this refinement");
        to.require(centrings, values, "this refinement");
        field.requireShape(coarse, ghosts, "this refinement");
        result.requireShape(fine, 0, "this refinement");
        if (field.names().size() != result.names().size()) {
            throw new BadInputException("the components " + field.names() + " do not match " + result.names());
        }
        turns.take();
        try {
            for (int component = 0; component < field.names().size(); component++) {
                plan.accept(from.data(component), to.data(component));
            }
        } finally {
            turns.release();
        }
    }

    @Override
    public String toString() {
        return "refinement of " + coarse + " to " + fine;
    }
}
