package org.ghostwright.cli;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.io.OutputFile;
import org.ghostwright.io.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plot",
        description = {
            "Draw a variable, as a PNG file or as an SVG file. The folder of a run gives numbered frames with one colour bar.",
            "FILE may also be the .json that solve --json prints, for its residual history, or a .csv convergence table with a header."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlotCommand implements Runnable {
    private record Solved(double @Nullable [] history) {}

    @Mixin
    private Input input;

    @Option(
            names = "--variable",
            order = 1,
            paramLabel = "NAME",
            description = "The variable, if the file has several, or NAME=FORMULA.")
    private @Nullable String variable;

    @Option(
            names = "--plane",
            order = 2,
            paramLabel = "AXIS=C",
            description = "The slice of a 3D file, as in y=0.5. Default: the middle, across z.")
    private String plane = "";

    @Option(names = "--boxes", order = 3, description = "Outline the boxes of the refined levels.")
    private boolean boxes;

    @Mixin
    private StyleOptions styles;

    @Mixin
    private Destination destination;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Picture.prepare();
        List<Input> run = input.run();
        try (Engine engine = console.engine()) {
            if (run.isEmpty()) {
                OutputFile out = destination.file(input.file, ".png");
                styles.sized(single(engine)).write(out);
                console.result(console.wrote(out.path()));
            } else {
                frames(run, engine);
            }
        }
    }

    private Picture single(Engine engine) {
        String name = input.file.toString().toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(json|csv|tsv|txt)")) {
            styles.requireOnlySize();
            return name.endsWith(".json") ? history() : Picture.ofTable(input.file);
        }
        return slice(input, styles.style(input.plotfile().hierarchy().dimension(), Double.NaN, Double.NaN), engine);
    }

    private Coordinates.Plane cut(Input file) {
        return Coordinates.plane(plane, file.plotfile().hierarchy().domain());
    }

    private Picture slice(Input file, Picture.Style style, Engine engine) {
        return Picture.ofField(
                file.near(cut(file), variable), cut(file).axis(), cut(file).at(), boxes, style, engine);
    }

    /** A name with an ending is the pattern for the frames, and any other is their folder. */
    private void frames(List<Input> run, Engine engine) {
        String chosen = destination.name(input.file, "-frames", "", false).toString();
        String pattern = chosen.matches(".*\\.[A-Za-z]\\w{1,3}")
                ? chosen
                : Path.of(chosen, "frame.png").toString();
        int dot = pattern.lastIndexOf('.');
        List<OutputFile> files = IntStream.range(0, run.size())
                .mapToObj(frame -> OutputFile.at(
                        Path.of(String.format(
                                Locale.ROOT, "%s-%04d%s", pattern.substring(0, dot), frame, pattern.substring(dot))),
                        destination.force))
                .toList();
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        DoubleSummaryStatistics positive = new DoubleSummaryStatistics();
        run.forEach(file -> measure(file.near(cut(file), variable), values, positive));
        Picture.Style style = styles.forFrames(run.get(0).plotfile().hierarchy().dimension(), values, positive);
        for (int frame = 0; frame < run.size(); frame++) {
            styles.sized(slice(run.get(frame), style, engine)).write(files.get(frame));
            console.say(
                    "Wrote %s, at t = %s",
                    files.get(frame), run.get(frame).plotfile().time());
        }
        console.result(Console.object(
                "out",
                chosen,
                "frames",
                files.stream().map(OutputFile::toString).toList(),
                "times",
                run.stream().map(file -> file.plotfile().time()).toList()));
    }

    /** A field that was read has no ghost cells, so its arrays hold just its values. */
    private static void measure(Field field, DoubleSummaryStatistics values, DoubleSummaryStatistics positive) {
        for (int level = 0; level < field.hierarchy().levels().size(); level++) {
            for (int box : field.hierarchy().level(level).ownBoxes()) {
                Arrays.stream(field.patch(0, level, box).array())
                        .filter(Double::isFinite)
                        .forEach(value -> {
                            values.accept(value);
                            if (value > 0) {
                                positive.accept(value);
                            }
                        });
            }
        }
    }

    static Picture picture(Field field, String plane, boolean boxes, Engine engine) {
        Coordinates.Plane cut = Coordinates.plane(plane, field.hierarchy().domain());
        return Picture.ofField(field, cut.axis(), cut.at(), boxes, engine);
    }

    private Picture history() {
        try (BufferedReader text = Files.newBufferedReader(input.file)) {
            Solved solved = new Gson().fromJson(text, Solved.class);
            if (solved == null || solved.history == null) {
                throw new BadInputException(input.file + ": it has no \"history\"");
            }
            return Picture.ofHistory(solved.history);
        } catch (IOException | JsonParseException e) {
            throw new BadInputException(input.file + ": it cannot be read as the JSON of a solve: " + e, e);
        }
    }
}
