package org.ghostwright.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ghostwright.BadInputException;

/** The suites of benchmarks. */
public final class Benchmarks {
    /**
     * How to run.
     *
     * @param filter only the lines whose names hold this text are measured
     * @param peers the programs to compare against, by name
     */
    public record Request(int rounds, String filter, Map<String, Path> peers) {}

    private static final SortedMap<String, Consumer<Session>> SUITES = new TreeMap<>(Map.of(
            "interpolation",
            InterpolationSuite::againstInterpreter,
            "solve",
            SolverSuites::againstInterpreter,
            "scaling",
            SolverSuites::scaling,
            "thorne",
            SolverSuites::thorne,
            "amrex",
            PeerSuites::amrex,
            "hpgmg",
            PeerSuites::hpgmg,
            "mpi",
            RankSuites::againstThreads,
            "traffic",
            RankSuites::traffic,
            "sample",
            SampleSuite::run,
            "interface",
            InterfaceBenchmark::againstUniform));

    private Benchmarks() {}

    /** Runs a suite, and hands on each line as it is measured. */
    public static void run(String name, Request request, Consumer<Ratio> results, Consumer<String> remarks) {
        Consumer<Session> suite = SUITES.get(name);
        if (suite == null) {
            throw new BadInputException(
                    "there is no benchmark \"" + name + "\"; the benchmarks are " + String.join(", ", SUITES.keySet()));
        }
        if (request.rounds < 1) {
            throw new BadInputException("rounds must be at least 1, but is " + request.rounds);
        }
        suite.accept(new Session(request, results, remarks));
    }
}
