package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What one command did. */
record Run(int status, String out, String err) {
    static final Path EXAMPLES = Path.of("../../examples");

    /** Text is split at spaces; a path stays one argument. */
    static Run of(Object... parts) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Run(
                Main.run(
                        new PrintWriter(out),
                        new PrintWriter(err, true),
                        words(parts).toArray(String[]::new)),
                out.toString(),
                err.toString());
    }

    private static Stream<String> words(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part ->
                        part instanceof String text ? Arrays.stream(text.split(" ", -1)) : Stream.of(part.toString()));
    }

    static List<String> inOwnProcess(String javaOption, Object... parts) {
        return Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                javaOption,
                                "-cp",
                                System.getProperty("java.class.path"),
                                Main.class.getName()),
                        words(parts))
                .toList();
    }

    static JsonObject json(Object... parts) {
        Run run = of(Stream.concat(Arrays.stream(parts), Stream.of("--json")).toArray());
        assertThat(run.status).as(run.err).isZero();
        return JsonParser.parseString(run.out).getAsJsonObject();
    }
}
