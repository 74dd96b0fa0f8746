package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one command did. */
record Run(int status, String out, String err) {
    static final Path EXAMPLES = Path.of("../../examples");

    /** Small jobs in a process of their own end sooner without the optimising compiler. */
    static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** Text that stays one argument. */
    record Word(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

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

    static List<String> inOwnProcess(String javaOptions, Object... parts) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        return Stream.of(
                        words(java, javaOptions),
                        Stream.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
                        words(parts))
                .flatMap(some -> some)
                .toList();
    }

    static Run of(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("ghostwright", ".out");
            Path err = Files.createTempFile("ghostwright", ".err");
            try {
                int status = await(builder.redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start());
                return new Run(status, Files.readString(out), Files.readString(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the status. A process that hangs is killed with its children, and fails the test. */
    static int await(Process process) throws InterruptedException {
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            throw new AssertionError("the process hangs");
        }
        return process.exitValue();
    }

    static JsonObject json(Object... parts) {
        return of(Stream.concat(Arrays.stream(parts), Stream.of("--json")).toArray())
                .result();
    }

    JsonObject result() {
        assertThat(status).as(err).isZero();
        return JsonParser.parseString(out).getAsJsonObject();
    }

    /** Runs a program of the examples in a folder. It prints a name and a number on each line. */
    static Map<String, Double> example(Path folder, String name, Object... arguments) {
        List<String> command = new ArrayList<>(inOwnProcess("-XX:+UseSerialGC", arguments));
        command.set(
                command.indexOf(Main.class.getName()),
                EXAMPLES.resolve(name).toAbsolutePath().toString());
        Run run = of(new ProcessBuilder(command).directory(folder.toFile()));
        assertThat(run.status()).as(run.err()).isZero();
        return figures(run.out());
    }

    /** Runs a program in a folder, and returns what it printed. The test is skipped if the program is not installed. */
    static String tool(Path folder, String program, Object... arguments) {
        assumeTrue(
                program.contains("/")
                        || Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getenv("PATH"))
                                .anyMatch(each -> Files.isExecutable(Path.of(each, program))),
                program + " is not installed");
        Run run = of(new ProcessBuilder(
                        Stream.concat(Stream.of(program), words(arguments)).toList())
                .directory(folder.toFile()));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run.out();
    }

    /** Reads lines of a name and a number. */
    static Map<String, Double> figures(String printed) {
        return printed.lines()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.toMap(words -> words[0], words -> Double.parseDouble(words[1])));
    }

    /** Runs a script with Debian's Python. The test is skipped if that lacks a module. */
    static String python(Path folder, String module, String script) {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/python3"))
                        && of(new ProcessBuilder("/usr/bin/python3", "-c", "import " + module))
                                        .status()
                                == 0,
                module + " is not installed");
        return tool(folder, "/usr/bin/python3", "-c", new Word(script));
    }
}
