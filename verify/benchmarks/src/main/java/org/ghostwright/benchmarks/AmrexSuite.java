package org.ghostwright.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;

/** Ghostwright against AMReX programs that the user has built. */
final class AmrexSuite {
    private static final List<String> PROBLEMS =
            List.of("poisson:128:1", "poisson:256:1", "poisson:128:2", "variable:128:1", "variable:128:2");
    private static final String NUMBER = "(\\d[\\d.]*(?:e[-+]?\\d+)?)";

    private AmrexSuite() {}

    static void run(Session session) {
        session.request()
                .quartic()
                .ifPresentOrElse(
                        program -> session.compare(
                                "box p=4 D=3 r=2 against the quartic",
                                InterpolationSuite.UNIT,
                                InterpolationSuite.cost(
                                        InterpolationBenchmark.Cells.BOX,
                                        InterpolationBenchmark.Way.GENERATED,
                                        4,
                                        3,
                                        2),
                                () -> numbers(output(program, 1, List.of()), NUMBER + "\\s*\\z")[0]),
                        () -> session.remarks()
                                .accept("No --quartic program was given, so interpolation is not compared."));
        session.request()
                .mlmg()
                .ifPresentOrElse(
                        program -> PROBLEMS.forEach(
                                problem -> List.of(1, 2).forEach(threads -> solve(session, program, problem, threads))),
                        () -> session.remarks().accept("No --mlmg program was given, so multigrid is not compared."));
    }

    private static void solve(Session session, Path program, String problem, int threads) {
        String[] parts = problem.split(":", -1);
        List<String> arguments = List.of(
                "prob_type=" + (parts[0].equals("poisson") ? 1 : 2),
                "n_cell=" + parts[1],
                "max_level=" + (Integer.parseInt(parts[2]) - 1),
                "ref_ratio=2",
                "max_grid_size=128",
                "verbose=1",
                "composite_solve=1");
        Map<String, ?> parameters = Map.of("problem", "amrex:" + problem, "threads", threads);
        StringBuilder printed = new StringBuilder();
        DoubleSupplier peer = () -> numbers(
                printed.replace(0, printed.length(), output(program, threads, arguments)), "Timers: Solve = " + NUMBER)[
                0];
        session.compare(
                problem + " threads=" + threads, "s", Map.of("", SolverSuites.warm(parameters)), peer, unused -> {
                    Workload.Outcome ours = Workload.named("amrex:" + problem).solve();
                    return String.format(
                            Locale.ROOT,
                            "cycles %d / %.0f, error %.2e / %.2e, our first solve %.2f s, set-up %.2f s",
                            ours.cycles(),
                            numbers(printed, "Final Iter\\. " + NUMBER)[0],
                            ours.error(),
                            Arrays.stream(numbers(printed, "max-norm error: " + NUMBER))
                                    .max()
                                    .orElseThrow(),
                            new Jmh(SolveBenchmark.class, "solve", parameters).cold(),
                            new Jmh(SolveBenchmark.class, "setUp", parameters).cold());
                });
    }

    private static double[] numbers(CharSequence output, String pattern) {
        double[] found = Pattern.compile(pattern)
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        if (found.length == 0) {
            throw new BadInputException("the peer's output has nothing like \"" + pattern + "\":\n" + output);
        }
        return found;
    }

    /** Runs a program in a temporary folder, since AMReX's test writes a plotfile where it runs. */
    private static String output(Path program, int threads, List<String> arguments) {
        try {
            Path folder = Files.createTempDirectory("ghostwright-peer");
            try {
                ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program.toAbsolutePath().toString()), arguments.stream())
                                .toList());
                builder.environment().put("OMP_NUM_THREADS", String.valueOf(threads));
                return new String(
                        builder.directory(folder.toFile())
                                .redirectErrorStream(true)
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        StandardCharsets.UTF_8);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder())
                            .forEach(file -> file.toFile().delete());
                }
            }
        } catch (IOException e) {
            throw new BadInputException("cannot run " + program + ": " + e.getMessage(), e);
        }
    }
}
