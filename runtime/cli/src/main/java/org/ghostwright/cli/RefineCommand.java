package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Centring;
import org.ghostwright.DegreeCounts;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Refinement;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.Values;
import org.ghostwright.VectorField;
import org.ghostwright.io.Plotfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "refine", description = "Make every level of a plotfile finer. Cell averages keep their integral.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RefineCommand implements Runnable {

    @Mixin
    private Input input;

    @Option(
            names = "--ratio",
            order = 1,
            split = ",",
            paramLabel = "R",
            description = "One ratio, or one per axis. Default: 2.")
    private int[] ratio = {2};

    @Option(
            names = "--degree",
            order = 2,
            paramLabel = "P",
            description = "The degree of the interpolation. Default: 4.")
    private int degree = 4;

    @Option(
            names = "--flatten",
            order = 3,
            description = "Write one uniform level, R times finer than the finest; R may be 1.")
    private boolean flatten;

    @Option(
            names = "--bounded",
            order = 4,
            description = "Make no new extrema at jumps, and keep positive variables positive.")
    private boolean bounded;

    @Option(
            names = "--smallest-norm",
            order = 5,
            description = "Take the stencil that amplifies errors least, and not the most centred.")
    private boolean smallestNorm;

    @Option(
            names = "--stencil",
            order = 6,
            paramLabel = "NAME",
            description = "symmetric, poised, tensor, least-squares or diamond:RADIUS. Default: symmetric.")
    private String stencil = "symmetric";

    @Option(
            names = "--values",
            order = 7,
            paramLabel = "KIND",
            description =
                    "Take the numbers as cell averages (average) or as point values (point), which have no integral to keep. Default: what the file records, or else averages.")
    private @Nullable Values values;

    @Option(
            names = "--variable",
            order = 8,
            paramLabel = "NAME",
            description = "Refine only this variable, or NAME=FORMULA; may be repeated.")
    private @Nullable List<String> variables;

    @Mixin
    private Destination destination;

    @Mixin
    private Console console;

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private MpiOption mpi;

    private RangeCheck ranges;

    @Override
    public void run() {
        Interpolation unbounded = Interpolation.ofDegree(degree)
                .withStencil(stencil)
                .choosing(smallestNorm ? Interpolation.Choice.SMALLEST_NORM : Interpolation.Choice.CENTRED);
        Interpolation interpolation = bounded ? unbounded.bounded() : unbounded;
        List<String> names = variables == null ? input.plotfile().names() : variables;
        Path out = destination.choose(input.file, "-refined");
        names.stream()
                .filter(name -> name.contains(" ") && input.plotfile().names().contains(name))
                .findFirst()
                .ifPresent(name -> console.progress(
                        "ParaView may not open a plotfile with a space in a name. To rename a variable, pass --variable '%s={%s}'.",
                        name.replace(' ', '_'), name));
        ranges = new RangeCheck(input.file, console, bounded);
        try (Engine engine = console.engine()) {
            input.vector(names)
                    .ifPresentOrElse(
                            vector -> refine(vector, interpolation, out, engine),
                            () -> refine(input.read(names), interpolation, out, engine));
        }
    }

    private void refine(Field stored, Interpolation interpolation, Path out, Engine engine) {
        Field coarse = values == null ? stored : stored.takenAs(values);
        ranges.prepare(coarse, true, engine);
        double time = input.plotfile().time();
        if (coarse.centring() != Centring.CELL) {
            Refinement plan = flatten
                    ? Refinement.flattened(coarse, ratio, interpolation, engine)
                    : Refinement.everyLevel(coarse, ratio, interpolation, engine);
            Field fine = plan.run(coarse);
            Plotfile.write(out, fine, time, destination.force);
            ranges.note(fine);
            report(plan.hierarchy(), plan.degrees(), out);
            return;
        }
        StreamedRefinement fine = flatten
                ? StreamedRefinement.flattened(coarse, ratio, interpolation, engine)
                : StreamedRefinement.everyLevel(coarse, ratio, interpolation, engine);
        console.progress(
                "Refining %,d cells to %,d.",
                coarse.hierarchy().cells(), fine.hierarchy().cells());
        DegreeCounts degrees = Plotfile.write(out, fine, time, destination.force);
        ranges.note(fine);
        report(fine.hierarchy(), degrees, out);
    }

    private void refine(VectorField coarse, Interpolation interpolation, Path out, Engine engine) {
        if (values != null && values != coarse.component(0).values()) {
            throw new BadInputException(
                    "--values cannot change the kind of a vector; choose one component with --variable");
        }
        for (int axis = 0; axis < coarse.hierarchy().dimension(); axis++) {
            ranges.prepare(coarse.component(axis), true, engine);
        }
        Refinement plan = flatten
                ? Refinement.flattened(coarse, ratio, interpolation, engine)
                : Refinement.everyLevel(coarse, ratio, interpolation, engine);
        VectorField fine = plan.run(coarse);
        Plotfile.write(out, fine, input.plotfile().time(), destination.force);
        IntStream.range(0, coarse.hierarchy().dimension()).forEach(axis -> ranges.note(fine.component(axis)));
        report(plan.hierarchy(), plan.degrees(), out);
    }

    private void report(Hierarchy mesh, DegreeCounts degrees, Path out) {
        Map<String, Object> byDegree = new LinkedHashMap<>();
        for (int used = degree; used >= 0; used--) {
            long cells = degrees.at(used);
            if (cells > 0) {
                byDegree.put(String.valueOf(used), cells);
                console.say(
                        "degree %d: %,d cells%s", used, cells, used < degree ? ", where no higher stencil fits" : "");
            }
        }
        console.say("Wrote %s, with %,d leaf cells.", out, mesh.leafCells());
        console.result(Console.object(
                "out",
                out.toString(),
                "cells",
                mesh.cells(),
                "leaf_cells",
                mesh.leafCells(),
                "cells_by_degree",
                byDegree,
                "out_of_range",
                ranges.found,
                "reduced_cells",
                degrees.reduced()));
    }
}
