package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.family.ThorneStencil.Window;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Parameter;
import org.ghostwright.generator.internal.graph.Routine.Registration;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.MagnitudeKernel;
import org.ghostwright.kernel.internal.ProlongKernel;
import org.ghostwright.kernel.internal.Varying;

/** What the runtime's solvers call, besides interpolation, for one dimension and ratio. */
public final class MultigridKernels implements Derivation {
    private static final int MAX_RATIO = 16;

    /** The runtime gets the other one-sided windows by mirroring these. */
    private static final List<Window> WINDOWS = List.of(Window.CENTRED, Window.AHEAD, Window.ONE_AHEAD, Window.ALONE);

    @Override
    public List<String> options() {
        return List.of("dimension", "ratio");
    }

    @Override
    public WeightTable table(Options options) {
        throw new InvalidRequestException("multigrid is a set of kernels, not one table of weights");
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        int dimension = options.dimension(1, 3);
        int ratio = options.integer("ratio", 2, 2, MAX_RATIO);
        List<KernelSet> sets = new ArrayList<>(
                List.of(RowTransfers.accumulate(), magnitude(), prolongation(), ghosts(dimension, ratio)));
        Arrays.stream(Varying.values())
                .forEach(varying -> sets.add(new EllipticOperator(dimension, varying).kernels()));
        // Below the base level, an axis is halved or left alone.
        for (int step : List.of(1, 2, ratio)) {
            sets.add(RowTransfers.mean(step).asSet());
            sets.add(new KernelSet(
                    "child_slopes_r" + step, "", List.of(), Map.of(Catalogue.childSlopes(step), childSlopes(step))));
        }

        sets.add(new KernelSet(
                "ghost_weights_r" + ratio,
                "",
                List.of(),
                Map.of(Catalogue.ghostFromFine(ratio), ghostFromFine(ratio))));
        sets.add(new KernelSet(
                "wall_weights", "", List.of(), Map.of(Catalogue.wall(1), wall(1), Catalogue.wall(2), wall(2))));
        sets.addAll(FiniteVolumeKernels.sets());
        sets.addAll(TreeKernels.sets(dimension, ratio));
        sets.add(EstimateTables.set());
        if (ratio == 2) {
            sets.add(DelaunayCells.set(dimension));
        }
        sets.addAll(StaggeredKernels.forMultigrid(dimension, ratio));
        return sets;
    }

    private static KernelSet ghosts(int dimension, int ratio) {
        List<Routine> routines = new ArrayList<>();
        for (ThorneStencil stencil : ThorneFace.stencils(ratio, dimension - 1, WINDOWS)) {

            WeightTable table = stencil.fromCoarse();
            routines.add(table.routine(
                    stencil.name(), table.asTransfer(Catalogue.ghostFromCoarse(ratio, reaches(stencil)))));
        }
        return KernelSet.of(
                "ghost_from_coarse_r" + ratio, "The coarse cells' share of Thorne's ghost points.", routines);
    }

    /** Derives the weights behind {@link KernelId#ghostFromCoarse}. */
    public static WeightTable ghostFromCoarse(int ratio, List<Integer> windows) {
        return ThorneFace.stencils(ratio, windows.size() / 2, WINDOWS).stream()
                .filter(stencil -> reaches(stencil).equals(windows))
                .findFirst()
                .orElseThrow()
                .fromCoarse();
    }

    private static List<Integer> reaches(ThorneStencil stencil) {
        return stencil.windows().stream()
                .flatMap(window -> Stream.of(window.behind, window.ahead))
                .toList();
    }

    /** Derives the weights behind {@link KernelId#ghostFromFine}. */
    public static ExactMatrix ghostFromFine(int ratio) {
        return ThorneStencil.acrossFace(ratio).columnRange(0, 2);
    }

    /** Derives the weights behind {@link KernelId#wall}. */
    public static ExactMatrix wall(int degree) {
        List<Measure> cells = IntStream.rangeClosed(0, degree)
                .mapToObj(depth -> Measure.point(1 - 2 * depth, 2))
                .toList();
        return PolynomialFit.alongAxis(cells, List.of(Measure.point(0, 1), Measure.derivative(1, 0, 1)));
    }

    private static KernelSet magnitude() {
        Loop loop = new Loop(Loop.Kind.OVERWRITE, List.of(), new Graph().load(Access.row("source", "sourceAt")));
        String description = "Returns the largest magnitude in a row.";
        List<Parameter> parameters = List.of(new Parameter(Routine.Type.INPUT, "source"), integer("sourceAt"));
        return KernelSet.of(
                "magnitude",
                description,
                List.of(new Routine(
                        "apply",
                        description,
                        parameters,
                        loop,
                        Registration.of(Catalogue.magnitude(), MagnitudeKernel.class))));
    }

    /** Derives the weights behind {@link Catalogue#childSlopes}. */
    public static ExactMatrix childSlopes(int ratio) {
        List<Measure> children = IntStream.range(0, ratio)
                .mapToObj(child -> Measure.child(false, child, ratio))
                .toList();
        return PolynomialFit.alongAxis(List.of(Measure.cell(false, 1), Measure.cell(false, 0)), children)
                .columnRange(0, 1);
    }

    private static KernelSet prolongation() {
        Graph graph = new Graph();
        Access row = Access.row("coarse", "coarseAt");
        Node centre = graph.load(row);
        Node child = centre;
        List<Parameter> parameters =
                new ArrayList<>(List.of(new Parameter(Routine.Type.INPUT, "coarse"), integer("coarseAt")));
        for (String axis : List.of("X", "Y", "Z")) {
            Node step = graph.subtract(graph.load(row.moved(1, "towards" + axis)), centre);
            child = graph.add(child, graph.multiply(step, graph.argument("weight" + axis)));
            parameters.addAll(List.of(integer("towards" + axis), real("weight" + axis)));
        }
        parameters.addAll(List.of(new Parameter(Routine.Type.OUTPUT, "fine"), integer("fineAt")));
        String description = "Interpolates linearly to one child of each cell, and adds the result.";
        Loop loop = Loop.of(Loop.Kind.ADD, List.of(new Loop.Store(Access.row("fine", "fineAt"), child)));
        return KernelSet.of(
                "prolong",
                description,
                List.of(new Routine(
                        "apply",
                        description,
                        parameters,
                        loop,
                        Registration.of(Catalogue.prolong(), ProlongKernel.class))));
    }

    private static Parameter integer(String name) {
        return new Parameter(Routine.Type.INTEGER, name);
    }

    private static Parameter real(String name) {
        return new Parameter(Routine.Type.REAL, name);
    }
}
