package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.graph.KernelSet;

/** A stencil that the user describes: what is given of a polynomial, and what is wanted of it. */
public final class Custom implements OneTable {
    private static final int MAX_COEFFICIENTS = 126;

    /** Java's methods take at most 255 arguments. */
    private static final int MAX_PARAMETERS = 250;

    @Override
    public List<String> options() {
        return List.of("given", "wanted", "degree", "dimension", "label");
    }

    @Override
    public String name(Options options) {
        String label = options.text("label", "custom");
        if (!label.matches("[a-z][a-z0-9]{0,19}(_[a-z0-9]{1,10}){0,3}")) {
            throw new InvalidRequestException(
                    "label must be short words of letters and digits, joined by underscores, but is \"" + label + "\"");
        }
        return label + "_p" + degree(options, terms(options, "given"));
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        WeightTable table = table(options);
        if (table.parameters().size() > MAX_PARAMETERS) {
            throw new InvalidRequestException(
                    "this kernel would have " + table.parameters().size() + " parameters, and the limit is "
                            + MAX_PARAMETERS + "; ask for fewer terms at a time");
        }
        return List.of(table.asSet(name(options)));
    }

    private static TermList terms(Options options, String option) {
        return TermList.parse(option, options.text(option, ""));
    }

    /** The default is the highest degree that has no more coefficients than there are terms. */
    private static int degree(Options options, TermList given) {
        int dimension = given.meanings().get(0).dimension();
        int fitting = (int) IntStream.rangeClosed(1, Options.MAX_DEGREE)
                .filter(degree ->
                        coefficients(dimension, degree) <= given.texts().size())
                .count();
        return options.integer("degree", fitting, 0, Options.MAX_DEGREE);
    }

    private static long coefficients(int dimension, int degree) {
        return Math.round(StencilShape.binomial(degree + dimension, dimension));
    }

    @Override
    public WeightTable table(Options options) {
        TermList given = terms(options, "given");
        TermList wanted = terms(options, "wanted");
        int dimension = options.integer("dimension", given.meanings().get(0).dimension(), 1, TermList.AXES.length());
        List.of(given, wanted).forEach(terms -> requireDimension(terms, dimension));
        int degree = degree(options, given);
        if (coefficients(dimension, degree) > MAX_COEFFICIENTS) {
            throw new InvalidRequestException("the degree " + degree + " has " + coefficients(dimension, degree)
                    + " coefficients in " + dimension + "D, and the limit is " + MAX_COEFFICIENTS);
        }
        List<List<Integer>> monomials = MultiIndices.principal(dimension, degree).stream()
                .sorted(Comparator.comparing(MultiIndices::length))
                .toList();
        List<Tap> inputs = inputs(given);
        // Wanted terms have an array each, since those of one row would overwrite each other in a shared one.
        List<Tap> outputs = IntStream.range(0, wanted.texts().size())
                .mapToObj(term -> operand("wanted", term, wanted.texts().size())
                        .at(List.of(), wanted.meanings().get(term)))
                .toList();
        List<List<Integer>> visible = PolynomialFit.visible(monomials, given.meanings(), wanted.meanings());
        if (visible.isEmpty()) {
            throw new InvalidRequestException(
                    "every term is 0 on the polynomials of degree " + degree + "; raise the degree");
        }
        return WeightTable.fit(
                "From " + named(given, inputs) + " to " + named(wanted, outputs) + ", exactly up to degree " + degree
                        + (visible.size() < inputs.size() ? ", by least squares." : "."),
                visible,
                inputs,
                outputs);
    }

    private static void requireDimension(TermList terms, int dimension) {
        for (int term = 0; term < terms.texts().size(); term++) {
            if (terms.meanings().get(term).terms().stream()
                    .anyMatch(part -> part.axes().size() != dimension)) {
                throw new InvalidRequestException(
                        "the term " + terms.texts().get(term) + " needs a place for each of " + dimension + " axes");
            }
        }
    }

    private static Tap.Operand operand(String name, int number, int count) {
        return new Tap.Operand(count == 1 ? name : name + (number + 1), 1);
    }

    /** A term lies in the cell that holds the middle of its first place. A face belongs to the cell above it. */
    private static List<Tap> inputs(TermList given) {
        List<List<Integer>> cells = new ArrayList<>();
        List<Functional> shapes = new ArrayList<>();
        for (Functional meaning : given.meanings()) {
            List<Integer> cell = meaning.terms().get(0).axes().stream()
                    .map(place ->
                            (int) Math.floorDiv((long) place.lo() + place.hi() + place.scale(), 2L * place.scale()))
                    .toList();
            cells.add(cell);
            shapes.add(new Functional(meaning.terms().stream()
                    .map(part -> new Functional.Term(
                            part.factor(),
                            IntStream.range(0, cell.size())
                                    .mapToObj(axis -> part.axes().get(axis).shifted(-cell.get(axis)))
                                    .toList()))
                    .toList()));
        }
        List<Functional> arrays = shapes.stream().distinct().toList();
        List<Tap> taps = new ArrayList<>();
        for (int term = 0; term < cells.size(); term++) {
            Tap tap = operand("given", arrays.indexOf(shapes.get(term)), arrays.size())
                    .at(cells.get(term), given.meanings().get(term));
            if (taps.contains(tap)) {
                throw new InvalidRequestException("the term " + given.texts().get(term) + " is given twice");
            }
            taps.add(tap);
        }
        return taps;
    }

    private static String named(TermList terms, List<Tap> taps) {
        return IntStream.range(0, taps.size())
                .mapToObj(term -> taps.get(term).operand().name()
                        + (taps.get(term).offset().isEmpty()
                                ? ""
                                : "(" + MultiIndices.join(taps.get(term).offset(), ",") + ")")
                        + " = " + terms.texts().get(term))
                .collect(Collectors.joining(", "));
    }

    @Override
    public int order(WeightTable table) {
        return IntStream.range(0, table.outputs().size())
                .map(row -> LeadingError.of(table, row).order())
                .min()
                .orElseThrow();
    }

    @Override
    public Map<String, List<String>> details(Options options, WeightTable table) {
        return Map.of(
                "leading_error",
                IntStream.range(0, table.outputs().size())
                        .mapToObj(row -> LeadingError.of(table, row).text())
                        .toList());
    }
}
