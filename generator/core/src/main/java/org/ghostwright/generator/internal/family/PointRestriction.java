package org.ghostwright.generator.internal.family;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.PolynomialFit;

/** The value at a coarse cell's centre, from the smallest centred block of fine points that reaches a degree. */
public final class PointRestriction implements OneTable {
    private static final int MAX_DEGREE = 7;

    @Override
    public List<String> options() {
        return List.of("degree", "dimension", "ratio");
    }

    @Override
    public String name(Options options) {
        List<Integer> ratio = ratio(options);
        return "restriction_" + ratio.size() + "d_p" + degree(options) + "_r" + Options.ratioName(ratio);
    }

    @Override
    public WeightTable table(Options options) {
        List<Integer> ratio = ratio(options);
        // At an odd ratio one child has the parent's centre.
        List<Integer> widths = ratio.stream()
                .map(entry -> entry % 2 == 1 ? 1 : degree(options) / 2 * 2 + 2)
                .toList();
        List<Integer> first = MultiIndices.of(ratio.size(), axis -> (ratio.get(axis) - widths.get(axis)) / 2);
        Tap.Operand fine = new Tap.Operand("fine", ratio.get(0));
        List<Tap> inputs = MultiIndices.block(widths).stream()
                .map(index -> MultiIndices.of(ratio.size(), axis -> first.get(axis) + index.get(axis)))
                .map(child -> fine.at(child, Functional.child(false, child, ratio)))
                .toList();
        ExactMatrix weights = IntStream.range(0, ratio.size())
                .mapToObj(axis -> PolynomialFit.alongAxis(
                        IntStream.range(0, widths.get(axis))
                                .mapToObj(index -> Measure.child(false, first.get(axis) + index, ratio.get(axis)))
                                .toList(),
                        List.of(Measure.cell(false, 0))))
                .reduce(ExactMatrix::tensor)
                .orElseThrow();
        Tap parent =
                new Tap.Operand("coarse", 1).at(List.of(), Functional.cell(false, MultiIndices.zero(ratio.size())));
        return new WeightTable(
                "Restriction of point values of degree " + degree(options) + " at ratio "
                        + MultiIndices.join(ratio, " x ") + ".",
                inputs,
                List.of(parent),
                weights);
    }

    private static int degree(Options options) {
        return options.integer("degree", 3, 0, MAX_DEGREE);
    }

    private static List<Integer> ratio(Options options) {
        return options.ratios(options.dimension(1, 3));
    }
}
