package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.family.StencilShape.Kind;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Prolongator;

/** From a coarse cell and its neighbours to its children: Zhang (2011), section 2, and its symmetric and staggered forms. */
public final class Interpolation implements Derivation {
    static final long MAX_WEIGHTS = 2_500_000;

    @Override
    public List<String> options() {
        return List.of("degree", "dimension", "ratio", "anchor", "values", "stencil", "centring");
    }

    @Override
    public WeightTable table(Options options) {
        Prolongation scheme = Prolongation.of(options);
        return scheme.table(scheme.anchor(options));
    }

    @Override
    public Loop loop(Options options) {
        Prolongation scheme = Prolongation.of(options);
        return scheme.shape().leastSquares()
                ? table(options).loop()
                : scheme.stencil(scheme.anchor(options)).loop(Prolongation.COARSE, scheme.fine());
    }

    @Override
    public long size(Options options) {
        Prolongation scheme = Prolongation.of(options);
        return Math.round(scheme.weightCount()) * scheme.anchors(options).size();
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        Prolongation scheme = Prolongation.of(options);
        if (!scheme.shape().leastSquares()) {
            return List.of(scheme.set(scheme.name(), scheme.anchors(options), !options.has("anchor")));
        }
        List<Integer> anchor = scheme.anchor(options);
        WeightTable table = scheme.table(anchor);
        return List.of(KernelSet.of(
                scheme.name() + (scheme.shape().kind() == Kind.EXTENDED ? "_" + Prolongation.routineName(anchor) : ""),
                table.description(),
                List.of(table.routine("apply", scheme.registration(table, anchor)))));
    }

    @Override
    public List<KernelSet> runtimeSupport(Options options) {
        Prolongation scheme = Prolongation.of(options);
        List<KernelSet> sets = new ArrayList<>(List.of(
                RowTransfers.accumulate(),
                EstimateTables.set(),
                EstimateTables.roughnessSet(scheme.degree()),
                SamplingTables.levelPatternSet(),
                SamplingTables.newtonBasisSet(scheme.averages(), scheme.degree()),
                RowTransfers.extrapolation(scheme.degree()).asSet()));
        scheme.ratio().forEach(ratio -> sets.add(RowTransfers.mean(ratio).asSet()));
        // The runtime tries the symmetric stencil before Zhang's.
        if (scheme.shape().kind() == Kind.POISED && scheme.ratio().size() <= 3) {
            Prolongation symmetric = scheme.symmetric();
            sets.add(symmetric.set(symmetric.name(), List.of(symmetric.centred()), false));
            if (!symmetric.besideWalls().isEmpty()) {
                sets.add(symmetric.set("wall_" + scheme.name(), symmetric.besideWalls(), true));
            }
        }
        return sets;
    }

    @Override
    public Optional<Prolongator> prolongator(Options options) {
        return Prolongators.of(options);
    }

    /** Returns the table of an anchor that the runtime names. That of a symmetric stencil cannot be given as an option. */
    public static WeightTable table(Options options, List<Integer> anchor) {
        Prolongation scheme = Prolongation.of(options);
        return scheme.table(anchor.isEmpty() ? scheme.centred() : anchor);
    }

    /** Returns B as the paper defines it, {@code A' inverse(A)}: the check on the factored form. */
    public static ExactMatrix byDefinition(Options options) {
        Prolongation scheme = Prolongation.of(options);
        List<Integer> anchor = scheme.anchor(options);
        WeightTable table = scheme.table(anchor);
        return WeightTable.fit("", scheme.monomials(), table.inputs(), table.outputs())
                .weights();
    }
}
