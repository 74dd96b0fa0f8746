package org.ghostwright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ghostwright.BadInputException;
import org.ghostwright.SpatialFunction;
import org.ghostwright.io.internal.formula.Formula;
import org.ghostwright.io.internal.formula.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static Term parse(String text) {
        return Formula.parse(text, Formula.NAMES);
    }

    @Test
    void rowsGiveBitwiseTheValuesOfPoints() {
        SpatialFunction function = parse(
                        "if(x*y < 0.2, sin(x + t)^5 / (2 + y), if(z > 0, exp(y - z), x)) - hypot(x, y)*z + x^2.5")
                .function(0.3);
        double[] xs = new Random(1).doubles(19).toArray();
        SpatialFunction.Rows rows = function.alongX(xs);
        for (double y : List.of(0.1, 0.9, 500.0, 0.1)) {
            for (double z : List.of(-1.0, 2.0)) {
                assertThat(rows.at(y, z))
                        .containsExactly(
                                Arrays.stream(xs).map(x -> function.at(x, y, z)).toArray());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2 | -4",
                "2^3^2 | 512",
                "x\u00a0+ y | 5",
                "2^-1 | 0.5",
                "1 - x - y | -4",
                "12 / x / y | 2",
                "x + y * z | 17",
                "(x + y) * -z | -25",
                "1.5e1 + .5 + t | 15.5",
                "if(x + 1 >= y, z, 1/0) | 5",
                "(x < y) + (x == 2) + (x != 2) | 2",
                "cos(pi) + log(exp(x)) | 1",
                "max(x, min(y, z)) | 3",
                "mod(-1, y) | 2",
                "hypot(y, 4) | 5"
            })
    void evaluates(String formula, double value) {
        assertThat(parse(formula).function(0).at(2, 3, 5)).isCloseTo(value, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2x | needs an operator at character 2",
                "sin(x | at character 6, but ends",
                "x ** 2 | at character 4",
                "sine(x) | did you mean \"sin\"",
                "PI | did you mean \"pi\"",
                "min(x) | takes 2 arguments",
                "System.exit(1) | unknown name"
            })
    void refuses(String formula, String message) {
        assertThatThrownBy(() -> parse(formula))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "x+", "sin(", "x^"})
    void refusesDepthBeforeTheStackOverflows(String piece) {
        assertThatThrownBy(() -> parse(piece.repeat(100_000) + "x"))
                .hasMessageContaining("more than 500 operations deep");
    }

    @Test
    void everyMutationParsesOrIsRefused() {
        Random random = new Random(1);
        String formula = "if(x <= 1.5e-3, sin(pi*y)^2, -max(z, .5)/2)";
        for (int trial = 0; trial < 5000; trial++) {
            StringBuilder mutant = new StringBuilder(formula);
            random.ints(2, 0, formula.length()).forEach(at -> mutant.setCharAt(at, (char) random.nextInt(200)));
            assertThat(catchThrowable(() -> parse(mutant.toString()).function(0).at(1, 2, 3)))
                    .matches(failure -> failure == null || failure instanceof BadInputException, mutant.toString());
        }
    }
}
