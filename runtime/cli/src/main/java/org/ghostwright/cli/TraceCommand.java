package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.FieldLine;
import org.ghostwright.Sampler;
import org.ghostwright.io.OutputFile;
import org.ghostwright.io.PointTable;
import org.ghostwright.io.Vtk;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "trace", description = "Trace field lines, and print them as CSV or write them for ParaView.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TraceCommand implements Runnable {
    @Mixin
    private Input input;

    @Option(
            names = "--variables",
            order = 1,
            required = true,
            paramLabel = "NAME",
            description = "The field's component along each axis.")
    private List<String> variables;

    @Option(
            names = "--from",
            order = 2,
            paramLabel = "POINT",
            description = "Where a line starts, as in 0.5,0.25; may be repeated.")
    private List<String> starts = new ArrayList<>();

    @Option(names = "--points", order = 3, paramLabel = "CSV", description = "A table of further starts.")
    private @Nullable Path table;

    @Option(
            names = "--length",
            order = 4,
            paramLabel = "L",
            description =
                    "The most arc length; negative to run against the field. Default: four times the sum of the domain's sides.")
    private @Nullable Double length;

    @Option(
            names = "--tolerance",
            order = 5,
            paramLabel = "E",
            description = "The error allowed in a step, in base cells. Default: 1e-6.")
    private double tolerance = 1e-6;

    @Option(names = "--out", order = 80, paramLabel = "FILE.vtk", description = "Write a VTK file, and no CSV.")
    private @Nullable Path out;

    @Option(names = "--force", order = 81, description = "Replace that file if Ghostwright wrote it.")
    private boolean force;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Domain domain = input.plotfile().hierarchy().domain();
        int dimension = domain.dimension();
        Optional<OutputFile> file = Optional.ofNullable(out).map(path -> OutputFile.at(path, force));
        List<double[]> points = starts(dimension);
        double most = length != null
                ? length
                : 4
                        * IntStream.range(0, dimension)
                                .mapToDouble(axis -> domain.hi(axis) - domain.lo(axis))
                                .sum();
        List<FieldLine> lines;
        try (Engine engine = console.engine()) {
            List<Sampler> components = Input.split(variables).stream()
                    .map(name -> Sampler.continuous(input.one(name), engine))
                    .toList();
            lines = points.stream()
                    .map(start -> FieldLine.trace(components, start, most, tolerance))
                    .toList();
        }
        List<Object> summaries = new ArrayList<>();
        for (FieldLine line : lines) {
            String ending = line.ending().name().toLowerCase(Locale.ROOT).replace('_', '-');
            console.progress("line %d: length %.6g, ending: %s", summaries.size(), line.length(), ending);
            summaries.add(Console.object("length", line.length(), "ending", ending));
        }
        file.ifPresent(vtk -> Vtk.write(vtk, dimension, lines));
        Map<String, Object> result =
                file.map(vtk -> console.wrote(vtk.path())).orElseGet(() -> print(lines, dimension));
        result.put("lines", summaries);
        console.result(result);
    }

    private List<double[]> starts(int dimension) {
        List<double[]> points = new ArrayList<>(starts.stream()
                .map(start -> Coordinates.point(start, dimension))
                .toList());
        if (table != null) {
            PointTable.read(
                    table,
                    dimension,
                    batch -> IntStream.range(0, batch.length / dimension)
                            .forEach(point ->
                                    points.add(Arrays.copyOfRange(batch, dimension * point, dimension * (point + 1)))));
        }
        if (points.isEmpty()) {
            throw new BadInputException("no line was asked for; give --from or --points");
        }
        return points;
    }

    private Map<String, Object> print(List<FieldLine> lines, int dimension) {
        Rows rows = new Rows(console)
                .head(Stream.concat(Rows.axes(dimension).stream(), Stream.of("line"))
                        .toList());
        double[] row = new double[dimension + 1];
        for (FieldLine line : lines) {
            double[] points = line.points();
            for (int at = 0; at < points.length; at += dimension) {
                System.arraycopy(points, at, row, 0, dimension);
                rows.add(row);
            }
            row[dimension]++;
        }
        return rows.finish();
    }
}
