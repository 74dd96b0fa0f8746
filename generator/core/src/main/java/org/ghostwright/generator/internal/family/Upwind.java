package org.ghostwright.generator.internal.family;

import java.util.List;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;

/** The values on a cell's low and high face. Each is the upwind value of a flow that leaves the cell through that face. */
public final class Upwind implements OneTable {
    static final Tap.Operand CELLS = new Tap.Operand("cells", 1);
    static final Tap LOW = new Tap.Operand("low", 1).at(List.of(), Functional.of(Measure.point(-1, 2)));
    static final Tap HIGH = new Tap.Operand("high", 1).at(List.of(), Functional.of(Measure.point(1, 2)));

    @Override
    public List<String> options() {
        return List.of("order", "values");
    }

    @Override
    public String name(Options options) {
        return "upwind_" + options.valuesName() + "_o" + options.oddOrder();
    }

    @Override
    public WeightTable table(Options options) {
        int order = options.oddOrder();
        return WeightTable.fit(
                "The values on a cell's low and high face, of order " + order + ", from " + options.valuesName()
                        + " values.",
                MultiIndices.principal(1, order - 1),
                cells(options.averages(), -order / 2, order / 2),
                List.of(LOW, HIGH));
    }

    static List<Tap> cells(boolean averages, int first, int last) {
        return MultiIndices.cube(1, first, last).stream()
                .map(cell -> CELLS.at(cell, Functional.cell(averages, cell)))
                .toList();
    }
}
