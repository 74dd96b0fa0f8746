package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Norms;
import org.ghostwright.Summary;
import org.ghostwright.io.OutputFile;
import org.ghostwright.io.Plotfile;
import org.ghostwright.io.Series;
import org.ghostwright.io.TimeProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evolve",
        description = "Advance du/dt + div(v u) = div(nu grad u) + source, and write a series of plotfiles.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EvolveCommand implements Runnable {
    private static final double SECONDS_BETWEEN_REPORTS = 2;

    @Mixin
    private ProblemInput input;

    @Option(names = "--restart", order = 2, description = "Go on from the last checkpoint in PATH.")
    private boolean restart;

    @Option(names = "--plot", order = 3, description = "Draw each variable of each plotfile, as a PNG file beside it.")
    private boolean plot;

    @Mixin
    private Destination destination;

    @Mixin
    private Console console;

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private MpiOption mpi;

    private double lastReport;

    /** The lowest of any mesh so far. */
    private int order = 4;

    @Override
    public void run() {
        if (restart && destination.force) {
            throw new BadInputException("give --restart or --force, not both");
        }
        Path out = destination.name(input.file, "", ".run", restart);
        Series series = Series.at(
                out,
                restart ? Series.Earlier.CONTINUE : destination.force ? Series.Earlier.REPLACE : Series.Earlier.REFUSE,
                console.ranks());
        try (Engine engine = console.engine()) {
            TimeProblem problem = TimeProblem.read(input.file, input.overrides, engine, console.ranks());
            Evolution evolution = series.lastCheckpoint().map(problem::resume).orElseGet(problem::start);
            Evolution.Clock first = evolution.clock();
            if (restart) {
                console.progress(
                        first.steps() == 0
                                ? "%s has no checkpoint, so the run starts from the beginning."
                                : "Going on in %s from step %d.",
                        out,
                        first.steps());
            }
            noteOrder(evolution);
            Stopwatch watch = new Stopwatch();
            problem.run(evolution, series, () -> progress(evolution, first.time(), problem.end(), watch.seconds()));
            double seconds = watch.seconds();
            if (plot && console.ranks().rank() == 0) {
                series.plotfiles().forEach(plotfile -> draw(plotfile, engine));
            }
            report(problem, evolution, out, series, seconds);
        }
    }

    private static void draw(Path plotfile, Engine engine) {
        Field field = Plotfile.open(plotfile).read();
        field.names()
                .forEach(name -> PlotCommand.picture(field.component(name), "", true, engine)
                        .write(OutputFile.at(
                                plotfile.resolveSibling(
                                        plotfile.getFileName().toString().replace("plt", name + "-") + ".png"),
                                true)));
    }

    private void noteOrder(Evolution evolution) {
        if (evolution.order() < order) {
            order = evolution.order();
            console.progress(
                    "The diffusivity jumps, or changes too fast for the mesh, so diffusion is of second order and not of fourth.");
        }
    }

    private void progress(Evolution evolution, double from, double end, double seconds) {
        noteOrder(evolution);
        if (lastReport == 0 || seconds - lastReport >= SECONDS_BETWEEN_REPORTS) {
            lastReport = seconds;
            Evolution.Clock clock = evolution.clock();
            long left = Math.round(seconds * (end - clock.time()) / (clock.time() - from));
            console.progress(
                    "step %d  t = %.6g  %,d cells  %d:%02d left",
                    clock.steps(), clock.time(), evolution.field().hierarchy().cells(), left / 60, left % 60);
        }
    }

    private void report(TimeProblem problem, Evolution evolution, Path out, Series series, double seconds) {
        Field field = evolution.field();
        Optional<Field> exact = problem.exact(evolution);
        console.say(
                "Reached t = %s after %,d steps, in %.1f s, with %,d leaf cells.",
                evolution.clock().time(),
                evolution.clock().steps(),
                seconds,
                field.hierarchy().leafCells());
        Map<String, Object> result = Console.object(
                "time",
                evolution.clock().time(),
                "steps",
                evolution.clock().steps(),
                "cell_updates",
                evolution.cellUpdates(),
                "cells",
                field.hierarchy().cells(),
                "leaf_cells",
                field.hierarchy().leafCells(),
                "order",
                order,
                "seconds",
                seconds);
        Map<String, Object> variables = new LinkedHashMap<>();
        for (String name : field.names()) {
            Summary summary = field.component(name).summary();
            console.say("%s: min %.9g, max %.9g, integral %s", name, summary.min(), summary.max(), summary.integral());
            Map<String, Object> figures =
                    Console.object("min", summary.min(), "max", summary.max(), "integral", summary.integral());
            exact.map(known -> console.errors(Norms.of(field.component(name).minus(known.component(name)))))
                    .ifPresent(errors -> {
                        figures.putAll(errors);
                        errors.forEach(
                                (norm, size) -> result.merge(norm, size, (a, b) -> Math.max((Double) a, (Double) b)));
                    });
            variables.put(name, figures);
        }
        console.say("%s holds %d plotfiles.", out, series.plotfiles().size());
        result.putAll(Console.object(
                "variables",
                variables,
                "out",
                out.toString(),
                "plotfiles",
                series.plotfiles().stream().map(Path::toString).toList()));
        console.result(result);
    }
}
