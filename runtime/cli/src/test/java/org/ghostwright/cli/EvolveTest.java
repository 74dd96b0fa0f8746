package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.io.Checkpoint;
import org.ghostwright.io.Plotfile;
import org.ghostwright.io.TimeProblem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvolveTest {
    private static final Path BLOB = Run.EXAMPLES.resolve("blob.toml");
    private static final String OPTIONS =
            "--set domain.cells=[16,16] --set evolve.diffusivity=1e-3 --set evolve.end=0.3 --set evolve.plot_interval=0.1 --set evolve.checkpoint_steps=1 --out";

    @TempDir
    Path directory;

    private static Map<String, ByteBuffer> contents(Path folder) throws IOException {
        Map<String, ByteBuffer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    static long lastCheckpoint(Path folder) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> name.startsWith("chk"))
                .mapToLong(name -> Long.parseLong(name.substring(3)))
                .max()
                .orElse(0);
    }

    @Tag("slow")
    @Test
    void aRunThatIsKilledEndsBitwiseAsAnUnbrokenOne() throws Exception {
        assertThat(Run.json("evolve", BLOB, OPTIONS, directory.resolve("whole")).getAsJsonArray("plotfiles"))
                .hasSize(4);
        Path broken = directory.resolve("broken");
        List<String> command = Run.inOwnProcess("-Xmx512m", "evolve", BLOB, "--restart", OPTIONS, broken);
        Random random = new Random(1);
        for (int kill = 1; kill <= 4; kill++) {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(directory.resolve("log").toFile())
                    .start();
            while (process.isAlive() && lastCheckpoint(broken) < 12L * kill) {
                Thread.sleep(1);
            }
            Thread.sleep(random.nextInt(20));
            assertThat(process.destroyForcibly().waitFor())
                    .as(Files.readString(directory.resolve("log")))
                    .isNotIn(0, 1, 2, 3);
        }
        Run.json("evolve", BLOB, "--restart --threads 1", OPTIONS, broken);
        assertThat(contents(broken)).isEqualTo(contents(directory.resolve("whole")));
    }

    @Test
    void anEarlierRunIsKeptUnlessTold() throws IOException {
        Path out = directory.resolve("a");
        Run.json("evolve", BLOB, "--set evolve.end=0.01 --out", out);
        Map<String, ByteBuffer> before = contents(out);
        assertThat(Run.of("evolve", BLOB, "--out", out).err()).contains("it holds an earlier run");
        assertThat(Run.of("evolve", BLOB, "--force --set evolve.courant=-1 --out", out)
                        .err())
                .contains("Courant number must be positive");
        assertThat(Run.of("evolve", BLOB, "--restart --set domain.hi=[2,2] --out", out)
                        .err())
                .contains("another domain");
        assertThat(Run.of("solve", BLOB, "--out", directory.resolve("b")).err()).contains("it is a problem for evolve");
        assertThat(contents(out)).isEqualTo(before);
        Files.writeString(out.resolve("notes.txt"), "mine");
        Run.json("evolve", BLOB, "--force --set evolve.end=0.01 --set evolve.max_step=1 --out", out);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("Ghostwright-series", "notes.txt", "plt000000", "plt000002", "chk000002");
    }

    private Path channel() throws IOException {
        return Files.writeString(directory.resolve("channel.toml"), """
                domain = { lo = [0], hi = [2], cells = [64] }
                level = [{ ratio = 3, where = "u > 0.05" }]
                boundary = { x_lo = { dirichlet = 0 }, x_hi = "outflow" }
                [evolve]
                velocity = ["1 + x/2"]
                initial = "exp(-40*(x - 0.7)^2)"
                end = 0.5
                """);
    }

    @Test
    void aVelocityFromAPlotfileFollowsTheRegridding() throws IOException {
        Path file = channel();
        Run.json(
                "evolve",
                file,
                "--set level=[] --set evolve.initial=1+x/2 --set evolve.end=1e-3 --out",
                directory.resolve("v"));
        Path stored = Files.writeString(
                directory.resolve("stored.toml"),
                Files.readString(file).replace("\"1 + x/2\"", "{ plotfile = \"v/plt000000\", variable = \"u\" }"));
        // The flow stretches the pulse by exp(t / 2).
        String exact = "--set evolve.exact=exp(-t/2-40*((x+2)*exp(-t/2)-2.7)^2) --out";
        assertThat(Run.json("evolve", stored, exact, directory.resolve("a"))
                        .get("error_max")
                        .getAsDouble())
                .isLessThan(5e-4);
        assertThat(Run.of("evolve", stored, "--set domain.cells=[32] --out", directory.resolve("b"))
                        .err())
                .contains("the plotfile has the base cells");
    }

    @Test
    void aRestartKeepsTheBitsWhileStepsAreRedoneAndGrow() throws IOException {
        Path file = channel();
        String options = "--set evolve.velocity=[\"if(t<0.4,3*sin(9*t),0.1)\"] --set evolve.plot_interval=0.25";
        Run.json("evolve", file, options, "--set evolve.max_step=1 --out", directory.resolve("whole"));
        Run.json(
                "evolve",
                file,
                options,
                "--set evolve.max_step=1 --set evolve.end=0.25 --out",
                directory.resolve("parts"));
        Run.json("evolve", file, options, "--set evolve.max_step=1 --restart --out", directory.resolve("parts"));
        assertThat(contents(directory.resolve("parts"))).isEqualTo(contents(directory.resolve("whole")));
    }

    @Test
    void anUnstableRunAndAnOutflowWallWithoutAFlowAreBadInput() throws IOException {
        Run unstable = Run.of(
                "evolve", channel(), "--set evolve.courant=5 --set evolve.max_step=1 --out", directory.resolve("a"));
        assertThat(unstable.status()).isEqualTo(2);
        assertThat(unstable.err()).contains("the run is unstable");
        assertThat(Run.of(
                                "solve",
                                Run.EXAMPLES.resolve("poisson.toml"),
                                "--set boundary.x_hi=outflow --out",
                                directory.resolve("b"))
                        .err())
                .contains("boundary.x_hi", "an outflow wall needs a flow");
    }

    /** Every later release must pass this with the same files. */
    @Test
    void goesOnFromACheckpointOfFormatOne() {
        Checkpoint stored = Checkpoint.read(Path.of("src/test/resources/checkpoint-1"));
        assertThat(stored.clock()).isEqualTo(new Evolution.Clock(2, 0.0625, 0.03125, 16));
        Evolution evolution = TimeProblem.read(BLOB, List.of("domain.cells=[8,8]"), Engine.shared())
                .resume(stored);
        evolution.advanceTo(0.1);
        assertThat(evolution.field().summary().integral()).isCloseTo(0.04285, within(1e-5));
    }

    private static final String SUBCYCLED =
            "--set domain.cells=[16,16] --set evolve.subcycle=true --set evolve.scheme=weno --set evolve.max_step=1 --set evolve.plot_interval=0.2";

    @Test
    void aSubcycledRestartKeepsTheBits() throws IOException {
        JsonObject whole =
                Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.4 --out", directory.resolve("whole"));
        JsonObject first =
                Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.2 --out", directory.resolve("parts"));
        JsonObject rest =
                Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.4 --restart --out", directory.resolve("parts"));
        assertThat(contents(directory.resolve("parts"))).isEqualTo(contents(directory.resolve("whole")));
        assertThat(first.get("cell_updates").getAsLong()
                        + rest.get("cell_updates").getAsLong())
                .isEqualTo(whole.get("cell_updates").getAsLong());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "level=[];1",
                "level=[{ratio=3,where=\"u>0.5\"}];2",
                "level=[{ratio=4,regions=[{lo=[0,0],hi=[0.5,0.5]}]}];2",
                "level.2.where=u>9;2"
            })
    void aRestartMayChangeTheLevelsAndTheTags(String change, int levels) {
        Path out = directory.resolve("a");
        Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.2 --out", out);
        Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.4 --restart --set", change, "--out", out);
        Field last = Checkpoint.read(out.resolve(String.format(Locale.ROOT, "chk%06d", lastCheckpoint(out))))
                .field();
        assertThat(last.hierarchy().levels()).hasSize(levels);
        assertThat(last.summary().integral())
                .isCloseTo(
                        Plotfile.open(out.resolve("plt000000")).read().summary().integral(), within(1e-15));
    }

    @Test
    void aSourceThatIsNotFiniteLeavesTheLastCheckpointWhole() {
        Path out = directory.resolve("a");
        Run failed = Run.of(
                "evolve",
                BLOB,
                SUBCYCLED,
                "--set evolve.checkpoint_steps=1 --set evolve.source=if(t>0.1,1e308*1e308,0) --out",
                out);
        assertThat(failed.status()).isEqualTo(2);
        assertThat(failed.err()).contains("the source is Infinity", "level 0");
        assertThat(Run.json("evolve", BLOB, SUBCYCLED, "--set evolve.end=0.2 --restart --out", out)
                        .get("error_max")
                        .getAsDouble())
                .isLessThan(0.05);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRatioByAxisKeepsTheOrderAndTheIntegral(boolean subcycled) {
        String options =
                "--set level.1.ratio=[3,1] --set level.2.ratio=[1,2] --set evolve.end=0.1 --set evolve.subcycle="
                        + subcycled;
        JsonObject coarse =
                Run.json("evolve", BLOB, options, "--set domain.cells=[24,24] --out", directory.resolve("a"));
        JsonObject fine = Run.json("evolve", BLOB, options, "--set domain.cells=[48,48] --out", directory.resolve("b"));
        assertThat(coarse.get("error_l1").getAsDouble() / fine.get("error_l1").getAsDouble())
                .isGreaterThan(Math.pow(2, 3.7));
        assertThat(fine.getAsJsonObject("variables")
                        .getAsJsonObject("u")
                        .get("integral")
                        .getAsDouble())
                .isCloseTo(
                        Plotfile.open(directory.resolve("b/plt000000"))
                                .read()
                                .summary()
                                .integral(),
                        within(1e-15));
        assertThat(Run.of(
                                "evolve",
                                BLOB,
                                "--set level.1.ratio=[3,1] --set evolve.diffusivity=0.1 --out",
                                directory.resolve("c"))
                        .err())
                .contains("with a diffusivity needs one ratio for all axes");
    }
}
