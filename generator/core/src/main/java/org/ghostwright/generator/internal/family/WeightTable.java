package org.ghostwright.generator.internal.family;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apfloat.Aprational;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Parameter;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.TransferKernel;
import org.jspecify.annotations.Nullable;

/**
 * Exact weights, with a row for each output and a column for each input.
 *
 * @param description what the weights compute, as a sentence
 */
public record WeightTable(String description, List<Tap> inputs, List<Tap> outputs, ExactMatrix weights) {
    private static final int TRIAL_BITS = 128;

    /** Derives the weights by fitting a polynomial of the given monomials to the inputs. */
    static WeightTable fit(String description, List<List<Integer>> monomials, List<Tap> inputs, List<Tap> outputs) {
        return new WeightTable(
                description, inputs, outputs, PolynomialFit.weights(monomials, meanings(inputs), meanings(outputs)));
    }

    /** Joins tables of one output each. An input that several read gets one column. */
    static WeightTable stacked(String description, List<WeightTable> rows) {
        List<Tap> inputs =
                rows.stream().flatMap(row -> row.inputs.stream()).distinct().toList();
        return new WeightTable(
                description,
                inputs,
                rows.stream().map(row -> row.outputs.get(0)).toList(),
                ExactMatrix.of(rows.size(), inputs.size(), (row, input) -> {
                    int column = rows.get(row).inputs.indexOf(inputs.get(input));
                    return column < 0 ? Aprational.ZERO : rows.get(row).weights.get(0, column);
                }));
    }

    static List<Functional> meanings(List<Tap> taps) {
        return taps.stream().map(Tap::meaning).toList();
    }

    /**
     * Returns the highest total degree up to which every polynomial is reproduced. Each degree is tried on one polynomial
     * with random coefficients, in exact arithmetic (Freivalds's check), so a wrong weight passes with chance 2^-128.
     */
    public int exactDegree() {
        int dimension = inputs.get(0).meaning().dimension();
        Random random = new Random(0);
        int degree = 0;
        for (; degree <= Options.MAX_DEGREE + 2; degree++) {
            int total = degree;
            List<List<Integer>> monomials = MultiIndices.principal(dimension, degree).stream()
                    .filter(monomial -> MultiIndices.length(monomial) == total)
                    .toList();
            ExactMatrix polynomial = ExactMatrix.over(
                    BigInteger.ONE, monomials.size(), 1, (row, unused) -> new BigInteger(TRIAL_BITS, random));
            ExactMatrix computed = weights.times(
                    Functional.moments(meanings(inputs), monomials).times(polynomial));
            if (!computed.sameEntries(
                    Functional.moments(meanings(outputs), monomials).times(polynomial))) {
                break;
            }
        }
        return degree - 1;
    }

    /** Returns the power of the spacing with which the error falls: one less for each derivative taken. */
    public int order() {
        List<Measure> measures = outputs.get(0).meaning().terms().get(0).axes();
        return exactDegree()
                + 1
                - measures.stream().mapToInt(Measure::derivative).sum();
    }

    /** Returns the loop that applies the table as it stands. */
    public Loop loop() {
        Graph graph = new Graph();
        List<Node> values = inputs.stream().map(tap -> graph.load(tap.access())).toList();
        return Loop.of(
                Loop.Kind.OVERWRITE,
                IntStream.range(0, outputs.size())
                        .mapToObj(
                                row -> new Loop.Store(outputs.get(row).access(), graph.weighted(weights, row, values)))
                        .toList());
    }

    Routine routine(String name, Routine.@Nullable Registration registration) {
        return new Routine(name, description, parameters(), loop(), registration);
    }

    /** Returns a set with this table as its one routine. */
    KernelSet asSet(String name) {
        return KernelSet.of(name, description, List.of(routine("apply", null)));
    }

    /** Returns what the runtime must know to use this table, of one input array, as a {@link TransferKernel}. */
    Routine.Registration asTransfer(KernelId id) {
        Map<String, String> renamed = Map.of(
                inputs.get(0).operand().name(),
                "source",
                outputs.get(0).operand().name(),
                "target");
        return new Routine.Registration(id, TransferKernel.class, renamed, weights.infinityNorm(), stencil());
    }

    /** Returns the inputs' offsets in the form of {@link Kernel#stencil()}. */
    public String stencil() {
        return inputs.stream().map(tap -> MultiIndices.join(tap.offset(), ",")).collect(Collectors.joining(" "));
    }

    List<Parameter> parameters() {
        Map<Tap.Operand, List<Parameter>> byOperand = new LinkedHashMap<>();
        inputs.forEach(tap -> byOperand.computeIfAbsent(
                tap.operand(),
                operand -> operand.parameters(Routine.Type.INPUT, tap.offset().size())));
        outputs.forEach(tap -> byOperand.computeIfAbsent(
                tap.operand(),
                operand -> operand.parameters(Routine.Type.OUTPUT, tap.offset().size())));
        return byOperand.values().stream().flatMap(List::stream).toList();
    }
}
