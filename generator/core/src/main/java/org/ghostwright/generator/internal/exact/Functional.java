package org.ghostwright.generator.internal.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Aprational;

/** A linear functional of polynomials: a sum of multiples of products of one {@link Measure} per axis. */
public record Functional(List<Term> terms) {
    /** A multiple of one product. */
    public record Term(Aprational factor, List<Measure> axes) {}

    public static Functional of(List<Measure> axes) {
        return new Functional(List.of(new Term(Aprational.ONE, axes)));
    }

    public static Functional of(Measure measure) {
        return of(List.of(measure));
    }

    public static Functional of(int dimension, IntFunction<Measure> axis) {
        return of(IntStream.range(0, dimension).mapToObj(axis).toList());
    }

    /** The average over, or the value at the centre of, a unit cell. */
    public static Functional cell(boolean average, List<Integer> offset) {
        return of(offset.size(), axis -> Measure.cell(average, offset.get(axis)));
    }

    /** The same for a fine cell, counted from the first child of cell 0. */
    public static Functional child(boolean average, List<Integer> offset, List<Integer> ratio) {
        return of(offset.size(), axis -> Measure.child(average, offset.get(axis), ratio.get(axis)));
    }

    public Functional plus(Functional other) {
        return new Functional(
                Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    public Functional times(Aprational factor) {
        return new Functional(terms.stream()
                .map(term -> new Term(term.factor.multiply(factor), term.axes))
                .toList());
    }

    public int dimension() {
        return terms.get(0).axes.size();
    }

    /** Returns each functional (a row) of each monomial (a column): Zhang's A and A', equations 18 and 19. */
    public static ExactMatrix moments(List<Functional> functionals, List<List<Integer>> monomials) {
        List<Term> terms = functionals.stream()
                .flatMap(functional -> functional.terms.stream())
                .toList();
        List<Measure> measures =
                terms.stream().flatMap(term -> term.axes.stream()).distinct().toList();
        int powers = 1 + monomials.stream().flatMap(List::stream).reduce(0, Math::max);
        ExactMatrix alongAxis = ExactMatrix.of(
                measures.size(), powers, (i, power) -> measures.get(i).moment(power));
        ExactMatrix factors = ExactMatrix.of(terms.size(), 1, (i, unused) -> terms.get(i).factor);

        int[][] measureRows = terms.stream()
                .map(term -> term.axes.stream().mapToInt(measures::indexOf).toArray())
                .toArray(int[][]::new);
        int[] firstTerm = new int[functionals.size() + 1];
        for (int i = 0; i < functionals.size(); i++) {
            firstTerm[i + 1] = firstTerm[i] + functionals.get(i).terms.size();
        }
        int dimension = functionals.get(0).dimension();
        BigInteger denominator = alongAxis.denominator().pow(dimension).multiply(factors.denominator());
        return ExactMatrix.over(denominator, functionals.size(), monomials.size(), (row, column) -> {
            BigInteger sum = BigInteger.ZERO;
            for (int term = firstTerm[row]; term < firstTerm[row + 1]; term++) {
                BigInteger product = factors.numerator(term, 0);
                for (int axis = 0; axis < dimension; axis++) {
                    product = product.multiply(alongAxis.numerator(
                            measureRows[term][axis], monomials.get(column).get(axis)));
                }
                sum = sum.add(product);
            }
            return sum;
        });
    }
}
