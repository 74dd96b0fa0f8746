package org.ghostwright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ghostwright.Contour;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.io.OutputFile;
import org.ghostwright.io.Vtk;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "contour",
        description = "Write level sets without cracks, lines in 2D and surfaces in 3D, as a VTK file for ParaView.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ContourCommand implements Runnable {
    @Mixin
    private Input input;

    @Option(
            names = "--variable",
            order = 1,
            paramLabel = "NAME",
            description = "The variable, if the file has several, or NAME=FORMULA.")
    private @Nullable String variable;

    @Option(
            names = "--value",
            order = 2,
            required = true,
            split = ",",
            paramLabel = "V",
            description = "One or more values.")
    private List<Double> values;

    @Mixin
    private Destination destination;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Field field = input.one(variable);
        OutputFile out = destination.file(input.file, ".vtk");
        SortedMap<Double, Contour> contours = new TreeMap<>();
        try (Engine engine = console.engine()) {
            values.forEach(value -> contours.put(value, Contour.of(field, value, engine)));
        }
        Vtk.write(out, contours);
        List<Object> summaries = new ArrayList<>();
        contours.forEach((value, contour) -> {
            int elements = contour.elements().length / contour.dimension();
            console.say(
                    "%s = %s: %,d %s",
                    field.names().get(0), value, elements, contour.dimension() == 2 ? "segments" : "triangles");
            summaries.add(Console.object(
                    "value", value, "points", contour.points().length / contour.dimension(), "elements", elements));
        });
        Map<String, Object> result = console.wrote(out.path());
        result.put("contours", summaries);
        console.result(result);
    }
}
