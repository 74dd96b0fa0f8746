package org.ghostwright.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Sampler;
import org.ghostwright.io.PointTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sample",
        description =
                "Print variables at points, along a line or on a plane, as CSV. A point outside the domain gets NaN, and is reported. The folder of a run gives a time series.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SampleCommand implements Runnable {
    private static final int MOST_PER_SIDE = 1_000_000;

    enum Method {
        GENERAL,
        COMPACT
    }

    /** Ends a table that nobody reads any more. */
    private static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    static final class Places {
        @Option(
                names = "--points",
                order = 1,
                paramLabel = "CSV",
                description = "A table of points, or - for standard input.")
        @Nullable
        Path points;

        @Option(
                names = "--line",
                order = 2,
                paramLabel = "FROM:TO",
                description = "Points from one end to the other, as in 0,0.5:1,0.5.")
        @Nullable
        String line;

        @Option(
                names = "--plane",
                order = 3,
                arity = "0..1",
                paramLabel = "AXIS=C",
                description = "A grid over the whole of a 2D file, or across a 3D one as in z=0.5.")
        @Nullable
        String plane;
    }

    @Mixin
    private Input input;

    @ArgGroup(multiplicity = "1")
    private Places places;

    @Option(
            names = "--variable",
            order = 4,
            paramLabel = "NAME",
            description = "A variable to sample, or NAME=FORMULA; may be repeated. Default: all.")
    private @Nullable List<String> variables;

    @Option(
            names = "--count",
            order = 5,
            paramLabel = "N",
            description = "The points along a line, or along each side of a plane. Default: 101.")
    private int count = 101;

    @Option(
            names = "--degree",
            order = 6,
            paramLabel = "P",
            description =
                    "Evaluate each cell's polynomial of this degree, which is more accurate than the default but not continuous.")
    private @Nullable Integer degree;

    @Option(
            names = "--method",
            order = 7,
            paramLabel = "NAME",
            description = "general (the default), or compact, which at ratio 2 reads at most 2^D cells.")
    private @Nullable Method method;

    @Mixin
    private Console console;

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private MpiOption mpi;

    private long points;
    private long outside;
    private String firstOutside = "";

    @Override
    public void run() {
        if (method != null && degree != null) {
            throw new BadInputException("give --method or --degree, not both");
        }
        List<Input> run = input.run();
        List<Input> files = run.isEmpty() ? List.of(input) : run;
        Domain domain = files.get(0).plotfile().hierarchy().domain();
        Consumer<Consumer<double[]>> source = source(domain, files.size() > 1);
        List<String> names = variables == null ? files.get(0).plotfile().names() : variables;
        try (Engine engine = console.engine()) {
            Rows rows = new Rows(console);
            for (Input file : files) {
                List<Field> fields = names.stream().map(file::one).toList();
                if (file.plotfile().hierarchy().dimension() != domain.dimension()) {
                    throw new BadInputException(file.file + " has another dimension than the run's first plotfile");
                }
                rows.head(Stream.of(
                                run.isEmpty() ? Stream.<String>empty() : Stream.of("t"),
                                Rows.axes(domain.dimension()).stream(),
                                fields.stream().map(field -> field.names().get(0)))
                        .flatMap(some -> some)
                        .toList());
                List<Sampler> samplers =
                        fields.stream().map(field -> sampler(field, engine)).toList();
                double[] time = run.isEmpty()
                        ? new double[0]
                        : new double[] {file.plotfile().time()};
                try {
                    source.accept(
                            batch -> sample(time, console.ranks().rank() == 0 ? batch : new double[0], samplers, rows));
                } catch (Closed e) {
                    return;
                }
            }
            Map<String, Object> result = rows.finish();
            if (outside > 0) {
                console.progress(
                        "%,d of %,d points are outside the domain, and have NaN. The first is %s.",
                        outside, points, firstOutside);
            }
            result.put("outside", outside);
            console.result(result);
        }
    }

    private Sampler sampler(Field field, Engine engine) {
        return degree != null
                ? Sampler.polynomial(field, degree, engine)
                : method == Method.COMPACT ? Sampler.compact(field, engine) : Sampler.continuous(field, engine);
    }

    private Consumer<Consumer<double[]>> source(Domain domain, boolean repeated) {
        int dimension = domain.dimension();
        Path table = places.points;
        if (table != null) {
            // A file is checked before anything is printed. A pipe can be read only once.
            if (!table.toString().equals("-") && Files.isRegularFile(table)) {
                PointTable.read(table, dimension, batch -> {});
            } else if (console.ranks().count() > 1) {
                throw new BadInputException(
                        table + ": over MPI, the points must be in a file that every rank can read");
            } else if (repeated) {
                List<double[]> kept = new ArrayList<>();
                PointTable.read(table, dimension, kept::add);
                return kept::forEach;
            }
            return batches -> PointTable.read(table, dimension, batches);
        }
        if (count < 2 || count > MOST_PER_SIDE) {
            throw new BadInputException("--count must be from 2 to " + MOST_PER_SIDE + ", but is " + count);
        }
        if (places.line != null) {
            Coordinates.Span ends = Coordinates.span("line", places.line, dimension);
            double[] line = line(ends.from(), ends.to());
            return batches -> batches.accept(line);
        }
        Coordinates.Plane plane = Coordinates.plane(Objects.requireNonNull(places.plane), domain);
        int up = plane.axis() == 2 ? 1 : 2;
        return batches -> IntStream.range(0, dimension > 1 ? count : 1).forEach(row -> {
            IntFunction<double[]> end = side -> IntStream.range(0, dimension)
                    .mapToDouble(axis -> axis == plane.axis()
                            ? plane.at()
                            : between(domain.lo(axis), domain.hi(axis), axis == up ? row : side))
                    .toArray();
            batches.accept(line(end.apply(0), end.apply(count - 1)));
        });
    }

    private double[] line(double[] from, double[] to) {
        return IntStream.range(0, count * from.length)
                .mapToDouble(at -> between(from[at % from.length], to[at % from.length], at / from.length))
                .toArray();
    }

    private double between(double from, double to, int step) {
        return step == count - 1 ? to : from + (to - from) * step / (count - 1);
    }

    /** Each row starts with the time, if there is one. */
    private void sample(double[] time, double[] batch, List<Sampler> samplers, Rows rows) {
        int dimension = samplers.get(0).hierarchy().dimension();
        double[][] values = new double[samplers.size()][batch.length / dimension];
        for (int variable = 0; variable < values.length; variable++) {
            samplers.get(variable).sample(batch, values[variable]);
        }
        double[] row = new double[dimension + values.length];
        for (int point = 0; point < values[0].length; point++) {
            System.arraycopy(batch, point * dimension, row, 0, dimension);
            points++;
            if (!samplers.get(0).contains(row[0], row[Math.min(1, dimension - 1)], row[dimension - 1])
                    && outside++ == 0) {
                firstOutside = "point " + points + ", at " + Arrays.toString(Arrays.copyOf(row, dimension));
            }
            for (int variable = 0; variable < values.length; variable++) {
                row[dimension + variable] = values[variable][point];
            }
            rows.add(
                    time.length == 0
                            ? row
                            : DoubleStream.concat(Arrays.stream(time), Arrays.stream(row))
                                    .toArray());
        }
        if (console.ranks().count() == 1 && console.isClosed()) {
            throw new Closed();
        }
    }
}
