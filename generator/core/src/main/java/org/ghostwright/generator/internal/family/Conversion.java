package org.ghostwright.generator.internal.family;

import java.util.List;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.MultiIndices;

/** Between a cell's average and the value at its centre, on the smallest diamond that reaches an order. */
public final class Conversion implements OneTable {
    private final boolean fromAverages;

    public Conversion(boolean fromAverages) {
        this.fromAverages = fromAverages;
    }

    @Override
    public List<String> options() {
        return List.of("order", "dimension");
    }

    @Override
    public String name(Options options) {
        return (fromAverages ? "average_to_point_" : "point_to_average_") + options.dimension(1, 3) + "d_o"
                + options.order();
    }

    @Override
    public WeightTable table(Options options) {
        int dimension = options.dimension(1, 3);
        int radius = options.order() / 2 - 1;
        List<List<Integer>> cells = MultiIndices.cube(dimension, -radius, radius).stream()
                .filter(cell -> MultiIndices.length(cell) <= radius)
                .toList();
        Tap.Operand averages = new Tap.Operand("averages", 1);
        Tap.Operand points = new Tap.Operand("points", 1);
        return WeightTable.fit(
                (fromAverages ? "The value at a cell's centre from averages" : "A cell's average from point values")
                        + ", of order " + options.order() + ".",
                MultiIndices.centredMonomials(cells),
                cells.stream()
                        .map(cell -> (fromAverages ? averages : points).at(cell, Functional.cell(fromAverages, cell)))
                        .toList(),
                List.of((fromAverages ? points : averages)
                        .at(List.of(), Functional.cell(!fromAverages, MultiIndices.zero(dimension)))));
    }
}
