package org.ghostwright.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Measures contenders in turn, round after round, so that a slow spell of the machine hits them alike. */
record Session(Benchmarks.Request request, Consumer<Ratio> results, Consumer<String> remarks) {
    /** Returns a peer, or says that it was not given. */
    Optional<Peer> peer(String name) {
        if (!request.peers().containsKey(name)) {
            remarks.accept("No --peer " + name + "=PROGRAM was given, so it is not compared.");
        }
        return Optional.ofNullable(request.peers().get(name)).map(Peer::new);
    }

    boolean wants(String name) {
        return Arrays.stream(request.filter().split("\\|", -1)).anyMatch(name::contains);
    }

    void compare(String name, String unit, DoubleSupplier ours, DoubleSupplier baseline) {
        compare(name, unit, Map.of("", ours), baseline, contender -> "");
    }

    /** Gives a line for each contender, named by its key, against one baseline. */
    void compare(
            String name,
            String unit,
            Map<String, DoubleSupplier> contenders,
            DoubleSupplier baseline,
            UnaryOperator<String> note) {
        if (!wants(name)) {
            return;
        }
        List<String> keys = List.copyOf(contenders.keySet());
        List<DoubleSupplier> costs = List.copyOf(contenders.values());
        double[] base = new double[request.rounds()];
        double[][] ours = new double[keys.size()][request.rounds()];
        for (int round = 0; round < base.length; round++) {
            base[round] = baseline.getAsDouble();
            for (int contender = 0; contender < ours.length; contender++) {
                ours[contender][round] = costs.get(contender).getAsDouble();
            }
        }
        for (int contender = 0; contender < ours.length; contender++) {
            double[] own = ours[contender];
            double ratio = median(IntStream.range(0, base.length)
                    .mapToDouble(round -> base[round] / own[round])
                    .toArray());
            results.accept(new Ratio(
                    (name + " " + keys.get(contender)).strip(),
                    median(own),
                    median(base),
                    unit,
                    ratio,
                    note.apply(keys.get(contender))));
        }
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
