package org.ghostwright.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.family.Derivation;
import org.ghostwright.generator.internal.family.Options;

/**
 * An immutable description of weights: a family and its options, named and spelt as on the command line.
 *
 * <pre>{@code
 * Weights b = Recipe.of(Family.INTERPOLATION).with("degree", 4).with("dimension", 3).with("anchor", 2, -1, 0).weights();
 * }</pre>
 */
public final class Recipe {
    private static final int MAX_RANGE = 64;
    private static final Pattern RANGE = Pattern.compile("(\\d{1,4})\\s*-\\s*(\\d{1,4})");

    private final Family family;
    private final SortedMap<String, String> options;

    private Recipe(Family family, SortedMap<String, String> options) {
        this.family = family;
        this.options = options;
    }

    /** Returns a family with its default options. */
    public static Recipe of(Family family) {
        return new Recipe(family, new TreeMap<>());
    }

    /**
     * Returns this recipe with an option set.
     *
     * @throws InvalidRequestException if the family has no such option
     */
    public Recipe with(String option, String value) {
        List<String> known = derivation().options();
        if (!known.contains(option)) {
            throw new InvalidRequestException(
                    family + " has no option " + option + "; its options are " + String.join(", ", known));
        }
        SortedMap<String, String> changed = new TreeMap<>(options);
        changed.put(option, value);
        return new Recipe(family, changed);
    }

    /** Returns this recipe with an option set to one number, or to one for each axis. */
    public Recipe with(String option, int... values) {
        return with(option, Arrays.stream(values).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    }

    /**
     * Returns a recipe for every combination of the options' values.
     *
     * @param lists for each option, values and ranges as in {@code "2,4-6"}; {@code 2x2x1} is one value, per axis
     */
    public List<Recipe> withEach(Map<String, String> lists) {
        List<Recipe> recipes = List.of(this);
        for (Map.Entry<String, String> list : new TreeMap<>(lists).entrySet()) {
            recipes = recipes.stream()
                    .flatMap(recipe -> recipe.withEach(list.getKey(), list.getValue()).stream())
                    .toList();
        }
        return recipes;
    }

    private List<Recipe> withEach(String option, String values) {
        List<Recipe> recipes = new ArrayList<>();
        for (String value : values.split(",", -1)) {
            Matcher range = RANGE.matcher(value.strip());
            if (range.matches()) {
                int from = Integer.parseInt(range.group(1));
                int to = Integer.parseInt(range.group(2));
                if (to < from || to - from > MAX_RANGE) {
                    throw new InvalidRequestException(
                            option + " range " + range.group() + " must rise, by at most " + MAX_RANGE);
                }
                IntStream.rangeClosed(from, to).forEach(number -> recipes.add(with(option, number)));
            } else {
                recipes.add(with(option, value.strip().replaceAll("(?<=\\d)x(?=\\d)", ",")));
            }
        }
        return recipes;
    }

    /**
     * Derives the weights.
     *
     * @throws InvalidRequestException if an option is out of range or the stencil is not poised
     */
    public Weights weights() {
        return new Weights(this, derivation().table(options()));
    }

    Family family() {
        return family;
    }

    Derivation derivation() {
        return family.derivation();
    }

    Options options() {
        return new Options(options);
    }

    @Override
    public String toString() {
        return family + " " + options;
    }
}
