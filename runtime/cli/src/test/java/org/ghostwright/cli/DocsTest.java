package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every snippet in the README and the manual, each page in an empty folder beside the examples. */
class DocsTest {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern SNIPPET = Pattern.compile("```(\\w+)\\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([^)]+))?");
    private static final Pattern COMMAND = Pattern.compile("(?:mpirun -np (\\d+) )?\\./ghostwright (.*?)(?: +#.*)?");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path directory;

    static List<Path> pages() throws IOException {
        try (Stream<Path> manual = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            manual.filter(page -> page.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToAFileAndAHeading(Path page) throws IOException {
        for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as(link.group()).contains(link.group(2));
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("pages")
    void snippetsRun(Path page) throws Exception {
        String text = Files.readString(page);
        for (Matcher snippet = SNIPPET.matcher(text); snippet.find(); ) {
            String code = snippet.group(2);
            switch (snippet.group(1)) {
                case "sh" -> runCommands(code);
                case "toml" ->
                    Run.json(
                            "solve",
                            Files.writeString(directory.resolve("p.toml"), code),
                            "--force --out",
                            directory.resolve("p"));
                case "java" -> {
                    if (code.startsWith("// examples/")) {
                        String[] parts = code.substring("// ".length()).split("\\n", 2);
                        assertThat(Files.readString(ROOT.resolve(parts[0]))).containsIgnoringWhitespaces(parts[1]);
                    } else {
                        runJava(code);
                    }
                }
                // No scheduler is at hand, so only the syntax is checked.
                case "slurm" ->
                    run(List.of(
                            "sh",
                            "-n",
                            Files.writeString(directory.resolve("job"), code).toString()));
                case "c" -> runNative("gcc", "-std=c99 main.c", "main.c", code);
                case "fortran" -> runNative("gfortran", "-std=f2008 kernels/amr.f90 main.f90", "main.f90", code);
                case "python" -> Run.python(directory, "numpy", code);
                case "cmake" ->
                    assertThat(ROOT.resolve("verify/consumers/src/native/cmake/CMakeLists.txt"))
                            .content()
                            .contains(code);
                case "xml" ->
                    assertThat(Files.readString(ROOT.resolve("verify/consumers/src/it/no-dependency/pom.xml"))
                                    .replace("@project.version@", "0.1.0"))
                            .containsIgnoringWhitespaces(code);
                default -> throw new AssertionError("no test runs a snippet in " + snippet.group(1));
            }
        }
    }

    /** Maven's commands are what runs this test. */
    private void runCommands(String lines) {
        for (String line :
                lines.lines().filter(line -> !line.startsWith("mvn ")).toList()) {
            Matcher command = COMMAND.matcher(line);
            assertThat(command.matches()).as(line).isTrue();
            List<String> java = Run.inOwnProcess(
                    Run.QUICK,
                    WORD.matcher(command.group(2))
                            .results()
                            .map(MatchResult::group)
                            .map(word -> word.startsWith("examples/")
                                    ? ROOT.resolve(word)
                                    : word.startsWith("\"") ? new Run.Word(word.substring(1, word.length() - 1)) : word)
                            .toArray());
            run(command.group(1) == null ? java : Mpirun.OPEN_MPI.launch(Integer.parseInt(command.group(1)), java));
        }
    }

    private void runJava(String statements) throws Exception {
        String imports = Stream.of(
                        "java.nio.file",
                        "java.util",
                        "java.util.function",
                        "org.ghostwright",
                        "org.ghostwright.io",
                        "org.ghostwright.mpi",
                        "org.ghostwright.generator")
                .map(name -> "import " + name + ".*;")
                .collect(Collectors.joining());
        Files.writeString(
                directory.resolve("Snippet.java"),
                imports + "class Snippet { public static void main(String[] arguments) {" + statements + "}}");
        List<String> java =
                List.of(JAVA, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), "Snippet.java");
        run(statements.contains("Mpi.run") ? Mpirun.OPEN_MPI.launch(2, java) : java);
    }

    private void runNative(String compiler, String arguments, String file, String program) throws IOException {
        Files.writeString(directory.resolve(file), program);
        Run.tool(directory, compiler, "-Wall -Wextra -pedantic -Werror -o main", arguments);
        Run.tool(directory, "./main");
    }

    private void run(List<String> command) {
        Run run = Run.of(new ProcessBuilder(command).directory(directory.toFile()));
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }

    @Test
    void theMagneticLoopStaysFreeOfDivergence() {
        Map<String, Double> printed = Run.example(directory, "MagneticLoop.java");
        assertThat(printed.get("levels")).isEqualTo(3);
        assertThat(printed.get("divergence")).isLessThan(1e-11);
        assertThat(printed.get("error")).isLessThan(1e-4);
    }
}
