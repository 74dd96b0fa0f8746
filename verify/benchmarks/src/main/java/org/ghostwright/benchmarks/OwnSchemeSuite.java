package org.ghostwright.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Coefficient;
import org.ghostwright.ConservationLaw;
import org.ghostwright.ConvectionDiffusion;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.MeshLoop;
import org.ghostwright.Values;

/** What subcycling saves, and what a loop over a mesh costs. Both are warm, on one thread. */
final class OwnSchemeSuite {
    private static final int SIDE = 128;

    private OwnSchemeSuite() {}

    static void run(Session session) {
        try (Engine engine = Engine.builder().threads(1).build()) {
            Domain domain = Domain.unit(SIDE, SIDE).periodicIn(0, 1);
            Hierarchy mesh = Hierarchy.of(domain)
                    .withLevel(2, List.of(Box.ofSize(48, 48).shift(104, 104)))
                    .withLevel(2, List.of(Box.ofSize(32, 32).shift(240, 240)));
            Field initial =
                    Field.of(mesh, Values.AVERAGE, "u").fill((x, y, z) -> 1 + 0.01 * Math.sin(2 * Math.PI * (x + y)));
            subcycling(
                    session,
                    "subcycled convection",
                    wanted -> ConvectionDiffusion.on(domain)
                            .velocity(Coefficient.of(1), Coefficient.of(1))
                            .subcycle(wanted)
                            .start(initial, Evolution.Clock.at(0), engine));
            subcycling(
                    session,
                    "subcycled Burgers",
                    wanted -> ConservationLaw.ofFlux(
                                    domain, (at, u, flux) -> flux[0] = 0.5 * u[0] * u[0], (at, u) -> u[0])
                            .subcycle(wanted)
                            .start(initial, Evolution.Clock.at(0), engine));
            rowLoop(session, engine);
        }
    }

    private static void subcycling(Session session, String name, Function<Boolean, Evolution> start) {
        Evolution subcycled = start.apply(true);
        Evolution together = start.apply(false);
        Function<Evolution, DoubleSupplier> timed =
                run -> () -> warmSeconds(() -> run.advanceTo(run.clock().time() + 0.1));
        session.compare(
                name,
                "s",
                Map.of("", timed.apply(subcycled)),
                timed.apply(together),
                unused -> String.format(
                        Locale.ROOT,
                        "the cell updates promise %.2f",
                        (double) together.cellUpdates() / subcycled.cellUpdates()));
    }

    private static void rowLoop(Session session, Engine engine) {
        Field field = Field.of(Hierarchy.of(Domain.unit(SIDE, SIDE, SIDE)), Values.AVERAGE, 2, List.of("u"));
        MeshLoop loop = MeshLoop.overLeaves(field.hierarchy(), engine);
        double[] plain = new double[SIDE * SIDE * SIDE];
        Runnable ours = () -> loop.forEachRow(row -> relax(row.array(field, 0), row.index(field), row.count()));
        Function<Runnable, DoubleSupplier> timed = pass -> () ->
                warmSeconds(() -> IntStream.range(0, 200).forEach(unused -> pass.run())) * 1e9 / 200 / plain.length;
        session.compare("row loop", "ns", timed.apply(ours), timed.apply(() -> relax(plain, 0, plain.length)));
    }

    private static void relax(double[] values, int first, int count) {
        for (int at = first; at < first + count; at++) {
            values[at] = 0.5 * values[at] + 1;
        }
    }

    private static double warmSeconds(Runnable work) {
        work.run();
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
