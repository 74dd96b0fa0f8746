package org.ghostwright;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.HalvedMesh;
import org.ghostwright.internal.mesh.MeshRefine;
import org.jspecify.annotations.Nullable;

/**
 * Fits a mesh to the solution of a {@link Multigrid} problem. It solves, estimates the error, refines where the error
 * arises, and solves again from the interpolated answer, until the estimate is met or the levels run out. Immutable.
 */
public final class Adaptation {
    /**
     * One solve, on a mesh that holds all the earlier ones.
     *
     * @param solver serves the solution's mesh, for its fluxes or for more right sides
     * @param estimate that of the largest error in a leaf cell
     * @param met whether that is within the error that was asked for
     */
    public record Round(
            Multigrid solver, Field rhs, Field solution, SolveReport report, double estimate, boolean met) {}

    private static final int MAX_LEVELS = 20;
    private static final double EFFICIENCY = 0.7;

    /** Refinement aims at this share of the error, so that the last rounds do not creep up on it. */
    private static final double AIM = 0.5;

    private final double error;
    private final int levels;

    private Adaptation(double error, int levels) {
        this.error = error;
        this.levels = levels;
    }

    /**
     * Returns the adaptation to an error.
     *
     * @param error the largest error that is wanted in any cell, in the units of the solution
     * @param levels the most levels above the base, each of ratio 2
     */
    public static Adaptation to(double error, int levels) {
        Checks.positive("the error", error);
        return new Adaptation(error, Checks.range("the levels", levels, 0, MAX_LEVELS));
    }

    /** Does {@link #solve(Domain, Function, SpatialFunction, Consumer, Engine)} on the shared engine, without a listener. */
    public Round solve(Domain domain, Function<Hierarchy, Multigrid.Builder> equation, SpatialFunction rhs) {
        return solve(domain, equation, rhs, round -> {}, Engine.shared());
    }

    /**
     * Returns the last round. If that has not {@link Round#met met} the error, the levels ran out.
     *
     * @param domain its cells are the base, which must be fine enough to see every source
     * @param equation describes the problem on any mesh
     * @param listener hears of each round
     * @throws BadInputException unless the base has an even number of cells along each axis, at least 8 and twice the order;
     *     and if beta jumps
     */
    public Round solve(
            Domain domain,
            Function<Hierarchy, Multigrid.Builder> equation,
            SpatialFunction rhs,
            Consumer<Round> listener,
            Engine engine) {
        return new Run(domain, equation, rhs, engine).toEnd(listener);
    }

    /** It refines the mesh of the wider cells, and doubles that. So every mesh can be halved exactly. */
    private final class Run {
        private final Function<Hierarchy, Multigrid.Builder> equation;
        private final SpatialFunction rhs;
        private final Engine engine;
        private final int order;
        private final Values values;
        private Hierarchy halved;
        private @Nullable Field last;
        private double threshold = Double.POSITIVE_INFINITY;

        /** The last round's estimate, if its mesh had all the levels. */
        private double atLastLevel = Double.POSITIVE_INFINITY;

        Run(Domain domain, Function<Hierarchy, Multigrid.Builder> equation, SpatialFunction rhs, Engine engine) {
            this.equation = equation;
            this.rhs = rhs;
            this.engine = engine;
            Hierarchy base = Hierarchy.of(domain);
            order = equation.apply(base).options().order();
            values = order == 2 ? Values.POINT : Values.AVERAGE;
            halved = HalvedMesh.of(base)
                    .map(HalvedMesh::mesh)
                    .filter(mesh -> IntStream.range(0, mesh.dimension())
                            .allMatch(axis -> mesh.domain().cells().size(axis) >= order))
                    .orElseThrow(() -> new BadInputException(
                            "to adapt, the error is estimated on cells of twice the width, so each axis needs an even number of cells, at least "
                                    + Math.max(8, 2 * order) + "; but the cells are " + domain.cells()));
        }

        Round toEnd(Consumer<Round> listener) {
            while (true) {
                Hierarchy mesh = Refinement.finerMesh(halved, new int[] {2});
                Field coarse = Field.of(halved, values, "solution");
                solver(halved).solve(rhsOn(halved), coarse);
                Multigrid solver = solver(mesh);
                if (solver.betaJumps()) {
                    throw new BadInputException(
                            "to adapt, beta must be smooth, but it jumps, or changes too fast for the base cells; the error of a jump that cuts through cells cannot be estimated");
                }
                Field source = rhsOn(mesh);
                Field solution = guess(mesh);
                SolveReport report = solver.solve(source, solution);
                last = solution;
                ErrorEstimate estimate =
                        new ErrorEstimate(solution, coarse, solver.order(), report.upToConstant(), engine);
                double largest = estimate.largest();
                Round round = new Round(solver, source, solution, report, largest, largest <= error);
                listener.accept(round);
                if (round.met || !refine(estimate, largest)) {
                    return round;
                }
            }
        }

        private Field rhsOn(Hierarchy mesh) {
            return Field.of(mesh, values, "rhs").fill(rhs, engine);
        }

        /** The residual is relative to terms as large as u / h^2, so on fine levels the usual tolerance may leave too much. */
        private Multigrid solver(Hierarchy mesh) {
            Multigrid.Builder builder = equation.apply(mesh);
            if (last != null) {
                Box finest = mesh.level(mesh.levels().size() - 1).indexSpace();
                double cells = Math.max(finest.size(0), Math.max(finest.size(1), finest.size(2)));
                double needed = 0.1 * error / (Norms.of(last).max() * cells * cells);
                builder.tolerance(Math.min(builder.options().settings().tolerance(), Math.max(needed, 1e-15)));
            }
            return builder.build(engine);
        }

        private Field guess(Hierarchy mesh) {
            Transfers transfers = Transfers.of(Interpolation.ofDegree(order));
            return last == null
                    ? Field.of(mesh, values, "solution")
                    : Regridding.builder().transfers(transfers).build().move(last, mesh, engine);
        }

        /** Returns false if more cells on the levels that are allowed would not meet the error. */
        private boolean refine(ErrorEstimate estimate, double largest) {
            double aim = AIM * error;
            double refinable = estimate.largestCause(aim, 0, levels);
            double ofLastLevel = estimate.largestCause(aim, levels, levels + 1);
            double gain = atLastLevel / largest;
            if (refinable == 0 || (ofLastLevel > refinable && gain < 1.25 && Math.pow(gain, 3) < largest / error)) {
                return false;
            }
            atLastLevel = halved.levels().size() > levels ? largest : Double.POSITIVE_INFINITY;
            // An unresolved source makes the error too large everywhere, so one round goes only so far below the worst
            // cell.
            double step = Math.min(largest / aim, 4 << order);
            threshold = Math.min(Math.min(threshold, refinable) / 2, Math.max(refinable, ofLastLevel) / step);
            List<MeshRefine.Finer> finer = new ArrayList<>();
            for (int level = 1; level <= levels; level++) {
                List<Box> kept =
                        level < halved.levels().size() ? halved.level(level).boxes() : List.of();
                finer.add(new MeshRefine.Finer(
                        new int[] {2}, kept.stream().map(box -> box.coarsen(2)).toList()));
            }
            halved = new MeshRefine(finer, 1, EFFICIENCY, order == 2 ? 2 : 4, Math.max(2, order / 2))
                    .refine(
                            halved.below(1),
                            halved.levels().stream().map(Level::layout).toList(),
                            estimate.tags(aim, threshold));
            return true;
        }
    }

    @Override
    public String toString() {
        return "adaptation to an error of " + error + ", with at most " + levels + " levels";
    }
}
