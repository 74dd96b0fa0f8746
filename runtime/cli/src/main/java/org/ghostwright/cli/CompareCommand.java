package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Norms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = {
            "Give the norms of the difference of two plotfiles, on the mesh of the coarser one. Three give the observed order.",
            "The folder of a run stands for its last plotfile."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Callable<Integer> {
    private static final List<String> NORMS = List.of("max", "l1", "l2");

    @Mixin
    private Input input;

    @Parameters(index = "1..2", arity = "1..2", paramLabel = "OTHER", description = "One or two more.")
    private List<Path> others;

    @Option(
            names = "--variable",
            order = 1,
            paramLabel = "NAME",
            description =
                    "A variable to compare, or NAME=FORMULA; may be repeated. Default: those that all files have.")
    private @Nullable List<String> variables;

    @Option(
            names = "--tolerance",
            order = 2,
            paramLabel = "E",
            description = "End with status 1 if a variable differs by more than this anywhere.")
    private @Nullable Double tolerance;

    @Option(
            names = "--ratio",
            order = 3,
            paramLabel = "R",
            description =
                    "For the order: how much finer each file is than the one before, as when only the time step differs. Default: by their cells.")
    private @Nullable Double ratio;

    @Mixin
    private Console console;

    @Override
    public Integer call() {
        if ((tolerance != null && !(tolerance >= 0)) || (ratio != null && !(ratio > 1))) {
            throw new BadInputException("--tolerance must be at least 0, and --ratio above 1");
        }
        Stream<Input> given = Stream.concat(Stream.of(input), others.stream().map(input::of))
                .map(file -> file.run().stream().reduce(file, (earlier, later) -> later));
        List<Input> files = (ratio == null
                        ? given.sorted(Comparator.comparingLong(
                                file -> file.plotfile().hierarchy().leafCells()))
                        : given)
                .toList();
        List<Double> times = files.stream().map(file -> file.plotfile().time()).toList();
        if (Collections.max(times) - Collections.min(times) > 1e-12 * Math.abs(times.get(0))) {
            console.progress("The files are of different times: %s.", times);
        }
        List<List<String>> table = new ArrayList<>(List.of(List.of("variable", "", "max", "L1", "L2")));
        Map<String, Object> byVariable = new LinkedHashMap<>();
        double largest = 0;
        try (Engine engine = console.engine()) {
            for (String variable : names(files)) {
                List<Field> fields =
                        files.stream().map(file -> file.one(variable)).toList();
                String name = fields.get(0).names().get(0);
                List<Double> first = difference(fields.get(0), fields.get(1), engine);
                Map<String, Object> figures =
                        row(table, name, files.size() == 2 ? "" : "coarse - middle", "%.6e", first);
                largest = Math.max(largest, first.get(0));
                if (files.size() == 3) {
                    List<Double> second = difference(fields.get(1), fields.get(2), engine);
                    largest = Math.max(largest, second.get(0));
                    figures.put("finer", row(table, "", "middle - fine", "%.6e", second));
                    double[] spacings = spacings(files);
                    figures.put(
                            "order",
                            row(
                                    table,
                                    "",
                                    "order",
                                    "%.2f",
                                    IntStream.range(0, NORMS.size())
                                            .mapToObj(norm -> order(spacings, first.get(norm) / second.get(norm)))
                                            .toList()));
                }
                byVariable.put(name, figures);
            }
        }
        boolean pass = tolerance == null || largest <= tolerance;
        console.say("%s", Columns.of(table));
        if (!pass) {
            console.progress(
                    "The largest difference is %s, which is not within %s.", largest, String.valueOf(tolerance));
        }
        console.result(Console.object(
                "files",
                files.stream().map(file -> file.file.toString()).toList(),
                "variables",
                byVariable,
                "max",
                largest,
                "pass",
                pass));
        return pass ? Main.DONE : Main.OUT_OF_TOLERANCE;
    }

    private List<String> names(List<Input> files) {
        if (variables != null) {
            return variables;
        }
        Map<Boolean, List<String>> names = files.stream()
                .flatMap(file -> file.plotfile().names().stream())
                .distinct()
                .collect(Collectors.partitioningBy(name ->
                        files.stream().allMatch(file -> file.plotfile().names().contains(name))));
        List<String> shared = Objects.requireNonNull(names.get(true));
        List<String> lone = Objects.requireNonNull(names.get(false));
        if (shared.isEmpty()) {
            throw new BadInputException("the files share no variable; they have " + String.join(", ", lone));
        }
        if (!lone.isEmpty()) {
            console.progress("Not in every file, and so not compared: %s.", String.join(", ", lone));
        }
        return shared;
    }

    private static List<Double> difference(Field coarse, Field fine, Engine engine) {
        Norms norms = Norms.ofDifference(coarse, fine, engine);
        return List.of(norms.max(), norms.l1(), norms.l2());
    }

    /** Adds a line to the table, and returns its figures for the result. */
    private static Map<String, Object> row(
            List<List<String>> table, String name, String what, String format, List<Double> figures) {
        table.add(Stream.concat(
                        Stream.of(name, what),
                        figures.stream().map(figure -> String.format(Locale.ROOT, format, figure)))
                .toList());
        Map<String, Object> named = new LinkedHashMap<>();
        NORMS.forEach(norm -> named.put(norm, figures.get(named.size())));
        return named;
    }

    /** Returns the files' spacings in any one unit: those of the base levels if they differ, and else of the finest. */
    private double[] spacings(List<Input> files) {
        if (ratio != null) {
            return new double[] {ratio * ratio, ratio, 1};
        }
        return Stream.of(false, true)
                .map(finest -> files.stream()
                        .map(file -> file.plotfile().hierarchy())
                        .mapToDouble(mesh -> mesh.level(finest ? mesh.levels().size() - 1 : 0)
                                .spacing(0))
                        .toArray())
                .filter(each -> each[0] > each[1] && each[1] > each[2])
                .findFirst()
                .orElseThrow(() -> new BadInputException("an order needs three spacings along x, or --ratio"));
    }

    /** Finds by bisection the p for which errors of {@code h^p} give a quotient of the two differences. */
    private static double order(double[] h, double quotient) {
        if (!(quotient > 0 && Double.isFinite(quotient))) {
            return Double.NaN;
        }
        double lo = -31;
        double hi = 32;
        while (hi - lo > 1e-9) {
            double p = (lo + hi) / 2;
            boolean tooLow = Math.expm1(p * Math.log(h[0] / h[1])) / -Math.expm1(p * Math.log(h[2] / h[1])) < quotient;
            lo = tooLow ? p : lo;
            hi = tooLow ? hi : p;
        }
        return lo;
    }
}
