package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Patch;
import org.ghostwright.Refinement;
import org.ghostwright.Values;
import org.ghostwright.generator.Family;
import org.ghostwright.generator.Generator;
import org.ghostwright.generator.InterpretedKernels;
import org.ghostwright.generator.Language;
import org.ghostwright.generator.Recipe;
import org.ghostwright.internal.mesh.Boxes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generated functions for whole boxes, against the runtime's own refinement of a domain with walls. */
class WholeBoxesTest {
    private static final int COMPONENTS = 2;
    private static final double UNTOUCHED = -77;

    /** The kinds of data are smooth, with a jump, and noisy. The limiter is numbered as in the generated code. */
    private record Case(Values values, int degree, int[] ratio, int[] cells, String stencil, int limiter, int data) {
        Recipe recipe() {
            Recipe recipe = Recipe.of(Family.INTERPOLATION)
                    .with("values", values.name())
                    .with("degree", degree)
                    .with("dimension", cells.length)
                    .with("ratio", ratio);
            return stencil.isEmpty() ? recipe : recipe.with("stencil", stencil);
        }

        String function() {
            String ratios = Arrays.stream(ratio).distinct().count() == 1
                    ? String.valueOf(ratio[0])
                    : Arrays.stream(ratio).mapToObj(String::valueOf).collect(Collectors.joining("x"));
            return values.name().toLowerCase(Locale.ROOT) + "_" + cells.length + "d_p" + degree + "_r" + ratios
                    + (stencil.isEmpty() ? "" : "_" + stencil) + "_shell";
        }

        Box domain() {
            return Box.ofSize(cells).shift(Arrays.stream(cells).map(size -> -3).toArray());
        }

        Box children() {
            return domain().refine(ratio);
        }

        /** It starts and ends inside coarse cells. */
        Box outer() {
            return children().with(0, children().lo(0) + 1, children().hi(0) - 1);
        }

        /** It is empty on the thin domains. */
        Box inner() {
            return children().grow(-7);
        }
    }

    private static final List<Case> CASES = cases();

    @TempDir
    static Path directory;

    private static final List<Double> EXPECTED = new ArrayList<>();

    private static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (int limiter = 0; limiter < 3; limiter++) {
            for (int data = 0; data < 3; data++) {
                cases.add(new Case(Values.AVERAGE, 4, new int[] {2, 2, 2}, new int[] {9, 8, 10}, "", limiter, data));
                cases.add(new Case(Values.AVERAGE, 4, new int[] {2, 2, 2}, new int[] {7, 3, 6}, "", limiter, data));
                cases.add(new Case(Values.AVERAGE, 3, new int[] {3, 3}, new int[] {45, 7}, "", limiter, data));
                cases.add(new Case(Values.AVERAGE, 3, new int[] {3, 3}, new int[] {4, 9}, "poised", limiter, data));
                cases.add(new Case(Values.AVERAGE, 2, new int[] {4, 1}, new int[] {8, 2}, "symmetric", limiter, data));
                cases.add(new Case(Values.POINT, 2, new int[] {2, 2}, new int[] {12, 9}, "poised", limiter, data));
                cases.add(new Case(Values.AVERAGE, 5, new int[] {2}, new int[] {40}, "", limiter, data));
            }
        }
        return cases;
    }

    private static void forEachCell(Box box, Consumer<int[]> action) {
        Boxes.forEachCell(box, (i, j, k) -> action.accept(new int[] {i, j, k}));
    }

    /** The coarse arrays have a layer that may not be read. */
    @BeforeAll
    static void runJava() throws IOException {
        Random random = new Random(1);
        ByteBuffer input = ByteBuffer.allocate(1 << 22).order(ByteOrder.nativeOrder());
        try (Engine engine =
                Engine.builder().fallBackOn(new InterpretedKernels()).build()) {
            for (Case each : CASES) {
                Field coarse =
                        Field.of(Hierarchy.of(Domain.unit(each.cells).withCells(each.domain())), each.values, "u", "v");
                for (int component = 0; component < COMPONENTS; component++) {
                    Patch patch = coarse.patch(component, 0, 0);
                    double phase = component;
                    forEachCell(each.domain().grow(1), at -> {
                        double value = Math.cos(0.2 * at[0] + phase) * Math.cos(0.1 * (at[1] - at[2]))
                                + (each.limiter == 2 ? 1 : -2)
                                + (each.data == 1 && at[0] + at[1] > 0 ? 30 : 0)
                                + (each.data == 2 ? Math.pow(random.nextDouble(), 6) : 0);
                        boolean inside = each.domain().contains(at[0], at[1], at[2]);
                        input.putDouble(inside ? value : Double.NaN);
                        if (inside) {
                            patch.set(at[0], at[1], at[2], value);
                        }
                    });
                }
                Interpolation interpolation = Interpolation.ofDegree(each.degree)
                        .withStencil(each.stencil.isEmpty() ? "symmetric" : each.stencil);
                Field fine = Refinement.everyLevel(
                                coarse, each.ratio, each.limiter > 0 ? interpolation.bounded() : interpolation, engine)
                        .run(coarse);
                IntStream.range(0, COMPONENTS)
                        .forEach(component -> forEachCell(
                                each.children(),
                                at -> EXPECTED.add(
                                        each.outer().contains(at[0], at[1], at[2])
                                                        && !each.inner().contains(at[0], at[1], at[2])
                                                ? fine.patch(component, 0, 0).get(at[0], at[1], at[2])
                                                : UNTOUCHED)));
            }
        }
        Files.write(directory.resolve("in"), Arrays.copyOf(input.array(), input.position()));
    }

    private static String calls(String call, String box) {
        Function<Box, String> spelt = each ->
                String.format(Locale.ROOT, box, each.lo(0), each.lo(1), each.lo(2), each.hi(0), each.hi(1), each.hi(2));
        return CASES.stream()
                .map(each -> String.format(
                        Locale.ROOT,
                        call,
                        COMPONENTS * each.domain().grow(1).cells(),
                        COMPONENTS * each.children().cells(),
                        each.function(),
                        spelt.apply(each.domain().grow(1)),
                        spelt.apply(each.domain()),
                        spelt.apply(each.children()),
                        spelt.apply(each.outer()),
                        spelt.apply(each.inner()),
                        each.limiter))
                .collect(Collectors.joining());
    }

    private static void generate(Language language, String precision) throws IOException {
        Generator.of(language, "k", CASES.stream().limit(7).map(Case::recipe).toList())
                .withPrecision(precision)
                .writeTo(directory);
    }

    /** Kernels that the stock lacks are interpreted in Java, in another order of operations.  */
    private static void compare(boolean single) throws IOException {
        Run.tool(directory, "./main");
        DoubleBuffer output = ByteBuffer.wrap(Files.readAllBytes(directory.resolve("out")))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        assertThat(output.limit()).isEqualTo(EXPECTED.size());
        for (int number = 0, at = 0; number < CASES.size(); number++) {
            Case each = CASES.get(number);
            double most = 0;
            for (long left = COMPONENTS * each.children().cells(); left > 0; left--, at++) {
                most = Math.max(most, Math.abs(output.get(at) - EXPECTED.get(at)));
            }
            assertThat(most)
                    .as("case %d, %s", number, each.function())
                    .isLessThanOrEqualTo(single ? 1e-4 : each.ratio[each.ratio.length - 1] == 1 ? 1e-13 : 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"gcc,-std=c99,double"})
    void cGivesTheRuntimesBits(String compiler, String flags, String real) throws IOException {
        generate(Language.C, real);
        Files.writeString(
                directory.resolve("main.c"), """
                #include "k.h"
                #include <stdio.h>
                static REAL coarse[9000], fine[20000];
                static double number;
                static FILE *in, *out;
                static void start(int count) {
                    for (int i = 0; i < count && fread(&number, sizeof number, 1, in); i++) coarse[i] = (REAL) number;
                    for (int i = 0; i < 20000; i++) fine[i] = -77;
                }
                static void save(int count) { for (int i = 0; i < count; i++) { number = fine[i]; fwrite(&number, sizeof number, 1, out); } }
                int main(void) { in = fopen("in", "rb"); out = fopen("out", "wb");
                """ + calls("""
                { const k_box a = %4$s, b = %5$s, c = %6$s, d = %7$s, e = %8$s; start(%1$d);
                  if (k_%3$s(coarse, a, b, fine, d, c, e, 2, K_UNLIMITED) != -1) return 1;
                  if (k_%3$s(coarse, a, b, fine, c, d, e, 2, (k_limiter) %9$d) < 0) return 2;
                  save(%2$d); }
                """, "{{%d,%d,%d},{%d,%d,%d}}") + "return fclose(out); }\n");
        Run.tool(
                directory,
                compiler,
                flags,
                "-DREAL=" + real,
                "-ffp-contract=off -Wall -Wextra -pedantic -Wconversion -Wshadow -Werror main.c -o main");
        compare(real.equals("float"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "clang;-std=c99 -O2;double",
                "g++;-std=c++17 -O1 -fsanitize=address,undefined -fno-sanitize-recover;double",
                "clang++;-x c++ -std=c++17;float"
            })
    void soDoOtherCompilers(String compiler, String flags, String real) throws IOException {
        cGivesTheRuntimesBits(compiler, flags, real);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"double,8", "float,4"})
    void fortranGivesTheRuntimesBits(String precision, int kind) throws IOException {
        generate(Language.FORTRAN, precision);
        Files.writeString(
                directory.resolve("main.f90"),
                """
                program main
                use k
                integer, parameter :: wp = %d
                real(8) :: numbers(9000)
                real(wp) :: fine(20000)
                integer :: b(6), degree
                open (10, file='in', access='stream')
                open (11, file='out', access='stream', status='replace')
                """.formatted(kind) + calls("""
                read (10) numbers(:%1$d); fine = -77; b = [%5$s]
                call %3$s(real(numbers(:%1$d), wp), %4$s, fine, %6$s, &
                  %7$s, %8$s, 2, b(:3), b(4:), %9$d, degree)
                write (11) real(fine(:%2$d), 8)
                """, "[%d,%d,%d], [%d,%d,%d]") + "end program main\n");
        Run.tool(
                directory,
                "gfortran",
                "-std=f2008 -fcheck=bounds -ffp-contract=off -Wall -Wextra -pedantic -Werror -fmax-stack-var-size=999999 k.f90 main.f90 -o main");
        compare(precision.equals("float"));
    }
}
