package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Norms;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Summary;
import org.ghostwright.Values;
import org.ghostwright.generator.Family;
import org.ghostwright.io.Plotfile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CommandsTest {
    private static final Path POISSON = Run.EXAMPLES.resolve("poisson.toml");

    @TempDir
    Path directory;

    @Test
    void theExampleIsSecondOrderOnThreeLevels() {
        JsonObject coarse = Run.json("solve", POISSON, "--repeat 2 --out", directory.resolve("a"));
        JsonObject fine =
                Run.json("solve", POISSON, "--set domain.cells=[256,256] --force --out", directory.resolve("a"));
        assertThat(coarse.get("kernels").getAsString())
                .isEqualTo(Boolean.getBoolean("ghostwright.vector") ? "vector" : "scalar");
        assertThat(coarse.getAsJsonArray("solve_seconds")).hasSize(2);
        for (String norm : List.of("error_max", "error_l1", "error_l2")) {
            assertThat(coarse.get(norm).getAsDouble() / fine.get(norm).getAsDouble())
                    .isBetween(3.8, 4.2);
        }
        JsonObject info = Run.json("info", directory.resolve("a"));
        assertThat(info.get("leaf_cells")).isEqualTo(fine.get("leaf_cells"));
        assertThat(info.getAsJsonObject("variables")
                        .getAsJsonObject("solution")
                        .get("integral")
                        .getAsDouble())
                .isCloseTo(Math.PI / 200, withinPercentage(0.1));
    }

    @Tag("slow")
    @Test
    void theInclusionStaysBetweenItsWallValues() {
        Run.json("solve", Run.EXAMPLES.resolve("inclusion.toml"), "--out", directory.resolve("a"));
        Summary solution = Plotfile.open(directory.resolve("a")).read().summary();
        assertThat(List.of(solution.min(), solution.max())).allMatch(value -> value > 0 && value < 1);
    }

    @Test
    void theInterfaceExamplesRun() {
        JsonObject circle = Run.json("solve", Run.EXAMPLES.resolve("circle.toml"), "--out", directory.resolve("a"));
        assertThat(circle.get("unknowns").getAsInt()).isEqualTo(10201 - 4 * 80);
        assertThat(circle.get("error_max").getAsDouble()).isLessThan(1e-4);
        assertThat(Run.json("sample", directory.resolve("a"), "--line 0,0:0.75,0 --count 2")
                        .getAsJsonArray("rows")
                        .get(1)
                        .getAsJsonArray()
                        .get(2)
                        .getAsDouble())
                .isCloseTo(1 + Math.log(1.5), within(3e-4));
        assertThat(Run.json("solve", Run.EXAMPLES.resolve("star.toml"), "--out", directory.resolve("b"))
                        .get("cycles")
                        .getAsInt())
                .isLessThan(16);
    }

    @Tag("slow")
    @Test
    void theTreeExampleRuns() {
        JsonObject tree = Run.json("evolve", Run.EXAMPLES.resolve("tree.toml"), "--out", directory.resolve("c"));
        assertThat(tree.get("error_max").getAsDouble()).isLessThan(1e-4);
        assertThat(tree.getAsJsonObject("variables")
                        .getAsJsonObject("u")
                        .get("integral")
                        .getAsDouble())
                .isCloseTo(0.52 * Math.PI, within(1e-6));
    }

    @Test
    void kernelsThatAreNotInStockAreDerived() {
        Run solve = Run.of(
                "solve", POISSON, "--set domain.cells=[32,32] --set level.1.ratio=5 --out", directory.resolve("a"));
        assertThat(solve.err()).contains("derived and interpreted");
        assertThat(solve.out()).contains("Converged");
        assertThat(Run.json(
                                "refine",
                                directory.resolve("a"),
                                "--values average --degree 7 --ratio 5,1 --out",
                                directory.resolve("b"))
                        .get("reduced_cells")
                        .getAsLong())
                .isZero();
        assertThat(Plotfile.open(directory.resolve("b")).read().summary().integral())
                .isCloseTo(
                        Plotfile.open(directory.resolve("a")).read().summary().integral(), within(1e-16));
    }

    @Test
    void noConvergenceGivesStatusThreeAndTheHistory() {
        Run run = Run.of("solve", POISSON, "--json --set solver.max_cycles=2 --out", directory.resolve("a"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("Residual history: 1.00e+00");
        assertThat(JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray("history"))
                .hasSize(3);
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weights --degree 99 | degree must be from 0 to 15",
                "weights --family laplacian --anchor 1 | laplacian has no option anchor",
                "weights --degre 4 | Unknown option",
                "generate --language cobol --out OUT | language must be one of java, c, fortran",
                "generate --language c --vector --out OUT | vector applies only to Java",
                "info missing | missing: no such file",
                "info PROBLEM | neither a plotfile's folder nor a whole HDF5 file of Chombo or AMReX",
                "refine . --out OUT | this folder is not a plotfile",
                "refine . --degree 40 --out OUT | the degree must be",
                "solve PROBLEM --set equation.beta=x-0.5 --out OUT | beta must be positive",
                "solve PROBLEM --set equation.rhs=log(x-0.5) --out OUT | the right side is NaN at x =",
                "solve PROBLEM --threads 0 --out OUT | threads must be",
                "reproduce zhang-9 | the tables are",
                "bench nothing | the benchmarks are"
            })
    void badInputGivesOneMessageAndNoOutput(String command, String message) {
        Run run = Run.of(Arrays.stream(command.split(" ", -1))
                .map(word -> Map.<String, Object>of("OUT", directory.resolve("a"), "PROBLEM", POISSON)
                        .getOrDefault(word, word))
                .toArray());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> !line.startsWith("Scalar kernels")))
                .singleElement()
                .asString()
                .contains(message);
        assertThat(run.out()).isEmpty();
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void weightsComeInEveryFormat() {
        JsonObject json = Run.json("weights --degree 4 --dim 1 --anchor=-2");
        assertThat(json.get("stencil").toString()).isEqualTo("[[0],[-1],[-2],[1],[2]]");
        assertThat(json.getAsJsonArray("weights").get(0).toString())
                .isEqualTo("[\"1\",\"11/64\",\"-3/128\",\"-11/64\",\"3/128\"]");
        assertThat(json.get("order").getAsInt()).isEqualTo(5);
        assertThat(Run.of("weights --family face-value --format csv").out().lines())
                .containsExactly(
                        "output,cells(-2),cells(-1),cells(0),cells(1),norm,order,multiplications,additions",
                        "faces,-1/12,7/12,7/12,-1/12,1.3333333333333333,4,2,3");
        assertThat(Run.of("weights --family face-value --format latex").out())
                .contains("cells(1) & $-\\frac{1}{12}$ \\\\");
    }

    @ParameterizedTest
    @EnumSource(
            value = Family.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"MULTIGRID", "CUSTOM"})
    void everyFamilyIsPrintedAndGenerated(Family family) {
        assertThat(Run.of("weights --family " + family).out())
                .containsPattern("norm [\\d.]+, order \\d+, multiplications");
        Run.json("generate --language c --family " + family + " --out", directory);
        assertThat(directory.resolve("kernels.h")).content().contains("KERNELS_FUNCTION void kernels_");
    }

    /** Taken as averages, the point values of a parabola would come out too low by h^2 / 16. */
    @Test
    void refineKeepsTheKindOfValuesThatAFileRecords() {
        SpatialFunction parabola = (x, y, z) -> x * x + y;
        for (Values values : Values.values()) {
            Field coarse =
                    Field.of(Hierarchy.of(Domain.unit(8, 8)), values, "u").fill(parabola);
            Plotfile.write(directory.resolve("a"), coarse, 0, true);
            Run.json("refine", directory.resolve("a"), "--force --out", directory.resolve("b"));
            Field fine = Plotfile.open(directory.resolve("b")).read();
            assertThat(fine.values()).isEqualTo(values);
            Field exact = Field.of(fine.hierarchy(), values, "u").fill(parabola);
            assertThat(Norms.of(fine.minus(exact)).max()).isLessThan(1e-13);
        }
    }

    @Test
    void reproducesAsJson() {
        assertThat(Run.json("reproduce zhang-2")
                        .getAsJsonArray("rows")
                        .get(0)
                        .getAsJsonObject()
                        .keySet())
                .containsExactly("case", "paper", "measured", "pass", "judged", "least", "most");
    }

    @Test
    void printsACompletionScript() {
        assertThat(Run.of("generate-completion").out()).contains("--smallest-norm");
    }

    @Test
    void benchSaysWhenNoPeerIsGiven() {
        assertThat(Run.of("bench amrex").err()).contains("No --peer mlmg", "No --peer quartic");
        assertThat(Run.of("bench launch").err()).contains("No --peer mlmg", "No --peer ghostwright");
    }

    @Test
    void theStencilIsChosenInProblemFilesAndInRefine() {
        String small = "--set domain.cells=[32,32] --set equation.order=4 --force --out";
        Path solved = directory.resolve("a");
        Set<Double> errors = new HashSet<>();
        Set<Double> peaks = new HashSet<>();
        for (String stencil : List.of("symmetric", "poised", "tensor", "least-squares")) {
            errors.add(Run.json("solve", POISSON, "--set solver.stencil=" + stencil, small, solved)
                    .get("error_l1")
                    .getAsDouble());
        }
        for (String stencil : List.of("symmetric", "poised", "tensor", "least-squares")) {
            Run.json("refine", solved, "--stencil", stencil, "--force --out", directory.resolve("b"));
            peaks.add(Plotfile.open(directory.resolve("b")).read().summary().max());
        }
        assertThat(errors).hasSize(4).allMatch(error -> error < 1e-4);
        assertThat(peaks).hasSize(4).allMatch(peak -> Math.abs(peak - 1) < 0.01);
        assertThat(Run.of("refine", solved, "--stencil star").err()).contains("symmetric, poised", "\"star\"");
        assertThat(Run.of("solve", POISSON, "--set solver.stencil=poised --out", directory.resolve("c"))
                        .err())
                .contains("stencil", "order is 2");
    }
}
