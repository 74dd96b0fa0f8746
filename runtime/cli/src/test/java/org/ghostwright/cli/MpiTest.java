package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Norms;
import org.ghostwright.Values;
import org.ghostwright.io.Plotfile;
import org.ghostwright.mpi.Mpi;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Real processes under mpirun, on this host. */
@Isolated("The ranks fill the cores, and one that has failed waits only seconds for the others")
class MpiTest {
    private static final Path POISSON = Run.EXAMPLES.resolve("poisson.toml");
    private static final Path BLOB = Run.EXAMPLES.resolve("blob.toml");
    private static final String PERIODIC = "--set boundary.all=periodic --set equation.beta=2+sin(2*pi*(x+y))";
    private static final String ONE_SMALL_BOX = "--set level=[] --set domain.cells=[40,30]";
    private static final String DIFFUSING =
            "--set evolve.diffusivity=1e-3 --set evolve.max_step=0.005 --set evolve.checkpoint_steps=2 --set evolve.plot_interval=0.02";

    @TempDir
    Path directory;

    private static double distance(Path expected, Path actual) {
        Field first = Plotfile.open(expected).read();
        Field second = Field.of(first.hierarchy(), first.values(), 0, first.names());
        Plotfile.open(actual).read().copyTo(second);
        return Norms.of(first.minus(second)).max() / Norms.of(first).max();
    }

    private static long count(String text, String part) {
        return text.lines().filter(line -> line.contains(part)).count();
    }

    static Stream<Arguments> solves() {
        return Stream.concat(
                IntStream.rangeClosed(1, 4)
                        .boxed()
                        .flatMap(ranks -> Stream.of(PERIODIC, ONE_SMALL_BOX)
                                .map(problem -> Arguments.of(Mpirun.OPEN_MPI, ranks, problem))),
                Stream.of(Arguments.of(Mpirun.MPICH, 3, PERIODIC + " --set solver.krylov=always --plot")));
    }

    @Test
    void solvesToFourthOrderAsOneProcessDoes() {
        solvesAsOneProcessDoes(Mpirun.OPEN_MPI, 3, PERIODIC + " --set equation.order=4");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("solves")
    void solvesAsOneProcessDoes(Mpirun mpirun, int ranks, String problem) {
        JsonObject shared = mpirun.json(ranks, "solve", POISSON, problem, "--out", directory.resolve("shared"));
        JsonObject alone = Run.json("solve", POISSON, problem, "--out", directory.resolve("alone"));
        assertThat(shared.get("ranks").getAsInt()).isEqualTo(ranks);
        assertThat(shared.get("cycles").getAsInt())
                .isCloseTo(alone.get("cycles").getAsInt(), within(1));
        assertThat(shared.get("error_l2").getAsDouble())
                .isCloseTo(alone.get("error_l2").getAsDouble(), withinPercentage(1e-4));
        assertThat(distance(directory.resolve("alone"), directory.resolve("shared")))
                .isLessThan(1e-10);
        assertThat(directory.resolve("shared/Level_0").toFile().list((folder, name) -> name.startsWith("Cell_D_")))
                .hasSize(problem.equals(ONE_SMALL_BOX) ? Math.min(ranks, 2) : ranks);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"OPEN_MPI,2,--degree 5", "OPEN_MPI,3,--flatten", "MPICH,4,--bounded --ratio 3"})
    void refinesToTheSameBits(Mpirun mpirun, int ranks, String options) {
        Path coarse = directory.resolve("coarse");
        Run.json("solve", POISSON, PERIODIC, "--out", coarse);
        JsonObject shared = mpirun.json(ranks, "refine", coarse, options, "--out", directory.resolve("shared"));
        JsonObject alone = Run.json("refine", coarse, options, "--out", directory.resolve("alone"));
        assertThat(shared.get("cells_by_degree")).isEqualTo(alone.get("cells_by_degree"));
        assertThat(distance(directory.resolve("alone"), directory.resolve("shared")))
                .isZero();
    }

    @Tag("slow")
    @Test
    void aKilledRankEndsTheJobAndTheRunGoesOnWithOtherRanks() throws Exception {
        Path out = directory.resolve("shared");
        Path log = directory.resolve("log");
        Process job = new ProcessBuilder(
                        Mpirun.OPEN_MPI.command(3, "evolve", BLOB, DIFFUSING, "--set evolve.end=1000 --out", out))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (job.isAlive() && EvolveTest.lastCheckpoint(out) < 6) {
            Thread.sleep(1);
        }
        List<ProcessHandle> ranks = job.children().toList();
        assertThat(ranks).as(Files.readString(log)).hasSize(3);
        ranks.get(1).destroyForcibly();
        assertThat(Run.await(job)).isNotZero();
        assertThat(Files.readString(log)).contains("exited on signal 9");

        String end = "--set evolve.end=" + 0.02 * Math.ceil(EvolveTest.lastCheckpoint(out) / 4.0 + 3) + " --out";
        Mpirun.MPICH.json(2, "evolve", BLOB, DIFFUSING, "--restart", end, out);
        String last = String.format(
                Locale.ROOT,
                "chk%06d",
                Run.json("evolve", BLOB, DIFFUSING, end, directory.resolve("alone"))
                        .get("steps")
                        .getAsInt());
        assertThat(distance(directory.resolve("alone").resolve(last), out.resolve(last)))
                .isLessThan(1e-10);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(directory.resolve("alone").toFile().list());
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(Mpirun.class)
    void anErrorOnOneRankEndsTheJob(Mpirun mpirun) {
        Run run = mpirun.run(2, "solve", POISSON, "--set equation.beta=0.9-y --out", directory.resolve("out"));
        assertThat(run.status()).isNotZero();
        assertThat(run.err()).containsOnlyOnce("beta must be positive");
        assertThat(directory).isEmptyDirectory();
    }

    /** One rank fails while the other waits for it. */
    static final class LoneFailure {
        private LoneFailure() {}

        public static void main(String[] arguments) {
            Mpi.run(ranks -> {
                if (ranks.rank() == 1) {
                    throw new BadInputException("no good");
                }
                Field.of(Hierarchy.of(Domain.unit(64, 64).sharedBy(ranks)), Values.POINT, "u")
                        .summary();
            });
        }
    }

    @Tag("slow")
    @Test
    void aRankThatFailsAloneAbortsTheOthers() {
        List<String> java = Run.inOwnProcess(Run.QUICK).stream()
                .map(word -> word.equals(Main.class.getName()) ? LoneFailure.class.getName() : word)
                .toList();
        Run run = Run.of(new ProcessBuilder(Mpirun.OPEN_MPI.launch(2, java)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsOnlyOnce("rank 1 of 2: no good");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"--set solver.max_cycles=1,3,no convergence", "--thread 2,2,Unknown option"})
    void anErrorOnAllRanksIsPrintedOnce(String options, int status, String message) {
        Run run = Mpirun.OPEN_MPI.run(2, "solve", POISSON, options, "--out", directory.resolve("out"));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).containsOnlyOnce(message);
        assertThat(count(run.err(), "cycle   1")).isEqualTo(status == 3 ? 1 : 0);
    }

    @Tag("slow")
    @Test
    void fourRanksSolveWhatDoesNotFitInTheHeapOfOne() {
        Object[] large = {
            "solve",
            POISSON,
            "--set level=[] --set domain.cells=[2304,2304] --set solver.tolerance=1e-3 --out",
            directory.resolve("out")
        };
        assertThat(Mpirun.OPEN_MPI.run(1, large).err()).contains("Java may use");
        assertThat(Mpirun.OPEN_MPI.json(4, large).get("error_max").getAsDouble())
                .isLessThan(1e-3);
    }

    @Test
    void aMissingLibrarySaysWhatToInstall() {
        ProcessBuilder process = new ProcessBuilder(Run.inOwnProcess("-Xmx128m", "solve --mpi", POISSON));
        process.environment()
                .put("GHOSTWRIGHT_MPI_LIBRARY", directory.resolve("libmpi.so").toString());
        Run run = Run.of(process);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("apt install openmpi-bin");
    }

    @Tag("slow")
    @Test
    void withoutTheFlagNothingNativeIsLoaded() {
        Run run = Run.of(new ProcessBuilder(Run.inOwnProcess(
                "-verbose:class", "solve", POISSON, ONE_SMALL_BOX, "--out", directory.resolve("out"))));
        assertThat(count(run.out(), "org.ghostwright.Multigrid ")).isOne();
        assertThat(count(run.out(), "com.sun.jna")).isZero();
    }

    @Tag("slow")
    @Test
    void samplesAsOneProcessDoes() {
        Run.json("solve", POISSON, "--out", directory.resolve("a"));
        Object[] command = {"sample", directory.resolve("a"), "--line 0,0.1:1,0.8 --method compact"};
        JsonArray alone = Run.json(command).getAsJsonArray("rows");
        JsonArray shared = Mpirun.OPEN_MPI.json(3, command).getAsJsonArray("rows");
        assertThat(shared).hasSize(101);
        IntStream.range(0, 101)
                .forEach(row -> assertThat(
                                shared.get(row).getAsJsonArray().get(2).getAsDouble())
                        .isCloseTo(alone.get(row).getAsJsonArray().get(2).getAsDouble(), within(1e-15)));
    }
}
