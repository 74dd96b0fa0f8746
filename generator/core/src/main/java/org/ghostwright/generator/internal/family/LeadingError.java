package org.ghostwright.generator.internal.family;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apfloat.Aprational;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.Rationals;

/**
 * The first terms of Taylor's series, about the origin, of what a row of weights gives less what it stands for. A derivative is
 * taken with the spacing h as its unit, so its order is less by one for each.
 */
record LeadingError(int order, String text) {
    private static final int LAST_DEGREE = Options.MAX_DEGREE + 2;

    static LeadingError of(WeightTable table, int row) {
        Functional wanted = table.outputs().get(row).meaning();
        int derivatives = wanted.terms().stream()
                .mapToInt(term ->
                        term.axes().stream().mapToInt(Measure::derivative).sum())
                .min()
                .orElseThrow();
        for (int degree = 0; degree <= LAST_DEGREE; degree++) {
            int total = degree;
            List<List<Integer>> monomials = MultiIndices.principal(wanted.dimension(), degree).stream()
                    .filter(monomial -> MultiIndices.length(monomial) == total)
                    .toList();
            ExactMatrix computed =
                    table.weights().times(Functional.moments(WeightTable.meanings(table.inputs()), monomials));
            ExactMatrix exact = Functional.moments(List.of(wanted), monomials);
            int order = degree - derivatives;
            String text = Rationals.sum(
                    monomials.size(),
                    term -> computed.get(row, term).subtract(exact.get(0, term)).divide(factorial(monomials.get(term))),
                    term -> (order == 0 ? "" : order == 1 ? "h " : "h^" + order + " ")
                            + derivative(monomials.get(term)));
            if (!text.isEmpty()) {
                return new LeadingError(order, text);
            }
        }
        return new LeadingError(LAST_DEGREE + 1 - derivatives, "none up to degree " + LAST_DEGREE);
    }

    private static Aprational factorial(List<Integer> powers) {
        return Rationals.of(
                powers.stream()
                        .flatMapToLong(power -> LongStream.rangeClosed(1, power))
                        .reduce(1, Math::multiplyExact),
                1);
    }

    private static String derivative(List<Integer> powers) {
        return IntStream.range(0, powers.size())
                .mapToObj(axis -> TermList.AXES.substring(axis, axis + 1).repeat(powers.get(axis)))
                .collect(Collectors.joining("", "u_", ""));
    }
}
