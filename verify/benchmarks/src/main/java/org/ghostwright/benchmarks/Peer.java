package org.ghostwright.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;

/** Another project's program, which the user has built. */
record Peer(Path program) {
    static final String NUMBER = "(\\d[\\d.]*(?:[eE][-+]?\\d+)?)";

    /** Runs it on one thread, and returns the number that it prints last. */
    double lastNumber(List<String> arguments) {
        return numbers(output(1, arguments), NUMBER + "\\s*\\z")[0];
    }

    static double[] numbers(CharSequence output, String pattern) {
        double[] found = Pattern.compile(pattern)
                .matcher(output)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        if (found.length == 0) {
            throw new BadInputException("the peer's output has nothing like \"" + pattern + "\":\n" + output);
        }
        return found;
    }

    /** Runs it in a temporary folder, since AMReX's test writes a plotfile where it runs. */
    String output(int threads, List<String> arguments) {
        try {
            Path folder = Files.createTempDirectory("ghostwright-peer");
            try {
                ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program.toAbsolutePath().toString()), arguments.stream())
                                .toList());
                builder.environment().put("OMP_NUM_THREADS", String.valueOf(threads));
                return new String(
                        builder.directory(folder.toFile())
                                .redirectErrorStream(true)
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        StandardCharsets.UTF_8);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder())
                            .forEach(file -> file.toFile().delete());
                }
            }
        } catch (IOException e) {
            throw new BadInputException("cannot run " + program + ": " + e.getMessage(), e);
        }
    }
}
