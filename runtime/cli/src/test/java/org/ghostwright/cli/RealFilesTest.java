package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.Sampler;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Summary;
import org.ghostwright.Values;
import org.ghostwright.io.Overview;
import org.ghostwright.io.Plotfile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other codes wrote, in the folder that the property {@code ghostwright.plotfiles} names. */
class RealFilesTest {
    @TempDir
    Path directory;

    private static Path file(String name) {
        Path file = Path.of(System.getProperty("ghostwright.plotfiles", "../../../shared/plotfiles"), name)
                .toAbsolutePath();
        assumeTrue(Files.exists(file), file + " is absent");
        return file;
    }

    /** The figures are those of yt 4.1.4. */
    @ParameterizedTest
    @CsvSource({
        "vortex2d_start,phi,11968,1.0,1.9992373515111788,1.0314056171943116",
        "vortex2d_stretched,phi,16384,0.9951289539884373,1.9882863690607517,1.0314056171943113",
        "ocean3d_ratio3,salt,79968,0.0,19.91780492026772,737228938.2973105",
        "ocean3d_ratio3,x_velocity,79968,-0.9088248217647518,0.27522753590107907,-7761150.249677699",
        "poisson3d_ratio2,solution,7680,-0.98642458842121261,0.98642458841157299,-2.39e-12",
        "variable3d_ratio4,solution,36352,-0.74947199826045274,1.1859451124820584,0.012203863617525254"
    })
    void infoAgreesWithYt(String name, String variable, long leaves, double min, double max, double integral) {
        JsonObject info = Run.json("info", file(name));
        JsonObject figures = info.getAsJsonObject("variables").getAsJsonObject(variable);
        assertThat(info.get("leaf_cells").getAsLong()).isEqualTo(leaves);
        assertThat(List.of(figures.get("min").getAsDouble(), figures.get("max").getAsDouble()))
                .containsExactly(min, max);
        assertThat(figures.get("integral").getAsDouble())
                .isCloseTo(integral, within(1e-14 * Math.max(1, Math.abs(integral))));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "vortex2d_start | --periodic x,y --degree 6",
                "vortex2d_stretched | --flatten --bounded --periodic x,y",
                "vortex2d_stretched | --ratio 3 --smallest-norm",
                "ocean3d_ratio3 | --ratio 2",
                "ocean3d_ratio3 | --ratio 2,2,1 --bounded",
                "chombo2d.hdf5 | --ratio 4",
                "poisson3d_ratio2 | --flatten --ratio 1",
                "variable3d_ratio4 | --degree 5"
            })
    void refineKeepsEveryIntegral(String name, String options) {
        Run.json("refine", file(name), options, "--out", directory.resolve("a"));
        Field before = Plotfile.open(file(name)).read();
        Field after = Plotfile.open(directory.resolve("a")).read();
        assertThat(after.names()).isEqualTo(before.names()).allSatisfy(variable -> {
            Summary original = before.component(variable).summary();
            assertThat(after.component(variable).summary().integral())
                    .isCloseTo(original.integral(), within(1e-13 * original.integralOfMagnitude()));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vortex2d_start",
                "vortex2d_stretched",
                "ocean3d_ratio3",
                "chombo2d.hdf5",
                "poisson3d_ratio2",
                "variable3d_ratio4"
            })
    void samplingIsExactForLinearFieldsAndHasNoJumps(String name) {
        Hierarchy mesh = Plotfile.open(file(name)).hierarchy();
        Domain domain = mesh.domain();
        SpatialFunction linear = (x, y, z) -> (x - 2 * y + 90 * z) / domain.hi(0);
        Sampler exact = Sampler.continuous(Field.of(mesh, Values.POINT, "u").fill(linear), Engine.shared());
        Sampler rough = Sampler.continuous(
                Field.of(mesh, Values.POINT, "u").fill((x, y, z) -> Math.sin(1e6 * (x + 1.3 * y + 1.7 * z))),
                Engine.shared());
        Level finest = mesh.level(mesh.levels().size() - 1);
        Random random = new Random(1);
        double error = 0;
        double jump = 0;
        for (int trial = 0; trial < 300_000; trial++) {
            double[] p = new double[3];
            double[] q = new double[3];
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                int margin = finest.indexSpace().size(axis) / domain.cells().size(axis) + 1;
                double index = (random.nextInt(margin, 2 * finest.indexSpace().size(axis) - margin)
                                        + (random.nextBoolean() ? 0 : random.nextDouble()))
                                / 2
                        - 0.5;
                double side = random.nextBoolean() ? 1e-9 : -1e-9;
                p[axis] = finest.centre(axis, index + side);
                q[axis] = finest.centre(axis, index - side);
            }
            error = Math.max(error, Math.abs(exact.at(p[0], p[1], p[2]) - linear.at(p[0], p[1], p[2])));
            jump = Math.max(jump, Math.abs(rough.at(p[0], p[1], p[2]) - rough.at(q[0], q[1], q[2])));
        }
        assertThat(error).isLessThan(1e-13);
        assertThat(jump).isLessThan(3 * 8e-9);
    }

    private Run solve(String name, String variable, String walls) throws IOException {
        Path problem = Files.writeString(
                directory.resolve("p.toml"),
                "domain.plotfile = '@'\nequation.rhs = { plotfile = '@', variable = '%s' }\nboundary.all = %s\nsolver.max_cycles = 40"
                        .formatted(variable, walls)
                        .replace("@", file(name).toString()));
        Run run = Run.of("solve", problem, "--out", directory.resolve("a"));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void solvesOnThePeriodicVortexAndSaysThatItRemovesTheMean() throws IOException {
        assertThat(solve("vortex2d_stretched", "phi", "'periodic'").err())
                .contains("its mean, 1.03140562, was removed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{ dirichlet = 0 }", "{ neumann = 0 }"})
    void solvesOnTheOcean(String walls) throws IOException {
        assertThat(solve("ocean3d_ratio3", "salt", walls).out()).contains("Converged");
    }

    /** The first two are as h5py reads them. The last volume is that under the bilinear sea floor and surface, by NumPy. */
    @ParameterizedTest
    @CsvSource({
        "chombo_old2d.hdf5,density,10351,1.39999993897891,5.768055833915443,1.5381340142717543",
        "pluto_polar.hdf5,rho,57408,0.39908981773651625,1.1073980661744107,7844.6615144474945",
        "ocean3d_terrain,one=1,10080,1,1,62685825.89285715"
    })
    void infoHonoursOldLayoutsAndCurvedCells(
            String name, String variable, long leaves, double min, double max, double integral) {
        Overview overview = Overview.of(file(name), List.of(variable));
        assertThat(overview.leafCells()).isEqualTo(leaves);
        assertThat(List.of(
                        overview.variables().get(0).min(),
                        overview.variables().get(0).max()))
                .containsExactly(min, max);
        assertThat(overview.variables().get(0).integral()).isCloseTo(integral, withinPercentage(1e-12));
    }

    @Test
    void aDamagedOldFileIsReadOrRefused() throws IOException {
        byte[] whole = Files.readAllBytes(file("chombo_old2d.hdf5"));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 100; trial++) {
            byte[] bytes = whole.clone();
            random.ints(4, 15, 4000).forEach(at -> bytes[at] = (byte) random.nextInt());
            try {
                Overview.of(Files.write(directory.resolve("damaged"), bytes), List.of("density"));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(10, 99);
    }
}
