package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ghostwright.Centring;
import org.ghostwright.io.Overview;
import org.ghostwright.io.Plotfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description =
                "Describe a plotfile: its levels, and each variable over the leaf cells. The folder of a run gives a time series, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InfoCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "An AMReX plotfile, or an HDF5 file of Chombo, AMReX or PLUTO.")
    private Path file;

    @Option(
            names = "--variable",
            order = 1,
            paramLabel = "NAME",
            description = "A variable to measure, or NAME=FORMULA; may be repeated. Default: all.")
    private List<String> variables = new ArrayList<>();

    @Mixin
    private Console console;

    @Override
    public void run() {
        List<Path> run = Plotfile.inRun(file);
        if (run.isEmpty()) {
            Overview overview = read(file);
            print(overview);
            console.result(json(overview));
        } else {
            timeSeries(run);
        }
    }

    private Overview read(Path path) {
        Overview overview = Overview.of(path, variables);
        overview.fault()
                .ifPresent(fault -> console.progress("%s: other commands cannot use it, because %s.", path, fault));
        return overview;
    }

    private void timeSeries(List<Path> run) {
        List<Overview> all = run.stream().map(this::read).toList();
        List<String> names = all.stream()
                .flatMap(each -> each.variables().stream())
                .map(Overview.Variable::name)
                .distinct()
                .toList();
        Rows rows = new Rows(console)
                .head(Stream.concat(
                                Stream.of("t", "leaf_cells"),
                                names.stream()
                                        .flatMap(name -> Stream.of(name + "_min", name + "_max", name + "_integral")))
                        .toList());
        List<Object> plotfiles = new ArrayList<>();
        for (Overview overview : all) {
            rows.add(DoubleStream.concat(
                            DoubleStream.of(overview.time(), (double) overview.leafCells()),
                            names.stream().flatMapToDouble(name -> figures(overview, name)))
                    .toArray());
            Map<String, Object> entry =
                    Console.object("file", run.get(plotfiles.size()).toString());
            entry.putAll(json(overview));
            plotfiles.add(entry);
        }
        Map<String, Object> result = rows.finish();
        result.put("plotfiles", plotfiles);
        console.result(result);
    }

    private static DoubleStream figures(Overview overview, String name) {
        return overview.variables().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .map(variable -> DoubleStream.of(variable.min(), variable.max(), variable.integral()))
                .orElseGet(() -> DoubleStream.of(Double.NaN, Double.NaN, Double.NaN));
    }

    private static List<String> periodic(Overview overview) {
        return overview.periodicAxes().stream().map(Rows.axes(3)::get).toList();
    }

    private void print(Overview overview) {
        console.say(
                "%s: %dD%s, from %s to %s%s, time %s",
                file,
                overview.lo().size(),
                overview.coordinates().equals("cartesian") ? "" : " " + overview.coordinates(),
                overview.lo(),
                overview.hi(),
                overview.periodicAxes().isEmpty() ? "" : ", periodic in " + String.join(", ", periodic(overview)),
                overview.time());
        for (int number = 0; number < overview.levels().size(); number++) {
            Overview.Level level = overview.levels().get(number);
            console.say(
                    "level %d: %,d boxes, %,d cells of %s%s",
                    number,
                    level.boxes(),
                    level.cells(),
                    level.indexSpace(),
                    number == 0 ? "" : ", ratio " + level.ratio());
        }
        List<List<String>> table = new ArrayList<>(List.of(List.of("variable", "min", "max", "integral")));
        overview.variables()
                .forEach(variable -> table.add(List.of(
                        variable.name()
                                + (variable.centring() == Centring.CELL ? "" : " (" + variable.centring() + ")"),
                        String.valueOf(variable.min()),
                        String.valueOf(variable.max()),
                        String.valueOf(variable.integral()))));
        console.say("%,d leaf cells%n%n%s", overview.leafCells(), Columns.of(table));
    }

    private static Map<String, Object> json(Overview overview) {
        Map<String, Object> figures = new LinkedHashMap<>();
        overview.variables()
                .forEach(variable -> figures.put(
                        variable.name(),
                        Console.object(
                                "centring",
                                variable.centring().toString(),
                                "min",
                                variable.min(),
                                "max",
                                variable.max(),
                                "integral",
                                variable.integral())));
        Map<String, Object> json = Console.object(
                "dimension",
                overview.lo().size(),
                "coordinates",
                overview.coordinates(),
                "lo",
                overview.lo(),
                "hi",
                overview.hi(),
                "periodic",
                periodic(overview),
                "time",
                overview.time(),
                "levels",
                overview.levels().stream()
                        .map(level -> Console.object(
                                "boxes",
                                level.boxes(),
                                "cells",
                                level.cells(),
                                "ratio",
                                level.ratio(),
                                "spacing",
                                level.spacing()))
                        .toList(),
                "cells",
                overview.levels().stream().mapToLong(Overview.Level::cells).sum(),
                "leaf_cells",
                overview.leafCells(),
                "variables",
                figures);
        overview.fault().ifPresent(fault -> json.put("fault", fault));
        return json;
    }
}
