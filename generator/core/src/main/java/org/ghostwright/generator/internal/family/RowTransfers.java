package org.ghostwright.generator.internal.family;

import java.util.List;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Parameter;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.AccumulateKernel;
import org.ghostwright.kernel.internal.Catalogue;

/** The small one-dimensional kernels with which the runtime averages down and fills ghost cells past a wall. */
public final class RowTransfers {
    private RowTransfers() {}

    /** A table with its names in generated code and in the runtime. */
    public record Named(String name, KernelId id, WeightTable table) {
        KernelSet asSet() {
            return KernelSet.of(name, table.description(), List.of(table.routine("apply", table.asTransfer(id))));
        }
    }

    public static Named mean(int ratio) {
        Tap.Operand fine = new Tap.Operand("fine", ratio);
        List<Tap> children = MultiIndices.block(List.of(ratio)).stream()
                .map(child -> fine.at(child, Functional.child(true, child, List.of(ratio))))
                .toList();
        Tap parent = new Tap.Operand("coarse", 1).at(List.of(), Functional.cell(true, List.of(0)));
        return new Named(
                "mean_r" + ratio,
                Catalogue.mean(ratio),
                WeightTable.fit(
                        "The mean of " + ratio + " children.",
                        MultiIndices.principal(1, ratio - 1),
                        children,
                        List.of(parent)));
    }

    /** On equal cells, averages and point values extrapolate with the same weights. */
    public static Named extrapolation(int degree) {
        Tap.Operand inside = new Tap.Operand("inside", 1);
        List<Tap> cells = MultiIndices.cube(1, 0, degree).stream()
                .map(cell -> inside.at(cell, Functional.cell(false, cell)))
                .toList();
        Tap ghost = new Tap.Operand("ghost", 1).at(List.of(), Functional.cell(false, List.of(-1)));
        return new Named(
                "extrapolation_p" + degree,
                Catalogue.extrapolation(degree),
                WeightTable.fit(
                        "Extrapolation of degree " + degree + " by one cell.",
                        MultiIndices.principal(1, degree),
                        cells,
                        List.of(ghost)));
    }

    static KernelSet accumulate() {
        Graph graph = new Graph();
        Node source = graph.load(Access.row("source", "sourceAt"));
        Loop.Store store =
                new Loop.Store(Access.row("target", "targetAt"), graph.multiply(source, graph.argument("weight")));
        List<Parameter> parameters = List.of(
                new Parameter(Routine.Type.INPUT, "source"),
                new Parameter(Routine.Type.INTEGER, "sourceAt"),
                new Parameter(Routine.Type.REAL, "weight"),
                new Parameter(Routine.Type.OUTPUT, "target"),
                new Parameter(Routine.Type.INTEGER, "targetAt"));
        String description = "Adds a multiple of one row to another.";
        return KernelSet.of(
                "accumulate",
                description,
                List.of(new Routine(
                        "apply",
                        description,
                        parameters,
                        Loop.of(Loop.Kind.ADD, List.of(store)),
                        Routine.Registration.of(Catalogue.accumulate(), AccumulateKernel.class))));
    }
}
