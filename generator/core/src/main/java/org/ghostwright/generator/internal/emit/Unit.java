package org.ghostwright.generator.internal.emit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Prolongator;

/**
 * What one C header or Fortran module holds.
 *
 * @param name its name, and in C the prefix of every name in it
 * @param commands those that make it
 */
public record Unit(
        String name, Precision precision, List<String> commands, List<KernelSet> sets, List<Prolongator> prolongators) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$(NAME|[a-z][A-Za-z]*)");

    /** Returns the lines that open a file, joined by a comment's line break. */
    String heading(String lineBreak) {
        return JavaSources.NOTICE + lineBreak + String.join(lineBreak, commands);
    }

    List<Prolongator> withBoxes() {
        return prolongators.stream().filter(each -> !each.rows().isEmpty()).toList();
    }

    /** Returns a resource beside this class, with values in place of the names that follow a dollar sign. */
    String template(String resource, Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.putAll(Map.of(
                "name",
                name,
                "NAME",
                name.toUpperCase(Locale.ROOT),
                "real",
                resource.endsWith(".h") ? precision.inC : precision.inFortran));
        try (InputStream text = Objects.requireNonNull(Unit.class.getResourceAsStream(resource), resource)) {
            return PLACEHOLDER
                    .matcher(new String(text.readAllBytes(), StandardCharsets.UTF_8).replace("\r", ""))
                    .replaceAll(found ->
                            Matcher.quoteReplacement(Objects.requireNonNull(all.get(found.group(1)), found.group())
                                    .toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Returns the functions that fill whole boxes with one interpolation.
     *
     * @param call spells the case of a key, from the row kernel's name and its arguments
     * @param element spells an array's entry for an axis
     */
    String boxFunctions(
            String resource,
            Prolongator scheme,
            BiFunction<Integer, List<String>, String> call,
            BiFunction<String, Integer, String> element) {
        StringBuilder cases = new StringBuilder();
        scheme.rows().forEach((key, row) -> {
            List<String> words = new ArrayList<>(List.of(row.function()));
            for (String array : List.of("coarse", "fine")) {
                words.addAll(List.of(array, array + "At"));
                for (int axis = 0; axis < scheme.ratio().size(); axis++) {
                    // A compiler interleaves the children in vectors only if it sees that they are adjacent.
                    words.add(
                            axis == 0 && !row.mayBeMirroredAlongX()
                                    ? "1"
                                    : element.apply(array.equals("coarse") ? "from" : "to", axis));
                }
            }
            words.add("count");
            cases.append(call.apply(key, words));
        });
        int children = IntStream.range(0, 3)
                .map(axis -> scheme.ratio(axis) + scheme.nodal(axis))
                .reduce(1, Math::multiplyExact);
        int bufferCells = Math.max(1, Math.min(32, 1024 / children));
        return template(
                resource,
                Map.of(
                        "kernel",
                        scheme.name(),
                        "description",
                        scheme.description(),
                        "cases",
                        cases,
                        "axes",
                        scheme.ratio().size(),
                        "degree",
                        scheme.degree(),
                        "symmetric",
                        scheme.symmetric() ? 1 : 0,
                        "ratio",
                        MultiIndices.join(MultiIndices.of(3, scheme::ratio), ", "),
                        "nodal",
                        MultiIndices.join(MultiIndices.of(3, scheme::nodal), ", "),
                        "bufferCells",
                        bufferCells,
                        "bufferLength",
                        bufferCells * children));
    }
}
