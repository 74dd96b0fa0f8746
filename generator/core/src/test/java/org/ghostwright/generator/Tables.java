package org.ghostwright.generator;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.Rationals;

/** Spells weights as the sources print them. */
final class Tables {
    private Tables() {}

    /** Takes the options as in {@code "degree=4 anchor=2,0"}. */
    static Recipe recipe(String family, String options) {
        Recipe recipe = Recipe.of(Family.named(family));
        for (String option : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
            recipe = recipe.with(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        return recipe;
    }

    static String row(Weights weights, int output) {
        return IntStream.range(0, weights.inputs().size())
                .mapToObj(input -> weights.fraction(output, input))
                .collect(Collectors.joining(" "));
    }

    static String weight(Weights weights, int output, String array, Integer... offset) {
        return weights.fraction(output, weights.inputs().indexOf(new Weights.Cell(array, List.of(offset))));
    }

    /** Puts numerators over a denominator, in lowest terms. */
    static String over(long denominator, String numerators) {
        return Arrays.stream(numerators.split(" ", -1))
                .map(top -> Rationals.text(new BigInteger(top), BigInteger.valueOf(denominator)))
                .collect(Collectors.joining(" "));
    }
}
