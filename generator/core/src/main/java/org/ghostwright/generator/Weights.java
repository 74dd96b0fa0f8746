package org.ghostwright.generator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apfloat.Aprational;
import org.ghostwright.generator.internal.family.Tap;
import org.ghostwright.generator.internal.family.WeightTable;

/** An exact table of weights, with a row for each output and a column for each input. */
public final class Weights {
    /**
     * A value that the weights read or write.
     *
     * @param array the name of the kernel's array that holds it
     * @param offset its place in that array, in cells
     */
    public record Cell(String array, List<Integer> offset) {}

    private final Recipe recipe;
    private final WeightTable table;

    Weights(Recipe recipe, WeightTable table) {
        this.recipe = recipe;
        this.table = table;
    }

    /** Returns a sentence that says what the weights compute. */
    public String description() {
        return table.description();
    }

    /** Returns the values read: the stencil. */
    public List<Cell> inputs() {
        return cells(table.inputs());
    }

    /** Returns the values written. */
    public List<Cell> outputs() {
        return cells(table.outputs());
    }

    /** Returns one weight, exactly. */
    public Aprational weight(int output, int input) {
        return table.weights().get(output, input);
    }

    /** Returns one weight in lowest terms, as in {@code "-3/128"}. */
    public String fraction(int output, int input) {
        return table.weights().text(output, input);
    }

    /** Returns the table with each weight rounded once to a double. */
    public double[][] rounded() {
        return table.weights().rounded();
    }

    /** Returns the largest sum of absolute weights in a row: the most that errors in the inputs can grow. */
    public double norm() {
        return table.weights().infinityNorm();
    }

    /** Returns the highest total degree up to which every polynomial is reproduced, found by trying them. */
    public int exactDegree() {
        return table.exactDegree();
    }

    /** Returns the order of accuracy achieved on smooth data. */
    public int order() {
        return recipe.derivation().order(table);
    }

    /** Returns what only some families have, by name: the {@code linear_weights} of WENO, for example. */
    public Map<String, List<String>> details() {
        return Collections.unmodifiableMap(new TreeMap<>(recipe.derivation().details(recipe.options(), table)));
    }

    @Override
    public String toString() {
        return description();
    }

    /** Returns the multiplications that the generated kernel takes for all outputs. */
    public int multiplications() {
        return recipe.derivation().loop(recipe.options()).multiplications();
    }

    /** Returns its additions and subtractions. */
    public int additions() {
        return recipe.derivation().loop(recipe.options()).additions();
    }

    private static List<Cell> cells(List<Tap> taps) {
        return taps.stream()
                .map(tap -> new Cell(tap.operand().name(), tap.offset()))
                .toList();
    }
}
