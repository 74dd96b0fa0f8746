package org.ghostwright.generator.internal.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.generator.InvalidRequestException;

/**
 * The one derivation: given these functionals of a polynomial, what are those? The answer is a matrix with a row for
 * each wanted functional and a column for each known one.
 */
public final class PolynomialFit {
    private PolynomialFit() {}

    /** Fits by unconstrained least squares, which with one known per monomial is {@code B = A' inverse(A)}. */
    public static ExactMatrix weights(List<List<Integer>> monomials, List<Functional> known, List<Functional> wanted) {
        return weights(monomials, known, wanted, List.of());
    }

    /** Fits along one axis, with the polynomial of the one degree that the knowns determine. */
    public static ExactMatrix alongAxis(List<Measure> known, List<Measure> wanted) {
        return weights(
                MultiIndices.principal(1, known.size() - 1),
                known.stream().map(Functional::of).toList(),
                wanted.stream().map(Functional::of).toList());
    }

    /**
     * Fits by least squares.
     *
     * @param exact the positions of the knowns that the polynomial must meet exactly
     * @throws InvalidRequestException if the knowns do not determine the polynomial
     */
    public static ExactMatrix weights(
            List<List<Integer>> monomials, List<Functional> known, List<Functional> wanted, List<Integer> exact) {
        int terms = monomials.size();
        if (known.size() < terms) {
            throw new InvalidRequestException("the stencil is not poised: it has " + known.size()
                    + " cells, but the polynomial has " + terms + " coefficients");
        }
        ExactMatrix basis = Functional.moments(known, monomials);
        ExactMatrix targets = Functional.moments(wanted, monomials);
        IntFunction<RuntimeException> notPoised = column -> notPoised(monomials.get(Math.min(column, terms - 1)));
        if (known.size() == terms) {
            return targets.times(basis.solve(identity(terms), notPoised));
        }
        // Lagrange's conditions for the least |A c - v| with C c = E v are [A'A C'; C 0] [c; m] = [A'; E] v.
        // Both sides are scaled by the square of A's denominator.
        BigInteger scale = basis.denominator();
        ExactMatrix normal = basis.transpose().times(basis);
        int size = terms + exact.size();
        ExactMatrix system = ExactMatrix.over(BigInteger.ONE, size, size, (i, j) -> {
            if (i < terms && j < terms) {
                return normal.numerator(i, j);
            }
            return i >= terms && j >= terms
                    ? BigInteger.ZERO
                    : basis.numerator(exact.get(Math.max(i, j) - terms), Math.min(i, j));
        });
        ExactMatrix right = ExactMatrix.over(BigInteger.ONE, size, known.size(), (i, j) -> {
            if (i < terms) {
                return basis.numerator(j, i).multiply(scale);
            }
            return exact.get(i - terms) == j ? scale : BigInteger.ZERO;
        });
        ExactMatrix coefficients =
                system.solve(right, notPoised).transpose().columnRange(0, terms).transpose();
        return targets.times(coefficients);
    }

    /**
     * Returns the monomials that the knowns tell apart. The others do not matter, unless a wanted functional feels them.
     *
     * @throws InvalidRequestException if one does; it names a polynomial on which every known is zero
     */
    public static List<List<Integer>> visible(
            List<List<Integer>> monomials, List<Functional> known, List<Functional> wanted) {
        ExactMatrix targets = Functional.moments(wanted, monomials);
        SortedMap<Integer, ExactMatrix> unseen =
                Functional.moments(known, monomials).nullVectors();
        for (ExactMatrix polynomial : unseen.values()) {
            ExactMatrix felt = targets.times(polynomial);
            if (IntStream.range(0, wanted.size())
                    .anyMatch(row -> felt.numerator(row, 0).signum() != 0)) {
                throw new InvalidRequestException(
                        "the given terms do not determine the answer: they cannot see the polynomial "
                                + Rationals.sum(
                                        monomials.size(),
                                        term -> polynomial.get(monomials.size() - 1 - term, 0),
                                        term -> spelt(monomials.get(monomials.size() - 1 - term)))
                                + ", on which all of them are 0 and a wanted term is not; give more terms, or lower the degree");
            }
        }
        return IntStream.range(0, monomials.size())
                .filter(column -> !unseen.containsKey(column))
                .mapToObj(monomials::get)
                .toList();
    }

    private static ExactMatrix identity(int size) {
        return ExactMatrix.over(BigInteger.ONE, size, size, (i, j) -> i == j ? BigInteger.ONE : BigInteger.ZERO);
    }

    private static String spelt(List<Integer> monomial) {
        return IntStream.range(0, monomial.size())
                .filter(axis -> monomial.get(axis) > 0)
                .mapToObj(axis -> "xyzwvu".charAt(axis) + (monomial.get(axis) > 1 ? "^" + monomial.get(axis) : ""))
                .collect(Collectors.joining(" "));
    }

    private static InvalidRequestException notPoised(List<Integer> monomial) {
        String name = spelt(monomial);
        return new InvalidRequestException("the stencil is not poised: on its cells the monomial "
                + (name.isEmpty() ? "1" : name) + " equals a combination of the others, so no fit is unique");
    }
}
