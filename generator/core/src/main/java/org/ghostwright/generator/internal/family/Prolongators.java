package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Prolongator;

/** Gathers the kernels with which C and Fortran fill a box. They are those that the runtime chooses in a box of coarse cells. */
final class Prolongators {
    /** Past this many weights in all its stencils, a compiler would take minutes over the functions for boxes. */
    private static final double MOST_BOX_WEIGHTS = 1_000_000;

    private Prolongators() {}

    static Optional<Prolongator> of(Options options) {
        Prolongation asked = Prolongation.of(options);
        if (asked.shape().leastSquares() || asked.ratio().size() > 3) {
            return Optional.empty();
        }
        boolean anchored = options.has("anchor");
        // Without a choice of the user's, the stencil is the runtime's default.
        Prolongation scheme = options.has("stencil") || anchored ? asked : asked.symmetric();
        List<Integer> anchor = scheme.anchor(options);
        boolean symmetric = scheme.shape().kind() == StencilShape.Kind.SYMMETRIC;
        List<KernelSet> needs = new ArrayList<>();
        SortedMap<Integer, Prolongator.Row> rows = new TreeMap<>();
        String centred = function(scheme, anchor);
        if (symmetric) {
            needs.add(scheme.set(scheme.name(), List.of(anchor), false));
            rows.put(key(scheme.degree(), anchor), new Prolongator.Row(centred, false));
        }
        if (scheme.centring().isCell() && !anchored && scheme.shape().kind() != StencilShape.Kind.TENSOR) {
            if (scheme.weightCount()
                            * MultiIndices.bounded(anchor, Integer.MAX_VALUE).size()
                    > MOST_BOX_WEIGHTS) {
                rows.clear();
            } else {
                IntStream.rangeClosed(0, scheme.degree())
                        .forEach(degree -> addStencils(scheme, degree, symmetric, rows, needs));
            }
        }
        String suffix = anchored
                ? "_" + Prolongation.routineName(anchor)
                : scheme.shape().kind() == StencilShape.Kind.POISED ? "_poised" : "";
        return Optional.of(new Prolongator(
                asked.name() + suffix,
                scheme.description() + ".",
                options.valuesName(),
                scheme.degree(),
                symmetric,
                scheme.ratio(),
                scheme.centring().axes().stream()
                        .map(axis -> axis == AxisData.NODES ? 1 : 0)
                        .toList(),
                rows,
                needs,
                centred,
                new NewtonExpansion(scheme.stencil(anchor), new Tap.Operand("coarse", 0)).anyChild()));
    }

    private static void addStencils(
            Prolongation like,
            int degree,
            boolean symmetric,
            Map<Integer, Prolongator.Row> rows,
            List<KernelSet> needs) {
        Prolongation poised = new Prolongation(
                like.averages(), degree, like.ratio(), StencilShape.parse("poised", like.ratio()), like.centring());
        Prolongation mirrored = poised.symmetric();
        List<List<Integer>> anchors =
                MultiIndices.bounded((symmetric ? mirrored : poised).centred(), Integer.MAX_VALUE);
        Map<String, List<List<Integer>>> bySet = new TreeMap<>();
        for (List<Integer> anchor : anchors) {
            long oneSided = mirrored.oneSidedAxes(anchor);
            Prolongation owner = symmetric && oneSided < poised.refinedAxes() ? mirrored : poised;
            String set = symmetric && oneSided > 0 && oneSided < poised.refinedAxes()
                    ? "wall_" + poised.name()
                    : owner.name();
            bySet.computeIfAbsent(set, name -> new ArrayList<>()).add(anchor);
            rows.put(
                    key(degree, anchor),
                    new Prolongator.Row(
                            owner.isAnchored(anchor) ? set + "_" + Prolongation.routineName(anchor) : set,
                            like.ratio().get(0) > 1 && !(symmetric && anchor.get(0) == mirrored.centredAnchor())));
        }
        bySet.forEach(
                (set, members) -> needs.add((set.equals(poised.name()) ? poised : mirrored).set(set, members, true)));
    }

    private static String function(Prolongation scheme, List<Integer> anchor) {
        return scheme.name() + (scheme.isAnchored(anchor) ? "_" + Prolongation.routineName(anchor) : "");
    }

    private static int key(int degree, List<Integer> anchor) {
        return IntStream.range(0, 3)
                .reduce(degree, (digits, axis) -> 10 * digits + (axis < anchor.size() ? anchor.get(axis) : 0));
    }
}
