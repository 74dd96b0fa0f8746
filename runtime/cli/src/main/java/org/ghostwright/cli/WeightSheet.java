package org.ghostwright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.Weights;

/** A table of weights with its figures, in each format. Those for reading have a line per input, since inputs are many. */
final class WeightSheet {
    private final Weights weights;
    private final List<Weights.Cell> inputs;
    private final List<Weights.Cell> outputs;
    private final Map<String, Object> figures;

    WeightSheet(Weights weights) {
        this.weights = weights;
        inputs = weights.inputs();
        outputs = weights.outputs();
        figures = Console.object(
                "norm",
                weights.norm(),
                "order",
                weights.order(),
                "multiplications",
                weights.multiplications(),
                "additions",
                weights.additions());
    }

    Map<String, Object> json() {
        Map<String, Object> json = Console.object(
                "description", weights.description(),
                "stencil", inputs.stream().map(Weights.Cell::offset).toList(),
                "stencil_arrays", inputs.stream().map(Weights.Cell::array).toList(),
                "fine", outputs.stream().map(Weights.Cell::offset).toList(),
                "weights",
                        IntStream.range(0, outputs.size())
                                .mapToObj(this::row)
                                .map(Stream::toList)
                                .toList());
        json.putAll(figures);
        json.putAll(weights.details());
        return json;
    }

    String table() {
        return String.format(
                "%s%n%s%n%n%s",
                weights.description(), summary(System.lineSeparator()), Columns.of(byInput(UnaryOperator.identity())));
    }

    /** A line per output, as in B. The figures repeat on each line, so that the file stays one rectangle. */
    String csv() {
        List<Stream<String>> lines = new ArrayList<>();
        lines.add(Stream.of(Stream.of("output"), inputs.stream().map(WeightSheet::label), figures.keySet().stream())
                .flatMap(part -> part));
        for (int output = 0; output < outputs.size(); output++) {
            lines.add(Stream.of(
                            Stream.of(label(outputs.get(output))),
                            row(output),
                            figures.values().stream().map(String::valueOf))
                    .flatMap(part -> part));
        }
        return lines.stream()
                .map(line -> line.map(cell -> cell.contains(",") ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(System.lineSeparator()));
    }

    String latex() {
        List<String> lines = new ArrayList<>(List.of(
                "% " + weights.description(),
                "% " + summary(System.lineSeparator() + "% "),
                "\\begin{tabular}{l" + "r".repeat(outputs.size()) + "}"));
        byInput(fraction -> "$" + fraction.replaceFirst("(\\d+)/(\\d+)", "\\\\frac{$1}{$2}") + "$")
                .forEach(line -> lines.add(String.join(" & ", line) + " \\\\"));
        lines.add(4, "\\hline");
        lines.add("\\end{tabular}");
        return String.join(System.lineSeparator(), lines);
    }

    private String summary(String lineBreak) {
        return figures.entrySet().stream()
                        .map(figure -> figure.getKey() + " " + figure.getValue())
                        .collect(Collectors.joining(", "))
                + weights.details().entrySet().stream()
                        .map(detail -> lineBreak + detail.getKey().replace('_', ' ') + ": "
                                + String.join("; ", detail.getValue()))
                        .collect(Collectors.joining());
    }

    private Stream<String> row(int output) {
        return IntStream.range(0, inputs.size()).mapToObj(input -> weights.fraction(output, input));
    }

    private List<List<String>> byInput(UnaryOperator<String> spelling) {
        Stream<String> head = Stream.concat(Stream.of(""), outputs.stream().map(WeightSheet::label));
        Stream<Stream<String>> body = IntStream.range(0, inputs.size())
                .mapToObj(input -> Stream.concat(
                        Stream.of(label(inputs.get(input))),
                        IntStream.range(0, outputs.size())
                                .mapToObj(output -> spelling.apply(weights.fraction(output, input)))));
        return Stream.concat(Stream.of(head), body).map(Stream::toList).toList();
    }

    private static String label(Weights.Cell cell) {
        return cell.array()
                + (cell.offset().isEmpty()
                        ? ""
                        : cell.offset().stream().map(String::valueOf).collect(Collectors.joining(",", "(", ")")));
    }
}
