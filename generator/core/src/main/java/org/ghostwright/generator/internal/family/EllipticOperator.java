package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Loop.Kind;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Parameter;
import org.ghostwright.generator.internal.graph.Routine.Registration;
import org.ghostwright.generator.internal.graph.Routine.Type;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelId.Varying;
import org.ghostwright.kernel.RelaxKernel;
import org.ghostwright.kernel.ResidualKernel;

/** The smoothers and the residual of the second-order operator {@code alpha u - div(beta grad u)}. */
record EllipticOperator(int dimension, Varying varying) {
    private static final String AXES = "XYZ";

    KernelSet kernels() {
        Graph graph = new Graph();
        Node residual = residual(graph);
        List<Loop.Store> update =
                List.of(new Loop.Store(cell("u"), graph.multiply(residual, graph.load(Access.row("gain", "gainAt")))));
        List<Loop.Store> sum =
                List.of(new Loop.Store(Access.row("sum", "sumAt"), graph.multiply(residual, graph.argument("weight"))));
        Parameter gain = new Parameter(Type.INPUT, "gain");
        Parameter gainAt = new Parameter(Type.INTEGER, "gainAt");
        List<Routine> routines = List.of(
                new Routine(
                        "relaxRedBlack",
                        "Relaxes every second cell of a row, from the cell numbered first.",
                        parameters(Type.OUTPUT, gain, gainAt, new Parameter(Type.INTEGER, "first")),
                        Loop.of(Kind.ADD_ALTERNATE, update),
                        Registration.of(KernelId.relax(dimension, varying, true), RelaxKernel.class)),
                new Routine(
                        "relaxNatural",
                        "Relaxes the cells of a row in order.",
                        parameters(Type.OUTPUT, gain, gainAt),
                        Loop.of(Kind.ADD_IN_ORDER, update),
                        Registration.of(KernelId.relax(dimension, varying, false), RelaxKernel.class)),
                new Routine(
                        "residual",
                        "Adds a multiple of a row's residual to sum, and returns its largest magnitude.",
                        parameters(
                                Type.INPUT,
                                new Parameter(Type.OUTPUT, "sum"),
                                new Parameter(Type.INTEGER, "sumAt"),
                                new Parameter(Type.REAL, "weight")),
                        new Loop(Kind.ADD, sum, residual),
                        Registration.of(KernelId.residual(dimension, varying), ResidualKernel.class)));
        String coefficients = varying.name().toLowerCase(Locale.ROOT);
        return KernelSet.of(
                "elliptic_" + dimension + "d_varying_" + coefficients,
                "The operator alpha u - div(beta grad u) in " + dimension + "D. Varying coefficients: "
                        + coefficients.replace('_', ' ') + ".",
                routines);
    }

    private Node residual(Graph graph) {
        List<Measure> line = List.of(Measure.cell(false, 1), Measure.cell(false, -1), Measure.cell(false, 0));
        ExactMatrix curvature = PolynomialFit.alongAxis(line, List.of(Measure.derivative(2, 0, 1)));
        ExactMatrix slope = PolynomialFit.alongAxis(
                List.of(Measure.cell(false, 1), Measure.cell(false, 0)), List.of(Measure.derivative(1, 1, 2)));
        Node centre = graph.load(cell("u"));
        Node alpha = varying == Varying.ALPHA_AND_BETA ? graph.load(cell("alphas")) : graph.argument("alpha");
        Node residual = graph.subtract(graph.load(cell("rhs")), graph.multiply(centre, alpha));
        for (int axis = 0; axis < dimension; axis++) {
            Node low = graph.load(neighbour("u", axis, -1));
            Node high = graph.load(neighbour("u", axis, 1));
            Node divergence;
            if (varying == Varying.NONE) {
                divergence = graph.multiply(
                        graph.weighted(curvature, 0, List.of(high, low, centre)),
                        graph.argument("beta" + AXES.charAt(axis)));
            } else {
                String betas = "betas" + AXES.charAt(axis);
                divergence = graph.subtract(
                        graph.multiply(
                                graph.weighted(slope, 0, List.of(high, centre)), graph.load(neighbour(betas, axis, 1))),
                        graph.multiply(graph.weighted(slope, 0, List.of(centre, low)), graph.load(cell(betas))));
            }
            residual = graph.add(residual, divergence);
        }
        return residual;
    }

    private List<Parameter> parameters(Type unknown, Parameter... own) {
        List<Parameter> all = new ArrayList<>(List.of(
                new Parameter(unknown, "u"), new Parameter(Type.INPUT, "rhs"), new Parameter(Type.INTEGER, "at")));
        for (int axis = 1; axis < dimension; axis++) {
            all.add(new Parameter(Type.INTEGER, "stride" + AXES.charAt(axis)));
        }
        all.add(
                varying == Varying.ALPHA_AND_BETA
                        ? new Parameter(Type.INPUT, "alphas")
                        : new Parameter(Type.REAL, "alpha"));
        for (int axis = 0; axis < dimension; axis++) {
            all.add(
                    varying == Varying.NONE
                            ? new Parameter(Type.REAL, "beta" + AXES.charAt(axis))
                            : new Parameter(Type.INPUT, "betas" + AXES.charAt(axis)));
        }
        all.addAll(List.of(own));
        return all;
    }

    private static Access cell(String array) {
        return Access.row(array, "at");
    }

    private static Access neighbour(String array, int axis, int side) {
        return axis == 0 ? cell(array).shifted(side) : cell(array).moved(side, "stride" + AXES.charAt(axis));
    }
}
