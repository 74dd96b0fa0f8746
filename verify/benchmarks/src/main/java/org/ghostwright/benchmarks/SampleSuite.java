package org.ghostwright.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** Sampling against a uniform array, against itself on many boxes, and against SWMF's routine. */
final class SampleSuite {
    private static final String UNIT = "ns/point";

    private SampleSuite() {}

    static void run(Session session) {
        session.compare(
                "three levels against a uniform array",
                UNIT,
                ways("shell", "batch", "single"),
                cost("shell", "trilinear"),
                way -> "");
        session.compare("125 boxes against 10,648", UNIT, cost("boxes:100", "batch"), cost("boxes:10000", "batch"));
        for (int dimension = 2; dimension <= 3; dimension++) {
            String mesh = "swmf:" + dimension;
            List<String> arguments = List.of(String.valueOf(dimension));
            session.peer("swmf")
                    .ifPresent(peer -> session.compare(
                            mesh,
                            UNIT,
                            ways(mesh, "batch", "single", "weights", "compact"),
                            () -> peer.lastNumber(arguments),
                            contender -> ""));
        }
    }

    private static Map<String, DoubleSupplier> ways(String mesh, String... methods) {
        return new TreeMap<>(
                Arrays.stream(methods).collect(Collectors.toMap(method -> method, method -> cost(mesh, method))));
    }

    private static DoubleSupplier cost(String mesh, String method) {
        return () ->
                1e9 * new Jmh(SampleBenchmark.class, method, Map.of("mesh", mesh)).warm(1) / SampleBenchmark.POINTS;
    }
}
