package org.ghostwright.generator;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.family.DelaunayCells;
import org.ghostwright.generator.internal.family.EstimateTables;
import org.ghostwright.generator.internal.family.FiniteVolumeKernels;
import org.ghostwright.generator.internal.family.Interpolation;
import org.ghostwright.generator.internal.family.MultigridKernels;
import org.ghostwright.generator.internal.family.Options;
import org.ghostwright.generator.internal.family.ProductRule;
import org.ghostwright.generator.internal.family.Restriction;
import org.ghostwright.generator.internal.family.RowTransfers;
import org.ghostwright.generator.internal.family.SamplingTables;
import org.ghostwright.generator.internal.family.StaggeredKernels;
import org.ghostwright.generator.internal.family.TreeKernels;
import org.ghostwright.generator.internal.family.WeightTable;
import org.ghostwright.generator.internal.interpret.OperatorInterpreter;
import org.ghostwright.generator.internal.interpret.RestrictionInterpreter;
import org.ghostwright.generator.internal.interpret.RowInterpreters;
import org.ghostwright.generator.internal.interpret.TableInterpreter;
import org.ghostwright.generator.internal.interpret.WenoInterpreter;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;
import org.ghostwright.kernel.internal.AccumulateKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;
import org.ghostwright.kernel.internal.MagnitudeKernel;
import org.ghostwright.kernel.internal.Varying;
import org.jspecify.annotations.Nullable;

/**
 * Derives weights when they are asked for, and applies them with loops over the table. This is the twin against which
 * generated kernels are tested and timed, and it stands in for kernels that were not generated.
 */
public final class InterpretedKernels implements KernelProvider {
    private final Map<KernelId, Kernel> derived = new ConcurrentHashMap<>();

    /** Makes a provider that has derived nothing yet. */
    public InterpretedKernels() {}

    @Override
    public @Nullable Kernel find(KernelId id, boolean vector) {
        return derived.computeIfAbsent(id, InterpretedKernels::derive);
    }

    private static @Nullable Kernel derive(KernelId id) {
        int ratio = id.ratio().get(0);
        return switch (Catalogue.jobOf(id)) {
            case "average", "point" -> transfer(interpolation(id));
            case "restriction" -> transfer(new Restriction().table(options(id, Map.of("values", "average"))));
            case "mean" -> transfer(RowTransfers.mean(ratio).table());
            case "extrapolation" ->
                transfer(RowTransfers.extrapolation(id.degree()).table());
            case "ghost-from-coarse" -> transfer(MultigridKernels.ghostFromCoarse(ratio, id.variant()));
            case "ghost-from-fine" ->
                plain(MultigridKernels.ghostFromFine(ratio).rounded());
            case "wall" -> plain(MultigridKernels.wall(id.degree()).rounded());
            case "face" ->
                transfer(FiniteVolumeKernels.face(
                        id.degree() + 1 - id.variant().get(0), id.variant().get(0)));
            case "upwind-face" -> transfer(FiniteVolumeKernels.upwindFace());
            case "wall-of-averages", "wall-of-points" ->
                plain(FiniteVolumeKernels.wall(id.family().endsWith("averages"), id.degree())
                        .rounded());
            case "weno" -> plain(new WenoInterpreter());
            case "average-to-point", "point-to-average" ->
                transfer(FiniteVolumeKernels.conversion(
                        id.family().endsWith("point"), id.variant().get(0)));
            case "product" ->
                plain(RowInterpreters.product(
                        new ProductRule(id.degree() + 1, id.variant().get(0))));
            case "difference" -> plain((DifferenceKernel) RowInterpreters::difference);
            case "gauss-rule" -> plain(EstimateTables.gaussRule().rounded());
            case "gauss-pair" -> plain(EstimateTables.gaussPair().rounded());
            case "cubic-error" -> plain(EstimateTables.cubicError().rounded());
            case "roughness" -> plain(EstimateTables.roughness(id.degree()).rounded());
            case "delaunay-cells" ->
                plain(DelaunayCells.table(id.ratio().size()).rounded());
            case "level-patterns" -> plain(SamplingTables.levelPatterns().rounded());
            case "newton-average", "newton-point" ->
                plain(SamplingTables.newtonBasis(id.family().endsWith("average"), id.degree())
                        .rounded());
            case "centred-prolongation" ->
                transfer(TreeKernels.prolongation(id.ratio().size(), id.degree()));
            case "leaf-restriction" -> plain(new RestrictionInterpreter(TreeKernels.restriction(id.variant())));
            case "hanging-nodes" -> plain(TreeKernels.hangingNodes(ratio).rounded());
            case "staggered-average", "staggered-point" -> transfer(StaggeredKernels.prolongation(id));
            case "full-weighting" -> plain(StaggeredKernels.fullWeighting(ratio).rounded());
            case "prolong" -> plain(RowInterpreters.prolong());
            case "child-slopes" -> plain(MultigridKernels.childSlopes(ratio).rounded());
            case "accumulate" -> plain((AccumulateKernel) RowInterpreters::accumulate);

            case "magnitude" -> plain((MagnitudeKernel) RowInterpreters::magnitude);
            default -> operator(id);
        };
    }

    private static WeightTable interpolation(KernelId id) {
        Map<String, String> chosen = Map.of(
                "values",
                Catalogue.jobOf(id),
                "degree",
                String.valueOf(id.degree()),
                "stencil",
                Catalogue.stencilOf(id));
        return Interpolation.table(options(id, chosen), id.variant());
    }

    /** Returns some options, with those that a transfer's name gives. */
    private static Options options(KernelId id, Map<String, String> others) {
        Map<String, String> all = new HashMap<>(others);
        all.put("centring", Catalogue.centringOf(id));
        all.put("dimension", String.valueOf(id.ratio().size()));
        all.put("ratio", MultiIndices.join(id.ratio(), ","));
        return new Options(all);
    }

    private static @Nullable Kernel operator(KernelId id) {
        int dimension = id.ratio().size();
        for (Varying varying : Varying.values()) {
            Map<KernelId, Function<OperatorInterpreter, Object>> jobs = Map.of(
                    Catalogue.relax(dimension, varying, true), operator -> operator.relax(1),
                    Catalogue.relax(dimension, varying, false), operator -> operator.relax(2),
                    Catalogue.residual(dimension, varying), OperatorInterpreter::residual);
            if (jobs.containsKey(id)) {
                return plain(jobs.get(id).apply(new OperatorInterpreter(dimension, varying)));
            }
        }
        return null;
    }

    private static Kernel transfer(WeightTable table) {
        return new Kernel(
                new TableInterpreter(table),
                table.inputs().size(),
                table.weights().infinityNorm(),
                table.stencil());
    }

    private static Kernel plain(Object code) {
        return new Kernel(code, 0, 0, "");
    }

    @Override
    public String toString() {
        return "interpreted kernels, " + derived.size() + " derived so far";
    }
}
