package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.io.Checkpoint;
import org.ghostwright.io.TimeProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
