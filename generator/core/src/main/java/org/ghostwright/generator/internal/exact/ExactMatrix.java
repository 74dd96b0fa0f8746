package org.ghostwright.generator.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Aprational;

/**
 * An immutable matrix of rationals.
 *
 * <p>Entries come and go as {@link Aprational}, but are held as integers over one denominator: apfloat reduces every
 * result, at some ten microseconds each, and a large table takes millions of operations.
 */
public final class ExactMatrix {
    /** Gives the entry in a row and column. */
    @FunctionalInterface
    public interface Entries<T> {
        T at(int row, int column);
    }

    private final BigInteger[][] numerators;
    private final BigInteger denominator;

    private ExactMatrix(BigInteger[][] numerators, BigInteger denominator) {
        this.numerators = numerators;
        this.denominator = denominator;
    }

    public static ExactMatrix of(int rows, int columns, Entries<Aprational> entries) {
        BigInteger[][] tops = new BigInteger[rows][columns];
        BigInteger[][] bottoms = new BigInteger[rows][columns];
        BigInteger common = BigInteger.ONE;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Aprational entry = entries.at(row, column);
                tops[row][column] = entry.numerator().toBigInteger();
                bottoms[row][column] = entry.denominator().toBigInteger();
                common = leastCommonMultiple(common, bottoms[row][column]);
            }
        }
        BigInteger denominator = common;
        return over(denominator, rows, columns, (i, j) -> tops[i][j].multiply(denominator.divide(bottoms[i][j])));
    }

    /** Returns the matrix of the given numerators over a positive denominator. */
    public static ExactMatrix over(BigInteger denominator, int rows, int columns, Entries<BigInteger> numerators) {
        BigInteger[][] table = new BigInteger[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                table[row][column] = numerators.at(row, column);
            }
        }
        return new ExactMatrix(table, denominator);
    }

    public int rows() {
        return numerators.length;
    }

    public int columns() {
        return numerators[0].length;
    }

    public BigInteger numerator(int row, int column) {
        return numerators[row][column];
    }

    public BigInteger denominator() {
        return denominator;
    }

    public Aprational get(int row, int column) {
        return Rationals.of(numerators[row][column], denominator);
    }

    public String text(int row, int column) {
        return Rationals.text(numerators[row][column], denominator);
    }

    /** Returns every entry rounded once to a double. */
    public double[][] rounded() {
        return Arrays.stream(numerators)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(top -> Rationals.nearestDouble(top, denominator))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the largest sum of absolute values in a row, rounded once. */
    public double infinityNorm() {
        BigInteger largest = Arrays.stream(numerators)
                .map(row -> Arrays.stream(row).map(BigInteger::abs).reduce(BigInteger.ZERO, BigInteger::add))
                .reduce(BigInteger.ZERO, BigInteger::max);
        return Rationals.nearestDouble(largest, denominator);
    }

    public ExactMatrix transpose() {
        return over(denominator, columns(), rows(), (i, j) -> numerators[j][i]);
    }

    /** Returns the columns from {@code from} up to but not including {@code to}. */
    public ExactMatrix columnRange(int from, int to) {
        return over(denominator, rows(), to - from, (i, j) -> numerators[i][from + j]);
    }

    public ExactMatrix times(ExactMatrix right) {
        return over(denominator.multiply(right.denominator), rows(), right.columns(), (i, j) -> {
            BigInteger sum = BigInteger.ZERO;
            for (int k = 0; k < columns(); k++) {
                sum = sum.add(numerators[i][k].multiply(right.numerators[k][j]));
            }
            return sum;
        });
    }

    /** Returns the tensor product, in which this matrix's indices run fastest. */
    public ExactMatrix tensor(ExactMatrix slow) {
        return over(
                denominator.multiply(slow.denominator),
                rows() * slow.rows(),
                columns() * slow.columns(),
                (i, j) -> numerators[i % rows()][j % columns()].multiply(slow.numerators[i / rows()][j / columns()]));
    }

    public boolean sameEntries(ExactMatrix other) {
        if (rows() != other.rows() || columns() != other.columns()) {
            return false;
        }
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns(); j++) {
                if (!numerators[i][j]
                        .multiply(other.denominator)
                        .equals(other.numerators[i][j].multiply(denominator))) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Returns X with {@code this * X = right}, by Gauss-Jordan elimination.
     *
     * @param singular makes the exception to throw from the first column that depends on those before it
     */
    public ExactMatrix solve(ExactMatrix right, IntFunction<RuntimeException> singular) {
        int size = rows();
        BigInteger[][] work = over(
                        BigInteger.ONE,
                        size,
                        size + right.columns(),
                        (i, j) -> j < size
                                ? numerators[i][j].multiply(right.denominator)
                                : right.numerators[i][j - size].multiply(denominator))
                .numerators;
        Arrays.stream(work).forEach(ExactMatrix::removeCommonFactor);
        for (int column = 0; column < size; column++) {
            if (!clearColumn(work, column, column)) {
                throw singular.apply(column);
            }
        }
        BigInteger common = IntStream.range(0, size)
                .mapToObj(i -> work[i][i].abs())
                .reduce(BigInteger.ONE, ExactMatrix::leastCommonMultiple);
        return over(common, size, right.columns(), (i, j) -> work[i][size + j].multiply(common.divide(work[i][i])));
    }

    /** Returns, for each column that is a combination of those before it, a vector that this matrix maps to zero and that ends there. */
    public SortedMap<Integer, ExactMatrix> nullVectors() {
        BigInteger[][] work = over(BigInteger.ONE, rows(), columns(), this::numerator).numerators;
        List<Integer> pivots = new ArrayList<>();
        SortedMap<Integer, ExactMatrix> vectors = new TreeMap<>();
        for (int column = 0; column < columns(); column++) {
            if (clearColumn(work, pivots.size(), column)) {
                pivots.add(column);
                continue;
            }
            int free = column;
            BigInteger common = IntStream.range(0, pivots.size())
                    .mapToObj(row -> work[row][pivots.get(row)].abs())
                    .reduce(BigInteger.ONE, ExactMatrix::leastCommonMultiple);
            vectors.put(free, over(common, columns(), 1, (entry, unused) -> {
                int row = pivots.indexOf(entry);
                return entry == free
                        ? common
                        : row < 0
                                ? BigInteger.ZERO
                                : work[row][free].negate().multiply(common.divide(work[row][entry]));
            }));
        }
        return vectors;
    }

    /** Moves a pivot from a later row up to the given one, and clears the rest of its column. Returns whether there is one. */
    private static boolean clearColumn(BigInteger[][] work, int top, int column) {
        int pivot = top;
        while (pivot < work.length && work[pivot][column].signum() == 0) {
            pivot++;
        }
        if (pivot == work.length) {
            return false;
        }
        Collections.swap(Arrays.asList(work), top, pivot);
        for (int row = 0; row < work.length; row++) {
            if (row != top && work[row][column].signum() != 0) {
                eliminate(work[row], work[top], column);
            }
        }
        return true;
    }

    private static void eliminate(BigInteger[] row, BigInteger[] pivotRow, int column) {
        BigInteger shared = row[column].gcd(pivotRow[column]);
        BigInteger keep = pivotRow[column].divide(shared);
        BigInteger remove = row[column].divide(shared);
        Arrays.setAll(row, j -> row[j].multiply(keep).subtract(pivotRow[j].multiply(remove)));
        removeCommonFactor(row);
    }

    private static void removeCommonFactor(BigInteger[] row) {
        BigInteger factor = BigInteger.ZERO;
        for (int j = 0; j < row.length && !factor.equals(BigInteger.ONE); j++) {
            factor = factor.gcd(row[j]);
        }
        if (factor.compareTo(BigInteger.ONE) > 0) {
            for (int j = 0; j < row.length; j++) {
                row[j] = row[j].divide(factor);
            }
        }
    }

    private static BigInteger leastCommonMultiple(BigInteger a, BigInteger b) {
        return a.multiply(b.divide(a.gcd(b)));
    }
}
