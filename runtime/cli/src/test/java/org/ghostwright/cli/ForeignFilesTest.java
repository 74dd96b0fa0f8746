package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Sampler;
import org.ghostwright.io.Overview;
import org.ghostwright.io.Plotfile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** HDF5 files that h5py writes in other codes' layouts. Their volumes are known in closed form. */
class ForeignFilesTest {
    @TempDir
    static Path directory;

    @BeforeAll
    static void write() throws IOException {
        Run.python(directory, "h5py", Files.readString(Path.of("src/test/resources/foreign_files.py")));
    }

    private static JsonObject info(String name) {
        return Run.json("info", directory.resolve(name + ".h5"));
    }

    private static double figure(JsonObject info, String variable, String name) {
        return info.getAsJsonObject("variables")
                .getAsJsonObject(variable)
                .get(name)
                .getAsDouble();
    }

    static Stream<Arguments> volumes() {
        double shell = 2 * Math.PI * 26 / 3 * (Math.cos(0.5) - Math.cos(2.5));
        return Stream.of(
                Arguments.of("chombo", "cartesian", 2),
                Arguments.of("empty-level", "cartesian", 2),
                Arguments.of("pluto-cartesian", "cartesian", 4),
                Arguments.of("pluto-cylindrical", "cylindrical", 16 * Math.PI),
                Arguments.of("pluto-polar", "polar", 8),
                Arguments.of("pluto-spherical", "spherical", shell),
                Arguments.of("pluto-logarithmic", "polar with a logarithmic radius", 4 * Math.expm1(4)),
                Arguments.of("amrex", "cartesian", 2),
                Arguments.of("amrex-deflated", "cartesian", 2),
                Arguments.of("amrex-rz", "cylindrical", 4 * Math.PI));
    }

    @ParameterizedTest
    @MethodSource("volumes")
    void infoGivesTrueVolumesAndTheLevelsTime(String name, String coordinates, double volume) {
        JsonObject info = info(name);
        assertThat(info.get("coordinates").getAsString()).isEqualTo(coordinates);
        assertThat(info.get("time").getAsDouble()).isEqualTo(2.5);
        assertThat(info.get("leaf_cells").getAsInt()).isEqualTo(56);
        assertThat(figure(info, "one", "integral")).isCloseTo(volume, withinPercentage(1e-12));
        assertThat(figure(info, "cell id", "max")).isEqualTo(511);
    }

    @ParameterizedTest
    @CsvSource({"chombo,0.8,0.4", "pluto-cartesian,1.8,1.3", "amrex,0.6,2.2", "amrex-deflated,0.6,2.2"})
    void aCellLiesWhereItsFileSays(String name, double x, double y) {
        assertThat(Sampler.polynomial(
                                Plotfile.open(directory.resolve(name + ".h5")).read(List.of("cell id")),
                                0,
                                Engine.shared())
                        .at(x, y, 0))
                .isEqualTo(306);
    }

    @Test
    void periodicFlagsAreKept() {
        assertThat(info("grchombo").get("periodic")).hasToString("[\"y\"]");
    }

    @ParameterizedTest
    @CsvSource({"ratio-one,32,a ratio of at least 2", "unnested,143,not nested"})
    void infoDescribesLevelsThatNoOtherCommandCanUse(String name, int leaves, String fault) {
        JsonObject info = info(name);
        assertThat(info.get("leaf_cells").getAsInt()).isEqualTo(leaves);
        assertThat(figure(info, "one", "integral")).isEqualTo(2);
        assertThat(info.get("fault").getAsString()).contains(fault);
        assertThat(Run.of("sample --line 0,0:1,1", directory.resolve(name + ".h5"))
                        .err())
                .contains(fault, "only info");
    }

    @Test
    void anotherGeometryIsRefusedUnlessTakenAsLogical() {
        Path polar = directory.resolve("pluto-polar.h5");
        Run refused = Run.of("sample --line 1,1:2,2", polar);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("polar", "--logical");
        assertThat(Run.json("sample --logical --line 1,1:2,2", polar)
                        .get("outside")
                        .getAsInt())
                .isZero();
    }

    @Test
    void aCheckpointIsCalledOne() throws IOException {
        assertThat(Run.of("info", directory.resolve("checkpoint.h5")).err()).contains("a Chombo checkpoint");
        for (String start : List.of("CheckPointVersion_1.0", "Checkpoint file for AmrCoreAdv")) {
            Files.writeString(
                    Files.createDirectories(directory.resolve("chk")).resolve("Header"), start + "\n2\n0.5\n");
            assertThat(Run.of("info", directory.resolve("chk")).err()).contains("an AMReX checkpoint");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"chombo", "pluto-logarithmic", "amrex-deflated"})
    void aDamagedFileIsReadOrRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(directory.resolve(name + ".h5"));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            random.ints(6, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
            try {
                Overview.of(Files.write(directory.resolve("damaged-" + name), bytes), List.of());
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 299);
    }
}
