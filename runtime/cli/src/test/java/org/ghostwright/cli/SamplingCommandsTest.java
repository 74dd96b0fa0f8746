package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Values;
import org.ghostwright.io.Plotfile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplingCommandsTest {
    @TempDir
    Path directory;

    private Path file;

    @BeforeEach
    void writeARotation() {
        Hierarchy mesh = Hierarchy.of(Domain.unit(16, 16, 16))
                .withLevel(3, List.of(Box.ofSize(8, 8, 8).refine(3)));
        Field field = Field.of(mesh, Values.AVERAGE, "u", "v", "w", "=r, squared");
        field.component("u").fill((x, y, z) -> 0.5 - y);
        field.component("v").fill((x, y, z) -> x - 0.5);
        field.component("=r, squared")
                .fill((x, y, z) -> (x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5) + (z - 0.5) * (z - 0.5));
        file = directory.resolve("field");
        Plotfile.write(file, field, 0, false);
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void samplesPointsLinesAndPlanes() throws IOException {
        Path points = Files.writeString(directory.resolve("p.csv"), "z;x;y\n0,5;0,49;0,3\n2;0;0\n");
        Run run = Run.of("sample", file, "--degree 2 --points", points);
        List<String> lines = run.out().lines().toList();
        assertThat(lines).hasSize(3).startsWith("x,y,z,u,v,w,\"'=r, squared\"").endsWith("0.0,0.0,2.0,NaN,NaN,NaN,NaN");
        assertThat(numbers(lines.get(1)))
                .containsExactly(new double[] {0.49, 0.3, 0.5, 0.2, -0.01, 0, 0.0401}, within(1e-14));
        assertThat(run.err()).contains("1 of 2 points are outside the domain", "point 2");
        assertThat(Run.of("sample", file, "--variable v --line 0.1,0.4,0.4:0.9,0.6,0.6 --count 5000")
                        .out()
                        .lines()
                        .skip(1)
                        .map(SamplingCommandsTest::numbers))
                .hasSize(5000)
                .allMatch(row -> Math.abs(row[3] - row[0] + 0.5) < 1e-14);
        assertThat(Run.of("sample", file, "--variable w --plane y=0.25 --count 2")
                        .out()
                        .lines())
                .containsExactly(
                        "x,y,z,w", "0.0,0.25,0.0,0.0", "1.0,0.25,0.0,0.0", "0.0,0.25,1.0,0.0", "1.0,0.25,1.0,0.0");
    }

    @Test
    void aBadRowFarDownPrintsNothing() throws IOException {
        Run run = Run.of(
                "sample",
                file,
                "--points",
                Files.writeString(directory.resolve("p.csv"), "0.5,0.5,0.5\n".repeat(20_000) + "0.5,x,0.5\n"));
        assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
        assertThat(run.err()).contains("line 20001: y must be");
    }

    @Tag("slow")
    @Test
    void pointsStreamThroughAHeapSmallerThanTheirNumbers() throws Exception {
        Path points = Files.writeString(directory.resolve("p.csv"), "1,0,1\n".repeat(1_500_000));
        Process process = new ProcessBuilder(
                        Run.inOwnProcess("-Xmx24m", "sample", file, "--variable w --points", points))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.inputReader().lines().count()).isEqualTo(1_500_001);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void tracesAndContoursIntoVtkFiles() throws IOException {
        Path out = directory.resolve("a.vtk");
        JsonObject line = Run.json("trace", file, "--variables u,v,w --from 0.8,0.5,0.3 --out", out)
                .getAsJsonArray("lines")
                .get(0)
                .getAsJsonObject();
        assertThat(line.get("ending").getAsString()).isEqualTo("closed");
        assertThat(line.get("length").getAsDouble()).isCloseTo(0.6 * Math.PI, within(1e-4));
        assertThat(Run.of("contour", file, "--variable u --value 0.1 --out", out)
                        .err())
                .contains("it exists");
        int points = Run.json("contour", file, "--variable u --value 0.1 --force --out", out)
                .getAsJsonArray("contours")
                .get(0)
                .getAsJsonObject()
                .get("points")
                .getAsInt();
        String text = Files.readString(out, StandardCharsets.ISO_8859_1);
        String head = "POINTS " + points + " double\n";
        int start = text.indexOf(head) + head.length();
        assertThat(text.substring(start + 24 * points)).startsWith("\nPOLYGONS ");
        assertThat(ByteBuffer.wrap(Files.readAllBytes(out)).getDouble(start + 24 * (points - 1) + 8))
                .isCloseTo(0.4, within(1e-12));
        assertThat(Run.of("contour", file, "--variable u --value 0 --force --out", file.resolve("Header"))
                        .err())
                .contains("did not write it");
    }

    @Test
    void picturesGrowLighterWithTheValue() throws IOException {
        Run.json("plot", file, "--variable v --plane z=0.9 --boxes --out", directory.resolve("a.png"));
        BufferedImage image = ImageIO.read(directory.resolve("a.png").toFile());
        assertThat(IntStream.range(0, 12)
                        .map(step -> image.getRGB(100 + 50 * step, 300) >> 8 & 0xFF)
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void solveAndEvolveDrawAndTablesAreDrawn() throws IOException {
        JsonObject solved =
                Run.json("solve", Run.EXAMPLES.resolve("poisson.toml"), "--plot --out", directory.resolve("s.plt"));
        Run.json(
                "plot",
                Files.writeString(directory.resolve("s.json"), solved.toString()),
                "--out",
                directory.resolve("again.png"));
        assertThat(directory.resolve("again.png")).hasSameBinaryContentAs(directory.resolve("s-residual.png"));
        Run.json(
                "plot",
                Files.writeString(
                        directory.resolve("t.csv"),
                        "# Made on Monday\nErrors of two runs\ncells;error\n\n32;1,6e-3\n64;1e-4\n"),
                "--out",
                directory.resolve("t.png"));
        Run.json(
                "evolve",
                Run.EXAMPLES.resolve("blob.toml"),
                "--plot --set evolve.end=0.01 --out",
                directory.resolve("e"));
        for (String picture : List.of("s.png", "t.png", "e/u-000000.png")) {
            assertThat(ImageIO.read(directory.resolve(picture).toFile()).getWidth())
                    .isGreaterThan(600);
        }
    }
}
