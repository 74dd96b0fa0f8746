package org.ghostwright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Norms;
import org.ghostwright.SolveReport;
import org.ghostwright.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
    private static final String PROBLEM = """
            [domain]
            lo = [0, 0]
            hi = [1, "2*0.5"]
            cells = [16, 16]

            [[level]]
            ratio = 3
            regions = [{ lo = [0.25, 0.25], hi = [0.5, 0.5] }, { lo = [0.3, 0.3], hi = [0.75, 0.5] }]

            [equation]
            alpha = 2
            beta = 3
            rhs = "2*(x^2 + y) - 6"
            exact = "x^2 + y"

            [boundary]
            all = { dirichlet = "x^2 + y" }
            y = { neumann = 1 }
            y_lo = { robin = { a = 1, b = 2, value = "x^2 - 2" } }
            """;

    @TempDir
    Path directory;

    private CellProblem read(byte[] text, String... overrides) throws IOException {
        return (CellProblem)
                Problem.read(Files.write(directory.resolve("p.toml"), text), List.of(overrides), Engine.shared());
    }

    private CellProblem read(String... overrides) throws IOException {
        return read(PROBLEM.getBytes(StandardCharsets.UTF_8), overrides);
    }

    private static void assertSolvedExactly(CellProblem problem) {
        Field solution = Field.of(problem.hierarchy(), Values.POINT, "u");
        problem.solver().build().solve(problem.rhs(), solution);
        assertThat(solution.minus(problem.exact().orElseThrow()).summary().integralOfMagnitude())
                .isLessThan(1e-8);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "4, 1", "2, 0"})
    void theErrorAgainstAFormulaIsThatAgainstItsField(int order, int alpha) throws IOException {
        CellProblem problem = read(
                "equation.order=" + order,
                "equation.alpha=" + alpha,
                "boundary={ all = { neumann = 0 } }",
                "equation.exact=3 + sin(9*x)*y");
        Field solution = Field.of(problem.hierarchy(), problem.rhs().values(), "u");
        SolveReport report = problem.solver().build().solve(problem.rhs(), solution);
        Field error = solution.minus(problem.exact().orElseThrow());
        assertThat(problem.error(solution, report)).contains(alpha == 0 ? Norms.aboutMean(error) : Norms.of(error));
    }

    @Test
    void theNarrowestWallWinsAndRegionsAreJoined() throws IOException {
        assertThat(read().hierarchy().level(1).cells()).isEqualTo(8 * 4 * 9);
        assertSolvedExactly(read());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsByteOrderMarksAndWindowsLines(String charset) throws IOException {
        assertSolvedExactly(read(((char) 0xFEFF + PROBLEM.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
    }

    @Test
    void takesTheMeshAndCoefficientsFromAPlotfileBesideIt() throws IOException {
        Field stored = Field.of(read().hierarchy(), Values.POINT, "f", "b");
        read().rhs().copyTo(stored.component("f"));
        stored.component("b").fill((x, y, z) -> 3);
        Plotfile.write(directory.resolve("data"), stored, 0, false);
        assertSolvedExactly(read(
                "domain={plotfile='data'}",
                "level=[]",
                "equation.rhs={plotfile='data', variable='f'}",
                "equation.beta={plotfile='data', variable='b'}"));
        assertThatThrownBy(() -> read("level.1.ratio=2", "equation.rhs={plotfile='data', variable='f'}"))
                .hasMessageContaining("equation.rhs: the two meshes have different cells on level 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha = 2 | alpah = 2 | line 11: equation: unknown key \"alpah\"; did you mean \"alpha\"?",
                "[boundary] | [Boundary] | line 16: unknown key \"Boundary\"; did you mean \"boundary\"?",
                "beta = 3 | beta = | line 12 is not valid TOML",
                "beta = 3 | beta = true | line 12: equation.beta: it must be a number or a formula, but is true",
                "beta = 3 | order = 3 | the order must be 2, 4 or 6",
                "rhs = | #rhs = | the key \"rhs\" is missing",
                "[16, 16] | [16, 16.5] | domain.cells.2: it must be a whole number",
                "[16, 16] | [400000, 400000] | needs",
                "lo = [0, 0] | lo = [0] | it needs 2 coordinates",
                "0.75 | 1.75 | level.1.regions.2: along x it must rise within the domain",
                "{ neumann = 1 } | \"periodic\" | only one end of y is periodic",
                "y = { | z = { | unknown key \"z\"",
                "[equation] | [[level]]\\nregions = [{ lo = [0.25, 0.25], hi = [0.3, 0.3] }]\\n[equation] | level 2: box (24,24)..(29,29) is not nested",
                "[equation] | [solver]\\ntolerance = 2\\n[equation] | line 11: solver.tolerance: the tolerance must be",
                "beta = 3 | beta = \"3\\0\" | line 12 of p.toml is not UTF-8"
            })
    void namesTheLineAndTheCause(String from, String to, String message) {
        assertThatThrownBy(
                        () -> read(PROBLEM.replace(from, to.translateEscapes()).getBytes(StandardCharsets.ISO_8859_1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void overridesAreCheckedLikeTheFile() throws IOException {
        assertThat(read("domain.cells=[32, 8]", "equation.rhs=4*x", "solver.ordering=natural")
                        .rhs()
                        .summary()
                        .integral())
                .isCloseTo(2, within(1e-14));
        assertThatThrownBy(() -> read("solver.tolerence=1e-8"))
                .hasMessageContaining("--set solver.tolerence=1e-8: solver: unknown key");
    }

    @Test
    void readsACommentInWindows1252() throws IOException {
        assertSolvedExactly(
                read(("# 20 \u00B0C \u2013 caf\u00E9\n" + PROBLEM).getBytes(Charset.forName("windows-1252"))));
    }
}
