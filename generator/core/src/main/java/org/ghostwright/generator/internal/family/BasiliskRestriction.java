package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.KernelSet;

/**
 * The quadratic restriction of van Hooft's Basilisk page, and its leaf-only forms, which the page has in 1D. The fit
 * reads a cell's children and, past each face, the neighbour if that is a leaf, or else its nearest children.
 */
public final class BasiliskRestriction implements Derivation {
    static final List<String> LEAVES = List.of("none", "low", "high", "both");

    @Override
    public List<String> options() {
        return List.of("dimension", "leaves");
    }

    @Override
    public WeightTable table(Options options) {
        return table(leaves(options));
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        int dimension = options.dimension(1, 3);
        Stream<List<String>> choices = options.has("leaves")
                ? Stream.of(leaves(options))
                : MultiIndices.cube(dimension, 0, LEAVES.size() - 1).stream()
                        .map(choice -> choice.stream().map(LEAVES::get).toList());
        return List.of(KernelSet.of(
                "basilisk_restriction_" + dimension + "d",
                "Quadratic restrictions, each named for the neighbours along every axis that are leaves.",
                choices.map(leaves -> table(leaves).routine(String.join("_", leaves), null))
                        .toList()));
    }

    private static List<String> leaves(Options options) {
        return options.choicePerAxis("leaves", LEAVES, options.dimension(1, 3));
    }

    static WeightTable table(List<String> leaves) {
        int dimension = leaves.size();
        List<Integer> ratio = Collections.nCopies(dimension, 2);
        List<List<Integer>> children = MultiIndices.block(ratio);
        List<List<Integer>> fine = new ArrayList<>(children);
        List<List<Integer>> coarse = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            for (int high = 0; high < 2; high++) {
                if (List.of("both", high == 1 ? "high" : "low").contains(leaves.get(axis))) {
                    coarse.add(MultiIndices.with(MultiIndices.zero(dimension), axis, 2 * high - 1));
                    continue;
                }
                for (List<Integer> child : children) {
                    if (child.get(axis) == high) {
                        fine.add(MultiIndices.with(child, axis, 3 * high - 1));
                    }
                }
            }
        }
        return WeightTable.fit(
                "The least-squares quadratic at a parent's centre, with leaf neighbours " + leaves + ".",
                MultiIndices.principal(dimension, 2),
                Stream.concat(
                                fine.stream()
                                        .map(child -> new Tap.Operand("fine", 2)
                                                .at(child, Functional.child(false, child, ratio))),
                                coarse.stream()
                                        .map(cell ->
                                                new Tap.Operand("coarse", 1).at(cell, Functional.cell(false, cell))))
                        .toList(),
                List.of(new Tap.Operand("parent", 1)
                        .at(List.of(), Functional.cell(false, MultiIndices.zero(dimension)))));
    }
}
