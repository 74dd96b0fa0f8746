package org.ghostwright.generator.internal.family;

import java.util.Collections;
import java.util.List;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.MultiIndices;

/** The quadratic prolongation of van Hooft's Basilisk page. It is for point values, and does not conserve. */
public final class BasiliskProlongation implements OneTable {
    @Override
    public List<String> options() {
        return List.of("dimension");
    }

    @Override
    public String name(Options options) {
        return "basilisk_prolongation_" + options.dimension(1, 3) + "d";
    }

    @Override
    public WeightTable table(Options options) {
        int dimension = options.dimension(1, 3);
        List<Integer> ratio = Collections.nCopies(dimension, 2);
        return WeightTable.fit(
                "The least-squares quadratic over a cell and its neighbours, at the centres of its children.",
                MultiIndices.principal(dimension, 2),
                MultiIndices.cube(dimension, -1, 1).stream()
                        .map(cell -> new Tap.Operand("coarse", 1).at(cell, Functional.cell(false, cell)))
                        .toList(),
                MultiIndices.block(ratio).stream()
                        .map(child -> new Tap.Operand("fine", 2).at(child, Functional.child(false, child, ratio)))
                        .toList());
    }
}
