package org.ghostwright.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostwright.generator.Tables.over;
import static org.ghostwright.generator.Tables.recipe;
import static org.ghostwright.generator.Tables.row;
import static org.ghostwright.generator.Tables.weight;

import java.util.List;
import java.util.Objects;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fractions that the sources print. */
class PublishedWeightsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "laplacian | order=4 dimension=1 | 0 | 12 | -1 16 -30 16 -1",
                "laplacian | order=6 dimension=1 values=point | 0 | 180 | 2 -27 270 -490 270 -27 2",
                "laplacian | order=2 dimension=2 | 0 | 1 | 1 1 -4 1 1",
                "face-value | order=4 | 0 | 12 | -1 7 7 -1",
                "face-value | order=6 | 0 | 60 | 1 -8 37 37 -8 1",
                "upwind | order=5 | 1 | 60 | 2 -13 47 27 -3",
                "upwind | order=3 | 0 | 6 | 2 5 -1",
                "weno | order=5 | 0 | 6 | 2 -7 11 0 0",
                "weno | order=5 | 1 | 6 | 0 -1 5 2 0",
                "weno | order=5 | 2 | 6 | 0 0 2 5 -1",
                "weno | order=5 | 3 | 2 | 1 -4 3 0 0",
                "weno | order=5 | 5 | 2 | 0 0 -3 4 -1",
                "weno | order=5 | 7 | 1 | 0 1 -2 1 0",
                "face-gradient | order=4 | 0 | 12 | 1 -15 15 -1",
                "face-gradient | order=4 values=point | 0 | 24 | 1 -27 27 -1",
                "wall-ghost | order=4 | 0 | 12 | -77 43 -17 3 60",
                "wall-ghost | order=4 | 1 | 12 | -505 335 -145 27 300",
                "wall-ghost | order=4 wall=neumann | 0 | 10 | 5 9 -5 1 12",
                "wall-ghost | order=4 wall=neumann | 1 | 10 | -75 145 -75 15 60",
                "wall-ghost | order=4 wall=robin:0,1/2 | 0 | 10 | 5 9 -5 1 24",
                "wall-ghost | order=2 values=point | 0 | 3 | -6 1 8",
                "average-to-point | order=4 dimension=2 | 0 | 24 | -1 -1 28 -1 -1",
                "average-to-point | order=6 dimension=1 | 0 | 1920 | 9 -116 2134 -116 9",
                "point-to-average | order=4 dimension=1 | 0 | 24 | 1 22 1",
                "restriction | degree=3 dimension=1 | 0 | 16 | -1 9 9 -1",
                "restriction | degree=5 dimension=2 ratio=3 | 0 | 1 | 1",
                "basilisk-prolongation | dimension=1 | 1 | 32 | -3 30 5",
                "basilisk-prolongation | dimension=2 | 3 | 576 | -91 98 -61 98 296 146 -61 146 5",
                "basilisk-prolongation | dimension=3 | 7 | 1728 | -155 25 -143 25 214 55 -143 55 -95 25 214 55 214 412 262 55 262 121 -143 55 -95 55 262 121 -95 121 -11",
                "basilisk-restriction | dimension=1 | 0 | 16 | 9 9 -1 -1",
                "basilisk-restriction | dimension=2 | 0 | 32 | 10 10 10 10 -1 -1 -1 -1 -1 -1 -1 -1",
                "basilisk-restriction | dimension=1 leaves=both | 0 | 30 | 16 16 -1 -1",
                "basilisk-restriction | dimension=1 leaves=low | 0 | 1639 | 969 804 -53 -81",
                "basilisk-restriction | dimension=1 leaves=high | 0 | 1639 | 804 969 -53 -81",
                "hanging-node | ratio=2 | 0 | 24 | 3 6 -1 24 -8",
                "hanging-node | ratio=4 | 1 | 80 | 3 6 -1 0 0 120 -48 0 0"
            })
    void matches(String family, String options, int output, long denominator, String numerators) {
        assertThat(row(recipe(family, options).weights(), output)).isEqualTo(over(denominator, numerators));
    }

    /** Jiang and Shu (1996), table II and equations 3.2 to 3.4. */
    @Test
    void wenoHasThePublishedLinearWeightsAndIndicator() {
        Weights weno = recipe("weno", "").weights();
        assertThat(weno.details().get("linear_weights")).containsExactly("1/10", "3/5", "3/10");
        assertThat(weno.details().get("smoothness_indicator")).containsExactly("slope^2 + 13/12 curvature^2");
    }

    /** Abramowitz and Stegun, table 25.4, has the rule on a cell of width 2. */
    @Test
    void gaussRule() {
        double node = Double.parseDouble("0.77459666924148337704") / 2;
        assertThat(table(Catalogue.gaussRule())).isDeepEqualTo(new double[][] {
            {-node, 0, node}, {5.0 / 18, 8.0 / 18, 5.0 / 18}
        });
    }

    @Test
    void differencesAreBinomial() {
        assertThat(table(Catalogue.roughness(2))[0]).containsExactly(-1, 3, -3, 1);
        assertThat(table(Catalogue.cubicError())[0])
                .containsExactly(3.0 / 128, -12.0 / 128, 18.0 / 128, -12.0 / 128, 3.0 / 128);
    }

    private static double[][] table(KernelId id) {
        return Objects.requireNonNull(new InterpretedKernels().find(id, false)).as(double[][].class);
    }

    @Test
    void basiliskRestrictionIn3d() {
        assertThat(row(recipe("basilisk-restriction", "dimension=3").weights(), 0))
                .isEqualTo(("11/64 ".repeat(8) + "-1/64 ".repeat(24)).strip());
    }

    @Test
    void thornesGhostPointsOfChapter6() {
        assertThat(row(recipe("thorne-ghost", "dimension=2").weights(), 0)).isEqualTo("1/12 1/2 -1/20 2/3 0 -1/5 0");
        assertThat(row(recipe("thorne-ghost", "dimension=3").weights(), 0))
                .isEqualTo("5/384 5/64 -1/128 5/64 15/32 -3/64 -1/128 -3/64 3/640 2/3 0 0 0 -1/5 0 0 0");
    }

    @Test
    void thornesFluxOfSection43() {
        Weights flux = recipe("thorne-flux", "dimension=2").weights();
        assertThat(row(flux, 0)).isEqualTo("1/60 1/2 1/60 -1/6 -1/6 -1/10 -1/10");
        assertThat(weight(flux, 0, "fine", 1, -2)).isEqualTo("-1/10");
    }

    @ParameterizedTest
    @CsvSource({
        "centred,2",
        "ahead,2",
        "behind,2",
        "wall-behind,2",
        "wall-ahead,2",
        "one-ahead,1",
        "one-behind,1",
        "alone,0"
    })
    void thornesOneSidedCasesAreExactAtAnyRatio(String window, int degree) {
        for (int ratio = 2; ratio <= 5; ratio++) {
            assertThat(recipe("thorne-ghost", "dimension=3 window=centred," + window)
                            .with("ratio", ratio)
                            .weights()
                            .exactDegree())
                    .isEqualTo(degree);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void finiteVolumeStencilsReachTheirOrder(int order) {
        for (String values : List.of("average", "point")) {
            for (Recipe recipe : List.of(
                    recipe("face-value", ""), recipe("face-gradient", ""), recipe("laplacian", "dimension=3"))) {
                assertThat(recipe.with("order", order)
                                .with("values", values)
                                .weights()
                                .order())
                        .isEqualTo(order);
            }
            assertThat(recipe("wall-ghost", "wall=robin:2,3/7")
                            .with("order", order)
                            .with("values", values)
                            .weights()
                            .exactDegree())
                    .isEqualTo(order);
        }
        assertThat(recipe("average-to-point", "dimension=3")
                        .with("order", order)
                        .weights()
                        .order())
                .isEqualTo(order);
        assertThat(recipe("point-to-average", "dimension=3")
                        .with("order", order)
                        .weights()
                        .order())
                .isEqualTo(order);
        assertThat(recipe("restriction", "dimension=3 ratio=4,2,1")
                        .with("degree", order - 1)
                        .weights()
                        .order())
                .isEqualTo(order);
    }

    @Test
    void leafRestrictionsAndHangingNodesAreExactForQuadratics() {
        for (Recipe recipe : List.of(
                recipe("basilisk-restriction", "dimension=3 leaves=low,none,both"),
                recipe("basilisk-restriction", "leaves=high,low"),
                recipe("hanging-node", "ratio=4 window=behind"))) {
            assertThat(recipe.weights().exactDegree()).isEqualTo(2);
        }
    }
}
