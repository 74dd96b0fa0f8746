package org.ghostwright.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CustomTest {
    private static Recipe custom(String given, String wanted) {
        return Recipe.of(Family.CUSTOM).with("given", given).with("wanted", wanted);
    }

    private static String row(Weights weights, int output) {
        return IntStream.range(0, weights.inputs().size())
                .mapToObj(input -> weights.fraction(output, input))
                .collect(Collectors.joining(" "));
    }

    /** Fornberg, Generation of finite difference formulas on arbitrarily spaced grids (1988), Tables 1 to 4. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -4 -3 -2 -1 0 1 2 3 4;u_x;8;1/280 -4/105 1/5 -4/5 0 4/5 -1/5 4/105 -1/280
            -3 -2 -1 0 1 2 3;u_xx;6;1/90 -3/20 3/2 -49/18 3/2 -3/20 1/90
            -3 -2 -1 0 1 2 3;u_xxxx;4;-1/6 2 -13/2 28/3 -13/2 2 -1/6
            -5/2 -3/2 -1/2 1/2 3/2 5/2;u;6;3/256 -25/256 75/128 75/128 -25/256 3/256
            -3/2 -1/2 1/2 3/2;u_x;4;1/24 -9/8 9/8 -1/24
            0 1 2 3 4;u_x;4;-25/12 4 -3 4/3 -1/4
            0 1 2 3 4;u_xxx;2;-5/2 9 -12 7 -3/2
            -0.5 0.5 1.5 2.5;u_x;3;-23/24 7/8 1/8 -1/24
            """)
    void givesFornbergsTables(String places, String wanted, int order, String expected) {
        Weights weights =
                custom(places.replaceAll("\\S+", "u($0)"), wanted + "(0)").weights();
        assertThat(row(weights, 0)).isEqualTo(expected);
        assertThat(weights.order()).isEqualTo(order);
    }

    @Test
    void givesOurOwnInterpolationAndItsLeastSquaresForm() {
        Weights own = Recipe.of(Family.INTERPOLATION).with("degree", 3).weights();
        Function<Integer, String> cell = at -> (2 * at - 1) + "/2:" + (2 * at + 1) + "/2";
        String given = own.inputs().stream()
                .map(input -> input.offset().stream().map(cell).collect(Collectors.joining(",", "u(", ")")))
                .collect(Collectors.joining(" "));
        Weights described = custom(given, "u(-1/2:0,-1/2:0) u(0:1/2,-1/2:0)").weights();
        assertThat(List.of(row(described, 0), row(described, 1))).containsExactly(row(own, 0), row(own, 1));
        assertThat(described.inputs())
                .extracting(Weights.Cell::offset)
                .isEqualTo(own.inputs().stream().map(Weights.Cell::offset).toList());

        Weights tree = Recipe.of(Family.BASILISK_PROLONGATION).weights();
        String points = tree.inputs().stream()
                .map(input ->
                        "u(" + input.offset().get(0) + "," + input.offset().get(1) + ")")
                .collect(Collectors.joining(" "));
        assertThat(row(custom(points, "u(-1/4,-1/4)").with("degree", 2).weights(), 0))
                .isEqualTo(row(tree, 0));
    }

    @Test
    void termsOfOneShapeShareAnArray() {
        Weights hermite = custom("u(0) u_x(0) u(1) u_x(1)", "u(1/2)").weights();
        assertThat(hermite.inputs())
                .containsExactly(
                        new Weights.Cell("given1", List.of(0)),
                        new Weights.Cell("given2", List.of(0)),
                        new Weights.Cell("given1", List.of(1)),
                        new Weights.Cell("given2", List.of(1)));
        assertThat(row(hermite, 0)).isEqualTo("1/2 1/8 1/2 -1/8");
        assertThat(hermite.details()).containsEntry("leading_error", List.of("-1/384 h^4 u_xxxx"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u_xx(0,0)+u_yy(0,0)",
                " u_xx( 0, 0 ) + 2 * u_yy(0,0)/2\n",
                "3/2u_xx(0,0) - 0.5 U_XX(0,0)+u_yy(0,0)"
            })
    void anUnseenPolynomialThatNoWantedTermFeelsDoesNoHarm(String laplacian) {
        Weights weights = custom("u(0,0) u(1,0) u(-1,0) u(0,1) u(0,-1)", laplacian)
                .with("degree", 3)
                .weights();
        assertThat(row(weights, 0)).isEqualTo("-4 1 1 1 1");
        assertThat(weights.details()).containsEntry("leading_error", List.of("1/12 h^2 u_xxxx + 1/12 h^2 u_yyyy"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            u(0,0) u(1,0) u(-1,0) u(0,1) u(0,-1);u(1/2,1/2);cannot see the polynomial x y,
            u(-1/2) u(1/2);u(0);cannot see the polynomial x^2 - 1/4,
            u(0) u(1) u(0.0) u(2);u(3);u(0.0) is given twice
            u(0) u(1,0);u(0);u(1,0) needs a place for each of 1 axes
            u(0) u(1:0);u(0);must rise
            u(0)u(1);u(0);separated by spaces
            u(0) u(1/0);u(0);where a number
            u(0) u_y(1);u(0);a place for each axis
            u(0) u(1e9);u(0);where a number
            u(0) u(5000);u(0);within 1000 cells
            u(0);'';wanted needs from 1
            """)
    void aRefusalNamesItsCause(String given, String wanted, String cause) {
        assertThatThrownBy(() -> custom(given, wanted).with("degree", 2).weights())
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void twoStencilsNeedTwoLabels() {
        Recipe slope = custom("u(0) u(1)", "u_x(1/2)");
        Recipe mean = custom("u(0) u(1)", "u(1/2)");
        assertThatThrownBy(() ->
                        Generator.of(Language.C, "k", List.of(slope, mean)).sources())
                .hasMessageContaining("label");
        assertThat(Generator.of(Language.C, "k", List.of(slope, mean.with("label", "mean")))
                        .sources()
                        .get("k.h"))
                .contains("k_custom_p1(", "k_mean_p1(", "--given 'u(0) u(1)'");
    }

    /** This weight lies just above the middle between two floats, and its nearest double is that middle. */
    @Test
    void aSingleConstantIsRoundedOnce() {
        Recipe scaled = custom("u(0)", "u(0)+1/16777216*u(0)+1/999999999999999999*u(0)");
        assertThat(Generator.of(Language.C, "k", List.of(scaled))
                        .withPrecision("float")
                        .sources()
                        .get("k.h"))
                .contains("1.00000012e+00f")
                .doesNotContain("double");
    }
}
