package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Builds the outside projects of C++ and Fortran with the packaged CMake function. */
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class CMakeIT {
    private static final Path PROJECTS =
            Path.of("../../verify/consumers/src/native").toAbsolutePath();
    private static final String PACKAGE =
            "-DCMAKE_PREFIX_PATH=" + Path.of("target/unpacked").toAbsolutePath();

    @TempDir
    Path directory;

    private String cmake(Object... arguments) {
        return Run.tool(
                directory,
                "env",
                Stream.concat(Stream.of(new Run.Word("XDG_CACHE_HOME=" + directory), "cmake"), Arrays.stream(arguments))
                        .toArray());
    }

    private String build() {
        return cmake("--build .");
    }

    @Test
    void kernelsAreGeneratedAgainWhenTheirOptionsChange() {
        List.of("cmake", "gfortran").forEach(program -> Run.tool(directory, program, "--version"));
        cmake(new Run.Word(PACKAGE), PROJECTS.resolve("cmake"));
        assertThat(build()).contains("kernels amr", "kernels slopes", "kernels fit");
        assertThat(Run.tool(directory, "./refine")).isEqualToIgnoringWhitespace("4");
        Run.tool(directory, "./slope");
        cmake(".");
        assertThat(build()).doesNotContain("Generating");
        cmake("-DDEGREE=2 .");
        assertThat(build()).contains("kernels amr").doesNotContain("kernels slopes");
        assertThat(Run.tool(directory, "./refine")).isEqualToIgnoringWhitespace("2");
    }

    @Test
    void theAdapterKeepsOrderIntegralsAndDivergenceInsideAmrex() {
        String amrex = System.getProperty("ghostwright.amrex", "");
        assumeTrue(!amrex.isEmpty(), "-Dghostwright.amrex does not name an installed AMReX");
        cmake(new Run.Word(PACKAGE), new Run.Word("-DAMReX_ROOT=" + amrex), PROJECTS.resolve("amrex"));
        build();
        Map<String, Double> found = Run.figures(Run.tool(directory, "./fill_patch"));
        for (String ratio : List.of("_r2", "_r3", "_r4")) {
            for (String error : List.of("cell_error", "one_face_error", "face_error")) {
                assertThat(found.get(error + "_16" + ratio) / found.get(error + "_32" + ratio))
                        .as(error + ratio)
                        .isGreaterThan(Math.pow(2, 4.7));
            }
            assertThat(found.get("defect_16" + ratio)).isLessThan(1e-14);
            assertThat(found.get("divergence_16" + ratio)).isLessThan(1e-12);
        }
    }
}
