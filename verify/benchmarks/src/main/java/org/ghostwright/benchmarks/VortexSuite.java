package org.ghostwright.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.Norms;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;
import org.ghostwright.io.Plotfile;
import org.ghostwright.io.TimeProblem;

/** The {@code evolve} command against AMReX's advection tutorial, on the single vortex. */
final class VortexSuite {
    private static final String FILE = "single-vortex.toml";
    private static final SpatialFunction BLOB =
            (x, y, z) -> 1 + Math.exp(-100 * ((x - 0.5) * (x - 0.5) + (y - 0.75) * (y - 0.75)));

    /** The tutorial's settings, but without tracers and with its fastest boxes. */
    private static final List<String> SETTINGS = List.of(
            "stop_time=2",
            "geometry.prob_lo=0 0",
            "geometry.prob_hi=1 1",
            "geometry.is_periodic=1 1",
            "amr.v=1",
            "amr.max_level=2",
            "amr.ref_ratio=2 2",
            "amr.blocking_factor=8",
            "amr.max_grid_size=64",
            "amr.regrid_int=2",
            "amr.plot_int=1000000",
            "adv.cfl=0.7",
            "adv.do_reflux=1",
            "adv.do_subcycle=1",
            "adv.phierr=1.01 1.1 1.5");

    private VortexSuite() {}

    static void run(Session session) {
        Optional<Peer> ours = session.peer("ghostwright");
        Optional<Peer> amrex = session.peer("advection");
        if (ours.isPresent() && amrex.isPresent()) {
            List.of(64, 128, 256).forEach(cells -> compare(session, ours.get(), amrex.get(), cells));
        }
    }

    private static void compare(Session session, Peer launcher, Peer amrex, int cells) {
        String name = "vortex:" + cells;
        if (!session.wants(name)) {
            return;
        }
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            List<String> arguments = Stream.concat(
                            SETTINGS.stream(),
                            Stream.of(
                                    "amr.n_cell=" + cells + " " + cells,
                                    "amr.plot_file=" + folder.path().resolve("plt")))
                    .toList();
            Peer.Outcome first = amrex.run(2, arguments, Map.of());
            Norms theirs =
                    error(folder.path().resolve(String.format(Locale.ROOT, "plt%05.0f", last(first, "Coarse STEP "))));
            int own = 24;
            Peer.Outcome reached;
            do {
                own += 8;
                reached = evolve(launcher, own, 2);
            } while (reached.printed("\"error_l1\": ?") > theirs.l1()
                    || reached.printed("\"error_max\": ?") > theirs.max());
            int enough = own;
            String note = String.format(
                    Locale.ROOT,
                    "ours on %d cells, mean error %.2e / %.2e",
                    enough,
                    reached.printed("\"error_l1\": ?"),
                    theirs.l1());
            for (int threads : List.of(1, 2)) {
                session.compare(
                        name + " threads=" + threads,
                        "s",
                        Map.of("", () -> evolve(launcher, enough, threads).seconds()),
                        () -> amrex.run(threads, arguments, Map.of()).seconds(),
                        unused -> note);
            }
            if (cells == 128) {
                Path file = Files.writeString(folder.path().resolve(FILE), ProblemFiles.example(FILE));
                session.compare(name + " cell update", "ns", () -> warmUpdate(file, cells), () -> {
                    Peer.Outcome run = amrex.run(1, arguments, Map.of());
                    return 1e9
                            * run.seconds()
                            / Arrays.stream(Peer.numbers(run.output(), "Advanced " + Peer.NUMBER))
                                    .sum();
                });
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double last(Peer.Outcome run, String after) {
        return Arrays.stream(Peer.numbers(run.output(), after + Peer.NUMBER))
                .max()
                .orElseThrow();
    }

    /** The tutorial starts from values at the centres. */
    private static Norms error(Path plotfile) {
        return Norms.ofError(Plotfile.open(plotfile).read().takenAs(Values.POINT), BLOB, false, Engine.shared());
    }

    private static Peer.Outcome evolve(Peer launcher, int cells, int threads) {
        return launcher.run(
                threads,
                List.of(
                        "evolve",
                        FILE,
                        "--json",
                        "--threads",
                        String.valueOf(threads),
                        "--set",
                        size(cells),
                        "--set",
                        "evolve.checkpoint_steps=1000000"),
                Map.of(FILE, ProblemFiles.example(FILE)));
    }

    private static String size(int cells) {
        return "domain.cells=[" + cells + "," + cells + "]";
    }

    /** Times the second half of a run, with its regridding. */
    private static double warmUpdate(Path file, int cells) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            Evolution run = TimeProblem.read(file, List.of(size(cells)), engine).start();
            run.advanceTo(1);
            long before = run.cellUpdates();
            long start = System.nanoTime();
            run.advanceTo(2);
            return (System.nanoTime() - start) / (double) (run.cellUpdates() - before);
        }
    }
}
