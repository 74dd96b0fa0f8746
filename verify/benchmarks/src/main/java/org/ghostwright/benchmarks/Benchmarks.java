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
     * @param filter only the lines whose names hold this text are measured; a vertical bar separates alternatives
     * @param peers the programs to compare against, by name
     */
    public record Request(int rounds, String filter, Map<String, Path> peers) {}

    private static final SortedMap<String, Consumer<Session>> SUITES = new TreeMap<>(Map.ofEntries(
            Map.entry("interpolation", InterpolationSuite::againstInterpreter),
            Map.entry("faces", FaceBenchmark::run),
            Map.entry("solve", SolverSuites::againstInterpreter),
            Map.entry("update", UpdateBenchmark::againstSolve),
            Map.entry("scaling", SolverSuites::scaling),
            Map.entry("open", SolverSuites::open),
            Map.entry("orders", SolverSuites::orders),
            Map.entry("thorne", SolverSuites::thorne),
            Map.entry("launch", LaunchSuite::run),
            Map.entry("commands", CommandSuite::run),
            Map.entry("meshes", MeshSuite::run),
            Map.entry("amrex", PeerSuites::amrex),
            Map.entry("vortex", VortexSuite::run),
            Map.entry("scheme", OwnSchemeSuite::run),
            Map.entry("hpgmg", PeerSuites::hpgmg),
            Map.entry("mpi", RankSuites::againstThreads),
            Map.entry("traffic", RankSuites::traffic),
            Map.entry("sample", SampleSuite::run),
            Map.entry("interface", InterfaceBenchmark::againstUniform)));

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
