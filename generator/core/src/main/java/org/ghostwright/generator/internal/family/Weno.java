package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Aprational;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.Rationals;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.jspecify.annotations.Nullable;

/**
 * WENO5: the candidates, linear weights and smoothness indicators of Jiang and Shu (1996), with the nonlinear weights of WENO-Z
 * (Borges, Carmona, Costa and Don, 2008). Their power is 2, which keeps the order at an extremum.
 */
public final class Weno implements OneTable {
    public static final int STENCILS = 3;

    /** The share of the indicators' sum that is added to each. It bounds the weights, whatever the scale of the data. */
    public static final long FLOOR_DIVISOR = 1L << 40;

    private static final int ORDER = 2 * STENCILS - 1;

    @Override
    public List<String> options() {
        return List.of("order");
    }

    @Override
    public String name(Options options) {
        checkOrder(options);
        return "weno5";
    }

    private static void checkOrder(Options options) {
        if (options.oddOrder() != ORDER) {
            throw new InvalidRequestException("the order of weno must be 5, but is " + options.oddOrder());
        }
    }

    @Override
    public WeightTable table(Options options) {
        checkOrder(options);
        return table();
    }

    /** Has a row for each parabola's value on the high face, then for each one's slope, and then for each one's curvature. */
    public static WeightTable table() {
        List<WeightTable> rows = new ArrayList<>();
        List<String> names = List.of("candidates", "slopes", "curvatures");
        for (int derivative = 0; derivative < names.size(); derivative++) {
            Functional wanted =
                    derivative == 0 ? Upwind.HIGH.meaning() : Functional.of(Measure.derivative(derivative, 0, 1));
            for (int stencil = 0; stencil < STENCILS; stencil++) {
                rows.add(WeightTable.fit(
                        "",
                        MultiIndices.principal(1, STENCILS - 1),
                        Upwind.cells(true, stencil + 1 - STENCILS, stencil),
                        List.of(new Tap.Operand(names.get(derivative), 1).at(List.of(stencil), wanted))));
            }
        }
        return WeightTable.stacked(
                "The three parabolas of WENO5: their values on a cell's high face, and their slopes and curvatures at its centre.",
                rows);
    }

    /** Returns the row of weights with which the candidates add up to the upwind value of fifth order. */
    public static ExactMatrix linearWeights() {
        ExactMatrix candidates = table().weights();
        ExactMatrix whole = FiniteVolumeKernels.upwindFace().weights();
        // Only the first candidate reads the first cell, and only the last one the last.
        Aprational first = whole.get(0, 0).divide(candidates.get(0, 0));
        Aprational last = whole.get(0, ORDER - 1).divide(candidates.get(STENCILS - 1, ORDER - 1));
        List<Aprational> weights = List.of(first, Aprational.ONE.subtract(first).subtract(last), last);
        return ExactMatrix.of(1, STENCILS, (row, stencil) -> weights.get(stencil));
    }

    /**
     * Returns the factors of the squared slope s and curvature c in an indicator. That is the cell's mean of the squares of
     * both derivatives, which are s + c x and c.
     */
    public static ExactMatrix indicator() {
        Aprational meanSquare = Functional.moments(List.of(Functional.of(Measure.cell(true, 0))), List.of(List.of(2)))
                .get(0, 0);
        return ExactMatrix.of(1, 2, (row, term) -> term == 0 ? Aprational.ONE : Aprational.ONE.add(meanSquare));
    }

    @Override
    public int order(WeightTable table) {
        return ORDER;
    }

    @Override
    public Map<String, List<String>> details(Options options, WeightTable table) {
        ExactMatrix linear = linearWeights();
        return Map.of(
                "linear_weights",
                IntStream.range(0, STENCILS)
                        .mapToObj(stencil -> linear.text(0, stencil))
                        .toList(),
                "smoothness_indicator",
                List.of("slope^2 + " + indicator().text(0, 1) + " curvature^2"));
    }

    @Override
    public Loop loop(Options options) {
        return new Reconstruction().loop();
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        Routine routine = routine("apply", null);
        return List.of(KernelSet.of(name(options), routine.description(), List.of(routine)));
    }

    static Routine routine(String name, Routine.@Nullable Registration registration) {
        List<Routine.Parameter> parameters = new ArrayList<>(Upwind.CELLS.parameters(Routine.Type.INPUT, 1));
        parameters.addAll(Upwind.LOW.operand().parameters(Routine.Type.OUTPUT, 0));
        parameters.addAll(Upwind.HIGH.operand().parameters(Routine.Type.OUTPUT, 0));
        parameters.add(new Routine.Parameter(Routine.Type.REAL, "epsilon"));
        return new Routine(
                name,
                "The WENO5 values on a cell's low and high face, from averages. Epsilon must be positive, and far below the square of any jump.",
                parameters,
                new Reconstruction().loop(),
                registration);
    }

    /** The low face is the high one of the mirrored cells, operation for operation, so mirrored data give mirrored bits. */
    private static final class Reconstruction {
        private final Graph graph = new Graph();
        private final ExactMatrix linear = linearWeights();
        private final Node centre = graph.load(Upwind.CELLS.access(List.of(0)));

        /** The table without the centre's column. Its rows apply to the other cells less the centre. */
        private final ExactMatrix ofDifferences;

        Reconstruction() {
            ExactMatrix all = table().weights();
            ofDifferences = ExactMatrix.of(
                    all.rows(), ORDER - 1, (row, cell) -> all.get(row, cell < ORDER / 2 ? cell : cell + 1));
        }

        Loop loop() {
            Node behind = roughness(0, 1);
            Node middle = roughness(1, 1);
            Node ahead = roughness(0, -1);
            Node floor = graph.add(
                    graph.multiply(
                            graph.add(graph.add(behind, ahead), middle),
                            graph.constant(Rationals.of(1, FLOOR_DIVISOR))),
                    graph.argument("epsilon"));
            Node spread = graph.subtract(behind, ahead);
            List<Node> gains = Stream.of(behind, middle, ahead)
                    .map(own -> graph.add(
                            square(graph.divide(spread, graph.add(own, floor))), graph.constant(Aprational.ONE)))
                    .toList();
            return Loop.of(
                    Loop.Kind.OVERWRITE,
                    List.of(
                            new Loop.Store(Upwind.LOW.access(), face(gains, -1)),
                            new Loop.Store(Upwind.HIGH.access(), face(gains, 1))));
        }

        private Node roughness(int stencil, int direction) {
            return graph.weighted(
                    indicator(),
                    0,
                    List.of(
                            square(row(STENCILS + stencil, direction)),
                            square(row(2 * STENCILS + stencil, direction))));
        }

        private Node face(List<Node> gains, int direction) {
            List<Node> weights = IntStream.range(0, STENCILS)
                    .mapToObj(stencil -> graph.multiply(
                            gains.get(1 + direction * (stencil - 1)), graph.constant(linear.get(0, stencil))))
                    .toList();
            Node sum = IntStream.range(0, STENCILS)
                    .mapToObj(stencil -> graph.multiply(weights.get(stencil), row(stencil, direction)))
                    .reduce(graph::add)
                    .orElseThrow();
            return graph.add(
                    centre,
                    graph.divide(sum, weights.stream().reduce(graph::add).orElseThrow()));
        }

        private Node row(int row, int direction) {
            return graph.weighted(
                    ofDifferences,
                    row,
                    IntStream.rangeClosed(1 - STENCILS, STENCILS - 1)
                            .filter(cell -> cell != 0)
                            .mapToObj(cell ->
                                    graph.subtract(graph.load(Upwind.CELLS.access(List.of(direction * cell))), centre))
                            .toList());
        }

        private Node square(Node value) {
            return graph.multiply(value, value);
        }
    }
}
