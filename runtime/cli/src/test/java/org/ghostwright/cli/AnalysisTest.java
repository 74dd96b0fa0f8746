package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Norms;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;
import org.ghostwright.io.Numpy;
import org.ghostwright.io.Overview;
import org.ghostwright.io.Plotfile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Arrays, comparisons, derived variables, the folders of runs, pictures, and the habits of a shell. */
class AnalysisTest {
    private static final SpatialFunction CUBIC = (x, y, z) -> 1 + x * x * y + 3 * z;

    @TempDir
    Path directory;

    private Path plotfile(String name, Domain domain, Values values, SpatialFunction function, double time) {
        Box middle = domain.cells().grow(-domain.cells().size(0) / 4);
        Field field = Field.of(Hierarchy.of(domain).withLevel(2, List.of(middle.refine(2))), values, "u", "a b");
        field.component("u").fill(function);
        field.component("a b").fill((x, y, z) -> x < 0.3 ? 1e-3 : 1e3);
        Plotfile.write(directory.resolve(name), field, time, false);
        return directory.resolve(name);
    }

    private Path square() {
        return plotfile("square", Domain.unit(16, 16), Values.AVERAGE, CUBIC, 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--degree 4;32,24,40;0,0,0;1,1,1",
                "--level 0;16,12,20;0,0,0;1,1,1",
                "--region 0.26,0.5,0.1:0.5,1,0.1;8,12,1;0.25,0.5,0.1;0.5,1,0.125"
            })
    void anArrayHoldsTheAveragesOfItsCells(String options, String cells, String lo, String hi) {
        Path file = plotfile("cube", Domain.unit(16, 12, 20), Values.AVERAGE, CUBIC, 0);
        JsonObject result = Run.json("export", file, "--variable u", options, "--out", directory.resolve("u.npy"));
        Function<String, double[]> numbers =
                text -> Arrays.stream(text.replaceAll("[]\\[]", "").split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
        assertThat(numbers.apply(result.get("hi").toString())).containsExactly(numbers.apply(hi), within(1e-15));
        Domain part = Domain.of(
                numbers.apply(lo),
                numbers.apply(hi),
                Box.ofSize(Arrays.stream(numbers.apply(cells))
                        .mapToInt(size -> (int) size)
                        .toArray()));
        assertThat(Norms.ofError(
                                Numpy.read(directory.resolve("u.npy"), part, Values.AVERAGE),
                                CUBIC,
                                false,
                                Engine.shared())
                        .max())
                .isLessThan(1e-12);
    }

    @Test
    void numpyReadsOurArrayAndWeReadItsKinds() {
        Path file = square();
        Run.json("export", file, "--variable", new Run.Word("a b"), "--bounded --out", directory.resolve("ours.npy"));
        String mean = Run.python(directory, "numpy", """
                import numpy as np
                print(repr(float(np.load("ours.npy").mean())))
                ramp = np.arange(6).reshape(2, 3)
                for kind in "<f8 >f4 <i8 >i2 <u4 u1".split():
                    np.save("kind" + kind[-2:], ramp.astype(kind))
                np.save("kindF", np.asfortranarray(ramp))
                np.lib.format.write_array(open("kind2.npy", "wb"), ramp, version=(2, 0))
                np.save("complex", ramp * 1j)
                """);
        assertThat(Double.parseDouble(mean))
                .isCloseTo(Overview.of(file, List.of("a b")).variables().get(0).integral(), within(1e-11));
        for (String kind : List.of("f8", "f4", "i8", "i2", "u4", "u1", "F", "2")) {
            assertThat(Numpy.read(directory.resolve("kind" + kind + ".npy"), Domain.unit(3, 2), Values.POINT)
                            .patch(0, 0, 0)
                            .get(2, 1, 0))
                    .isEqualTo(5);
            assertThat(Numpy.read(directory.resolve("kind" + kind + ".npy"), Domain.unit(3, 2), Values.POINT)
                            .patch(0, 0, 0)
                            .get(0, 1, 0))
                    .isEqualTo(3);
        }
        assertThatThrownBy(() -> Numpy.read(directory.resolve("complex.npy"), Domain.unit(3, 2), Values.POINT))
                .hasMessageContaining("real or whole numbers");
        assertThatThrownBy(() -> Numpy.read(directory.resolve("kindF.npy"), Domain.unit(2, 3), Values.POINT))
                .hasMessageContaining("its shape is (2, 3), but the base level needs (3, 2)");
        Run.json("export", file, "--variable u --force --out", directory.resolve("ours.npy"));
        assertThat(Run.of("export", file, "--variable u --out", directory.resolve("u.csv"))
                        .err())
                .contains("end the name in .npy");
        assertThat(Run.of("export", file, "--variable u --force --out", directory.resolve("kindf8.npy"))
                        .err())
                .contains("did not write it");
    }

    @Test
    void aDamagedArrayIsReadOrRefused() throws IOException {
        Run.json("export", square(), "--variable u --level 0 --out", directory.resolve("u.npy"));
        byte[] whole = Files.readAllBytes(directory.resolve("u.npy"));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(300) : whole.length);
            bytes[random.nextInt(Math.min(80, bytes.length))] = (byte) random.nextInt();
            try {
                Numpy.read(Files.write(directory.resolve("damaged"), bytes), Domain.unit(16, 16), Values.POINT);
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 499);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "solve;regions = [{ lo = [0.25, 0.25], hi = [0.5, 0.5] }]",
                "solve;where = 'rhs > 1.5'",
                "evolve;where = 'u > 1.5'"
            })
    void aProblemTakesAnArrayOnItsBaseLevel(String command, String level) throws IOException {
        Run.json("export", square(), "--variable u --level 0 --out", directory.resolve("u.npy"));
        Path problem = Files.writeString(
                directory.resolve("p.toml"),
                "domain = { lo = [0, 0], hi = [1, 1], cells = [16, 16] }\nlevel = [{ " + level + " }]\n"
                        + (command.equals("solve")
                                ? "equation = { order = 4, rhs = @, beta = @ }"
                                : "evolve = { initial = @, velocity = [@, 0], end = 0.01 }"));
        String text = Files.readString(problem);
        Files.writeString(problem, text.replace("@", "{ array = 'u.npy' }"));
        Run.json(command, problem, "--out", directory.resolve("a"));
        Files.writeString(problem, text.replace("@", "'1 + x*x*y'"));
        Run.json(command, problem, "--out", directory.resolve("b"));
        assertThat(Run.json("compare", directory.resolve("a"), directory.resolve("b"))
                        .get("max")
                        .getAsDouble())
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "AVERAGE,AVERAGE,32,CARTESIAN",
        "AVERAGE,AVERAGE,20,CARTESIAN",
        "POINT,POINT,24,CARTESIAN",
        "AVERAGE,POINT,16,CARTESIAN",
        "AVERAGE,AVERAGE,32,CYLINDRICAL"
    })
    void oneCubicOnUnlikeMeshesDiffersByNothing(
            Values first, Values second, int cells, Domain.Coordinates coordinates) {
        Path coarse = plotfile("a", Domain.unit(16, 16).withCoordinates(coordinates), first, CUBIC, 0);
        Path fine = plotfile("b", Domain.unit(cells, cells).withCoordinates(coordinates), second, CUBIC, 0);
        Run.json("compare", fine, coarse, "--variable u --tolerance 1e-12");
    }

    @Test
    void threeRunsGiveTheOrderOfTheirError() {
        List<Path> runs = IntStream.of(16, 24, 48)
                .mapToObj(n ->
                        plotfile("n" + n, Domain.unit(n, n), Values.AVERAGE, (x, y, z) -> x * y + Math.pow(n, -3), 0))
                .toList();
        JsonObject u = Run.json("compare --variable u", runs.get(2), runs.get(0), runs.get(1))
                .getAsJsonObject("variables")
                .getAsJsonObject("u");
        assertThat(u.get("l1").getAsDouble()).isCloseTo(Math.pow(16, -3) - Math.pow(24, -3), within(1e-14));
        assertThat(u.getAsJsonObject("order").get("l2").getAsDouble()).isCloseTo(3, within(1e-6));
        assertThat(Run.of("compare --variable u --tolerance 1e-4", runs.get(0), runs.get(1))
                        .status())
                .isEqualTo(1);
        assertThat(Run.of("compare --variable v=u/0-u/0 --tolerance 1", runs.get(0), runs.get(0))
                        .status())
                .isEqualTo(1);
        Path wider = plotfile(
                "wider",
                Domain.of(new double[] {0, 0}, new double[] {2, 1}, Box.ofSize(16, 16)),
                Values.AVERAGE,
                CUBIC,
                0);
        assertThat(Run.of("compare", runs.get(0), wider).err()).contains("on one domain");
    }

    @Test
    void aVariableMayBeDerived() {
        Path file = plotfile("points", Domain.unit(16, 16), Values.POINT, (x, y, z) -> 3 * x, 4);
        Field derived = Plotfile.open(file).read(List.of("speed = hypot(u, t*x) + if({a b} >= 1, 0, 0)", "u"));
        assertThat(Norms.ofError(derived.component("speed"), (x, y, z) -> 5 * x, false, Engine.shared())
                        .max())
                .isLessThan(1e-15);
        assertThat(Run.of("sample --line 0.5,0.5:0.6,0.5 --count 2 --method compact --variable =1+1=u", file)
                        .err())
                .contains("there is no variable");
        assertThat(Run.of("sample --line 0.5,0.5:0.6,0.5 --count 2 --method compact --variable +twice=2*u", file)
                        .out())
                .startsWith("x,y,'+twice")
                .contains("0.5,0.5,3.0");
        assertThat(Run.of("info --variable s=uu", file).err()).contains("\"uu\"");
        assertThat(Run.json("trace --variables a=max(u,1),b=0 --from 0.1,0.5", file)
                        .get("lines")
                        .toString())
                .contains("0.9");
    }

    @Test
    void theFolderOfARunGivesATimeSeriesAndFrames() throws IOException {
        Path run = directory.resolve("run");
        JsonObject result = Run.json(
                "evolve",
                Run.EXAMPLES.resolve("blob.toml"),
                "--set domain.cells=[16,16] --set evolve.end=0.1 --set evolve.plot_interval=0.05 --plot --out",
                run);
        assertThat(run.toFile().list((folder, name) -> name.startsWith("plt"))).hasSize(3);
        assertThat(run.resolve("u-000000.png")).exists();
        long steps = result.get("steps").getAsLong();
        assertThat(Files.readAllLines(Plotfile.inRun(run).get(2).resolve("Header")))
                .contains(steps + " " + steps + " " + steps);
        assertThat(Run.of("info", run).out().lines().map(line -> line.split(",", -1)[0]))
                .containsExactly("t", "0.0", "0.05", "0.1");
        assertThat(Run.of("sample --line 0,0:1,1 --count 2", run).out().lines())
                .hasSize(7)
                .first()
                .isEqualTo("t,x,y,u");
        assertThat(Run.json("plot", run, "--out", directory.resolve("movie/u.svg"))
                        .getAsJsonArray("frames"))
                .hasSize(3);
        assertThat(directory.resolve("movie/u-0002.svg")).exists();
        assertThat(Run.of("refine", run).err()).contains("the folder of a run");
    }

    @Test
    void refineReportsAChangeOfSign() {
        Path file = square();
        Run plain = Run.of("refine", file, "--out", directory.resolve("a"));
        assertThat(plain.err()).contains("a b changes its sign", "--bounded").doesNotContain("u leaves");
        assertThat(Run.json("refine --bounded", file, "--out", directory.resolve("b"))
                        .getAsJsonObject("out_of_range")
                        .size())
                .isZero();
    }

    @Test
    void aPictureHasItsFormatSizeAndScale() throws Exception {
        Path file = square();
        Run.json(
                "plot",
                file,
                "--variable",
                new Run.Word("<i>&\1={a b}"),
                "--scale log --out",
                directory.resolve("a.svg"));
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(directory.resolve("a.svg").toFile());
        assertThat(svg.getDocumentElement().getTextContent()).contains("<i>&?", "0.001", "1000");
        Run.json(
                "plot",
                file,
                "--variable v=x --colour-map grey --range 0:0.1 --region 0.5,0:1,0.5 --size 600x500 --out",
                directory.resolve("a.png"));
        BufferedImage image = ImageIO.read(directory.resolve("a.png").toFile());
        assertThat(List.of(image.getWidth(), image.getHeight(), image.getRGB(120, 250)))
                .containsExactly(600, 500, 0xFFFFFFFF);
        Run.json("plot", file, "--variable v=-x --scale symlog --force --out", directory.resolve("a.svg"));
        assertThat(Run.of("plot", file, "--variable v=-x --scale log --out", directory.resolve("b.png"))
                        .err())
                .contains("symlog");
        assertThat(Run.of("plot", file, "--variable u --out", directory.resolve("a.pdf"))
                        .err())
                .contains(".png or as .svg");
        assertThat(directory.resolve("a.pdf")).doesNotExist();
    }

    private Run shell(String script) {
        List<String> command = new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", script, "bash"));
        command.addAll(Run.inOwnProcess(Run.QUICK));
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "bash is not installed");
        return Run.of(new ProcessBuilder(command).directory(directory.toFile()));
    }

    @Test
    void pointsComeFromAPipeAndAClosedOneEndsQuietly() {
        square();
        Run run = shell(
                "printf 'x;y\\n[m];km\\n0,5;0,25\\n' | \"$@\" sample square --variable u --points - && \"$@\" sample square --plane --count 100000 | head -1"
                        + " && \"$@\" refine square/Header --bounded > /dev/null");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines()).hasSize(3).element(1).asString().startsWith("0.5,0.25,1.06");
        assertThat(run.err()).doesNotContain("ghostwright:", "Exception");
        assertThat(directory.resolve("square-refined.plt")).exists();
    }

    @Test
    void aMachineWithoutFontsGetsAnError() throws IOException {
        square();
        Files.writeString(directory.resolve("none.conf"), "<fontconfig></fontconfig>");
        assumeTrue(OS.LINUX.isCurrentOs(), "only Linux takes its fonts from fontconfig");
        Run run = shell(
                "FONTCONFIG_FILE=$PWD/none.conf JAVA_TOOL_OPTIONS=-Duser.home=$PWD \"$@\" plot square --variable u");
        assertThat(run.err()).contains("needs fonts").doesNotContain("\tat ");
        assertThat(run.status()).isEqualTo(2);
    }

    @Tag("slow")
    @Test
    void vtkOpensTheContourOfAVariableWithASpaceInItsName() {
        Run.json("contour", square(), "--value 1 --variable", new Run.Word("a b"), "--out", directory.resolve("a.vtk"));
        assertThat(
                        Run.python(
                                directory,
                                "vtk",
                                "import vtk; r = vtk.vtkPolyDataReader(); r.SetFileName('a.vtk'); r.Update(); print(r.GetOutput().GetCellData().GetArray(0).GetRange())"))
                .startsWith("(1.0, 1.0)");
    }
}
