package org.ghostwright.generator.internal.family;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;

/** The Laplacian on a cross of equal-sided cells: its average from averages, or its value from point values. */
public final class Laplacian implements OneTable {
    @Override
    public List<String> options() {
        return List.of("order", "dimension", "values");
    }

    @Override
    public String name(Options options) {
        return "laplacian_" + options.valuesName() + "_" + options.dimension(1, 3) + "d_o" + options.order();
    }

    @Override
    public WeightTable table(Options options) {
        int dimension = options.dimension(1, 3);
        int reach = options.order() / 2;
        List<List<Integer>> cross = MultiIndices.cube(dimension, -reach, reach).stream()
                .filter(cell -> cell.stream().filter(entry -> entry != 0).count() <= 1)
                .toList();
        Measure centre = Measure.cell(options.averages(), 0);
        Functional laplacian = IntStream.range(0, dimension)
                .mapToObj(along -> Functional.of(dimension, axis -> axis == along ? centre.ofDerivative(2) : centre))
                .reduce(Functional::plus)
                .orElseThrow();
        Tap.Operand cells = new Tap.Operand("cells", 1);
        return WeightTable.fit(
                "The squared spacing times the Laplacian, of order " + options.order() + ", in " + options.valuesName()
                        + " values.",
                MultiIndices.centredMonomials(cross),
                cross.stream()
                        .map(cell -> cells.at(cell, Functional.cell(options.averages(), cell)))
                        .toList(),
                List.of(new Tap.Operand("laplacian", 1).at(List.of(), laplacian)));
    }
}
