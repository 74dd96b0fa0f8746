package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions for one coarse cell and for one child. They run on the host, and are compiled for GPUs. */
class DeviceCodeTest {
    private static final String PROGRAM = """
            #include "k.h"
            #include <math.h>
            enum { N = 8, F = 3 * N + 1 };
            K_FUNCTION double mismatch(const double *coarse, double *fine, int nodal) {
                const ptrdiff_t at = 3 + 3 * N + 3 * N * N;
                double most = 0;
                if (nodal) k_average_3d_p4_r3_edge_y_symmetric_cell(coarse, at, 1, N, N * N, fine, 0, 1, F, F * F);
                else k_average_3d_p4_r3_symmetric_cell(coarse, at, 1, N, N * N, fine, 0, 1, F, F * F);
                for (int c = 0; c < 3 + nodal; c++) for (int b = 0; b < 3; b++) for (int a = 0; a < 3 + nodal; a++) {
                    const double gap = fine[a + F * (b + F * c)] - (nodal ? k_average_3d_p4_r3_edge_y_child(coarse, at, 1, N, N * N, a, b, c)
                                                                          : k_average_3d_p4_r3_child(coarse, at, 1, N, N * N, a, b, c));
                    most += gap < 0 ? -gap : gap;
                }
                return most;
            }
            #if defined(__CUDACC__) || defined(__HIP__)
            __attribute__((global)) void launched(const double *coarse, double *fine) { fine[0] = mismatch(coarse, fine, 0) + mismatch(coarse, fine, 1); }
            #else
            static double coarse[N * N * N], fine[F * F * F];
            int main(void) {
                const k_box cells = {{0, 0, 0}, {N - 1, N - 1, N - 1}}, all = {{0, 0, 0}, {F - 1, F - 1, F - 1}}, region = {{7, 8, 6}, {15, 13, 14}};
                for (int i = 0; i < N * N * N; i++) coarse[i] = sin(i * i);
                if (!(mismatch(coarse, fine, 0) + mismatch(coarse, fine, 1) < 1e-13)) return 1;
                if (k_average_3d_p4_r3_edge_y_box(coarse, cells, cells, fine, all, all, 1, K_UNLIMITED) != -1) return 2;
                if (k_average_3d_p4_r3_edge_y_box(coarse, cells, cells, fine, all, region, 1, K_UNLIMITED) != 4) return 3;
                for (int k = 6; k <= 14; k++) for (int j = 8; j <= 13; j++) for (int i = 7; i <= 15; i++) {
                    const double child = k_average_3d_p4_r3_edge_y_child(coarse, i / 3 + N * (j / 3 + N * (k / 3)), 1, N, N * N, i % 3, j % 3, k % 3);
                    if (!(fabs(child - fine[i + F * (j + F * k)]) < 1e-14)) return 4;
                }
                return 0;
            }
            #endif
            """;

    @TempDir
    static Path directory;

    @BeforeAll
    static void generate() throws IOException {
        Run.json("generate --language c --name k --dim 3 --ratio 3 --centring cell,edge-y --out", directory);
        Files.writeString(directory.resolve("main.c"), PROGRAM);
    }

    @Test
    void aChildIsWhatItsCellAndItsBoxGive() {
        Run.tool(directory, "gcc", "-std=c99 -Wall -Wextra -pedantic -Werror main.c -o main -lm");
        Run.tool(directory, "./main");
    }

    /** Clang needs no toolkit to make assembly, if it is told the qualifiers that a toolkit's header defines. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {"-x cuda -D__CUDACC__ --cuda-gpu-arch=sm_70 --cuda-path=none", "-x hip --offload-arch=gfx90a"})
    void clangCompilesThemForAGpu(String target) {
        assertThat(Run.tool(
                        directory,
                        "clang++",
                        target,
                        "-O2 -S --cuda-device-only -nogpuinc -nogpulib -Wall -Wextra -Werror",
                        "-D__host__=__attribute__((host)) -D__device__=__attribute__((device)) main.c -o -"))
                .contains("launched")
                .doesNotContain(".local .align")
                .doesNotContain(".global .align", ".const .align");
    }

    @Tag("slow")
    @Test
    void nvccDoesToo() {
        Run.tool(directory, "nvcc", "-x cu -ptx -Werror all-warnings main.c -o main.ptx");
        assertThat(directory.resolve("main.ptx"))
                .content()
                .contains("launched")
                .doesNotContain(".local .align", ".global .align", ".const .align");
    }

    @Test
    void theCommandInAFileMakesThatFile() throws IOException {
        String command = Files.readAllLines(directory.resolve("k.h")).get(1);
        Run.json(command.replace(" * ghostwright ", ""), "--out", directory.resolve("again"));
        assertThat(directory.resolve("again/k.h")).hasSameBinaryContentAs(directory.resolve("k.h"));
    }
}
