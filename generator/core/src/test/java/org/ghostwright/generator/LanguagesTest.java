package org.ghostwright.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostwright.generator.Tables.recipe;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Routine;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles every family in C, C++ and Fortran with warnings as errors, and compares each kernel's output with Java's. */
class LanguagesTest {
    private static final int LENGTH = 12_000;
    private static final int COUNT = 11;
    private static final List<Recipe> RECIPES = Stream.of(
                    "interpolation degree=0",
                    "interpolation degree=4 dimension=3",
                    "interpolation degree=3 ratio=3,1 values=point",
                    "interpolation degree=2 stencil=tensor anchor=-1,2",
                    "interpolation degree=5 ratio=4 stencil=diamond:3",
                    "interpolation degree=3 stencil=symmetric",
                    "interpolation degree=2 ratio=3 centring=face-x stencil=symmetric",
                    "interpolation degree=1 dimension=3 centring=edge-y anchor=1,0,-1",
                    "restriction dimension=3",
                    "restriction dimension=3 centring=face-z",
                    "average-to-point order=6",
                    "point-to-average order=2",
                    "face-value order=6",
                    "face-gradient order=4",
                    "upwind order=7",
                    "weno order=5",
                    "laplacian dimension=3",
                    "wall-ghost wall=robin:1,2/3",
                    "thorne-ghost ratio=3",
                    "thorne-flux dimension=3 window=ahead,centred",
                    "basilisk-prolongation dimension=3",
                    "basilisk-restriction dimension=2",
                    "hanging-node ratio=4",
                    "custom given=u(0,0)\tu(1,0)\tu_y(1/2,-1/2:1/2) wanted=u(1/3,1)\tu_x(0,0)",
                    "multigrid dimension=3")
            .map(line -> recipe(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ') + 1)))
            .toList();
    private static final List<KernelSet> SETS = RECIPES.stream()
            .flatMap(recipe -> recipe.derivation().kernels(recipe.options()).stream())
            .filter(set -> !set.routines().isEmpty())
            .toList();

    @TempDir
    static Path directory;

    /** For each kernel in turn, the output array and then the result. */
    private static final List<Double> FROM_JAVA = new ArrayList<>();

    /** Every array starts as the same sawtooth, which all languages compute exactly. */
    private static double[] sawtooth() {
        return IntStream.range(0, LENGTH)
                .mapToDouble(i -> (i * 7919 % 1009) / 1024.0)
                .toArray();
    }

    private static List<Object> arguments(Routine routine, Object input, Object output) {
        List<Object> arguments = new ArrayList<>();
        for (Routine.Parameter parameter : routine.parameters()) {
            String name = parameter.name();
            arguments.add(
                    switch (parameter.type()) {
                        case INPUT -> input;
                        case OUTPUT -> output;
                        case REAL -> (Object) (0.125 * arguments.size());
                        case INTEGER ->
                            (Object)
                                    (name.equals("at") || name.endsWith("At")
                                            ? LENGTH / 2 + 14 * arguments.size()
                                            : name.endsWith("Y") || name.equals("ghostsX")
                                                    ? 150
                                                    : name.endsWith("X") ? 1 : 1100);
                    });
        }
        arguments.add(COUNT);
        return arguments;
    }

    @BeforeAll
    static void runJava() throws Exception {
        Generator.of(Language.JAVA, "k", RECIPES).writeTo(directory);
        try (Stream<Path> files = Files.list(directory.resolve("k"))) {
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    Stream.concat(
                                                    Stream.of("-Xlint:all", "-Werror", "-cp", directory.toString()),
                                                    files.map(Path::toString))
                                            .toArray(String[]::new)))
                    .isZero();
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {directory.toUri().toURL()}, null)) {
            for (KernelSet set : SETS) {
                Class<?> type = loader.loadClass("k."
                        + Pattern.compile("(?:^|_)(.)")
                                .matcher(set.name())
                                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)));
                for (Routine routine : set.routines()) {
                    double[] output = sawtooth();
                    List<Object> arguments = arguments(routine, sawtooth(), output);
                    arguments.add(new double[type.getField("SCRATCH_LENGTH").getInt(null)]);
                    Method method = Arrays.stream(type.getMethods())
                            .filter(other -> other.getName().equals(routine.name()))
                            .findFirst()
                            .orElseThrow();
                    Object result = method.invoke(null, arguments.toArray());
                    assertThat(result != null || !Arrays.equals(output, sawtooth()))
                            .as("%s does something", method)
                            .isTrue();
                    Arrays.stream(output).forEach(FROM_JAVA::add);
                    FROM_JAVA.add(result == null ? 0 : (Double) result);
                }
            }
        }
    }

    private static String calls(String prefix, String realSuffix, String withResult, String withoutResult) {
        StringBuilder calls = new StringBuilder();
        for (KernelSet set : SETS) {
            for (Routine routine : set.routines()) {
                String arguments = arguments(routine, "a", "b").stream()
                        .map(argument -> argument + (argument instanceof Double ? realSuffix : ""))
                        .collect(Collectors.joining(","));
                calls.append((routine.returnsLargest() ? withResult : withoutResult)
                        .replace("@", prefix + set.globalName(routine.name()) + "(" + arguments + ")"));
            }
        }
        return calls.toString();
    }

    @ParameterizedTest
    @CsvSource({"gcc,-std=c99,main.c", "g++,-std=c++11,main.cpp", "clang,-std=c99,main.c", "clang++,-std=c++17,main.cpp"
    })
    void cAgreesWithJava(String compiler, String standard, String file) throws Exception {
        Generator.of(Language.C, "k", RECIPES).writeTo(directory);
        Files.writeString(
                directory.resolve(file),
                """
                #include "k.h"
                #include "k.h"
                #include <stdio.h>
                static double a[N], b[N + 1];
                static FILE *out;
                static void reset(void) { for (int i = 0; i < N; i++) a[i] = b[i] = (i * 7919 % 1009) / 1024.0; b[N] = 0; }
                static void save(void) { fwrite(b, sizeof b, 1, out); reset(); }
                int main(void) { out = fopen("out", "wb"); reset();
                """ + calls("k_", "", "b[N] = @; save();\n", "@; save();\n") + "return fclose(out); }\n");
        compileAndCompare(compiler, standard, "-DN=" + LENGTH, "-Wconversion", "-Wshadow", file);
    }

    @Tag("slow")
    @Test
    void fortranAgreesWithJava() throws Exception {
        Generator.of(Language.FORTRAN, "k", RECIPES).writeTo(directory);
        Files.writeString(
                directory.resolve("main.f90"),
                """
                program main
                use k
                double precision :: a(12000), b(12000), r
                integer :: i
                a = [(mod(i * 7919, 1009) / 1024d0, i = 0, 11999)]
                open (10, file='out', access='stream', status='replace')
                """ + calls("", "d0", "b = a; r = &\n@\nwrite (10) b, r\n", "b = a; call &\n@\nwrite (10) b, 0d0\n")
                        + "end program main\n");
        compileAndCompare("gfortran", "-std=f2008", "k.f90", "main.f90");
    }

    private static void compileAndCompare(String... compile) throws Exception {
        assumeTrue(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, compile[0]))),
                compile[0] + " is not installed");
        run(Stream.concat(
                        Arrays.stream(compile),
                        Stream.of("-O1", "-Wall", "-Wextra", "-pedantic", "-Werror", "-o", "main"))
                .toList());
        run(List.of(directory.resolve("main").toString()));
        DoubleBuffer output = ByteBuffer.wrap(Files.readAllBytes(directory.resolve("out")))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        assertThat(output.limit()).isEqualTo(FROM_JAVA.size());
        // Compilers may fuse a multiplication and an addition.
        assertThat(IntStream.range(0, output.limit())
                        .filter(at -> !(Math.abs(output.get(at) - FROM_JAVA.get(at))
                                <= 1e-13 * (1 + Math.abs(FROM_JAVA.get(at)))))
                        .mapToObj(at -> SETS.stream()
                                .flatMap(set -> set.routines().stream().map(routine -> set.globalName(routine.name())))
                                .toList()
                                .get(at / (LENGTH + 1)))
                        .distinct())
                .as("kernels that differ")
                .isEmpty();
    }

    private static void run(List<String> command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(messages).isZero();
    }
}
