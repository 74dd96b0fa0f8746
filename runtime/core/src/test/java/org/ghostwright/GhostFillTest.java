package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ghostwright.Meshes.box;
import static org.ghostwright.Meshes.cube;
import static org.ghostwright.Meshes.over;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ghostwright.Meshes.Cell;
import org.ghostwright.internal.mesh.Boxes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GhostFillTest {
    private static Hierarchy base(int dimension, int lo, int hi) {
        return Hierarchy.of(Domain.unit(Meshes.same(dimension, 1)).withCells(cube(dimension, lo, hi)));
    }

    /** Extrapolating five cells at degree 6 magnifies rounding some 1e4 times along each axis. */
    private static void assertExact(
            Hierarchy mesh, Values values, int ghosts, Interpolation interpolation, Random random) {
        Polynomial polynomial = new Polynomial(mesh.dimension(), interpolation.degree(), random);
        Field field = polynomial.field(mesh, values, ghosts);
        GhostFill plan = GhostFill.plan(field, interpolation);
        plan.run(field);
        assertThat(plan.degrees().reduced()).isZero();
        Meshes.forEachCell(field, ghosts, (level, patch, i, j, k) -> {
            double error = Math.abs(patch.get(i, j, k) - polynomial.on(values, mesh.level(level), i, j, k));
            if (!(error <= 1e-12 * magnification(mesh.level(level).indexSpace(), interpolation.degree(), i, j, k))) {
                throw new AssertionError(
                        "error " + error + " at " + List.of(level, i, j, k) + " with degree " + interpolation.degree());
            }
        });
    }

    /** Returns the sum of the magnitudes of Lagrange's weights for a cell past the walls. */
    private static double magnification(Box space, int degree, int... cell) {
        double product = 1;
        for (int axis = 0; axis < 3; axis++) {
            int past = Math.max(0, Math.max(space.lo(axis) - cell[axis], cell[axis] - space.hi(axis)));
            double sum = 0;
            for (int node = 0; node <= degree; node++) {
                double weight = 1;
                for (int other = 0; other <= degree; other++) {
                    weight *= other == node ? 1 : (double) (-past - other) / (node - other);
                }
                sum += Math.abs(weight);
            }
            product *= sum;
        }
        return product;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void isExactAtEveryWidthAndDistanceFromAWall(int dimension) {
        Random random = new Random(dimension);
        for (int ghosts = 1; ghosts <= 5; ghosts++) {
            for (int distance = 0; distance <= 6; distance++) {
                Hierarchy mesh = over(
                        base(dimension, -9, 4),
                        2 + random.nextInt(3),
                        cube(dimension, distance - 9, distance - 9 + random.nextInt(3)));
                Interpolation interpolation = Interpolation.ofDegree(1 + random.nextInt(6))
                        .choosing(List.of(Interpolation.Choice.values()).get(random.nextInt(2)));
                assertExact(mesh, Values.AVERAGE, ghosts, interpolation, random);
            }
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2,AVERAGE,6", "2,POINT,3", "3,AVERAGE,4", "3,POINT,2"})
    void isExactOnThinlyNestedLevelsInTheShapeOfAnL(int dimension, Values values, int degree) {
        Box[] letter = Meshes.letterL(dimension, -6, 1);
        Hierarchy two = over(base(dimension, -8, 3), 2, letter);
        Hierarchy three = over(two, 2, letter[0].refine(2).grow(-1));
        for (int ghosts = 1; ghosts <= 5; ghosts++) {
            assertExact(three, values, ghosts, Interpolation.ofDegree(degree), new Random(ghosts));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void givesTheSameBitsForAnyCutThreadCountAndKernelForm(int dimension) {
        Random random = new Random(dimension);
        try (Engine one = Engine.builder().threads(1).scalar(true).build();
                Engine three = Engine.builder().threads(3).build()) {
            for (int trial = 0; trial < 10; trial++) {
                Hierarchy base = base(dimension, -5, 6)
                        .periodicIn(IntStream.range(0, dimension)
                                .filter(axis -> random.nextBoolean())
                                .toArray());
                Hierarchy mesh =
                        Meshes.withRandomLevel(Meshes.withRandomLevel(base, 3 + random.nextInt(2), random), 2, random);
                Interpolation plain = Interpolation.ofDegree(1 + random.nextInt(5))
                        .choosing(List.of(Interpolation.Choice.values()).get(trial % 2));
                Interpolation interpolation = trial % 3 == 0 ? plain.bounded() : plain;
                Field whole = Meshes.noise(mesh, 1 + trial % 5);
                Field pieces = Meshes.noise(Meshes.recut(mesh, random, 6), whole.ghosts());
                GhostFill.plan(whole, interpolation, one).run(whole);
                GhostFill.plan(pieces, interpolation, three).run(pieces);
                Map<Cell, Double> expected = Meshes.byCell(whole);
                assertThat(expected.containsValue(Double.NaN)).isFalse();
                assertThat(Meshes.byCell(pieces).equals(expected))
                        .as("trial %d", trial)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aBoundedFillLeavesSmoothDataAloneAtWalls(int dimension) {
        Hierarchy mesh = Meshes.recut(over(base(dimension, 0, 11), 2, cube(dimension, 0, 5)), new Random(1), 5);
        for (int degree = 1; degree <= 4; degree++) {
            Field plain = Field.of(mesh, Values.AVERAGE, 2, List.of("u")).fill((x, y, z) -> Math.exp((x - y + z) / 2));
            Field bounded = Field.of(mesh, Values.AVERAGE, 2, List.of("u"));
            plain.copyTo(bounded);
            GhostFill.plan(plain, Interpolation.ofDegree(degree)).run(plain);
            GhostFill.plan(bounded, Interpolation.ofDegree(degree).bounded()).run(bounded);
            assertThat(Meshes.byCell(bounded).equals(Meshes.byCell(plain)))
                    .as("degree %d", degree)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 6})
    void aBoundedFillMakesNoExtremumPastAWallBesideAJumpAndKeepsSigns(int degree) {
        Hierarchy mesh = Hierarchy.of(Domain.unit(16, 16));
        Field field = Field.of(mesh, Values.AVERAGE, 3, List.of("u"));
        GhostFill plan = GhostFill.plan(field, Interpolation.ofDegree(degree).bounded());
        for (int start = 0; start < 8; start++) {
            for (int width = 1; width < 8; width++) {
                Box pulse = box(start, 16 - start - width, start + width - 1, 15 - start);
                Meshes.forEachCell(
                        field, 0, (level, patch, i, j, k) -> patch.set(i, j, k, pulse.contains(i, j, k) ? 2 : -1));
                plan.run(field);
                assertThat(Meshes.byCell(field).values()).allMatch(value -> Math.abs(value - 0.5) <= 1.5);
            }
        }
        plan.run(field.fill((x, y, z) -> x * (1 - y)));
        assertThat(Meshes.byCell(field).values()).allMatch(value -> value > 0);
    }

    @Test
    void interpolatesAcrossPeriodicEdgesAsInTheInterior() {
        Hierarchy base = base(2, 0, 15).periodicIn(0, 1);
        SpatialFunction wave = (x, y, z) -> Math.sin(4 * Math.PI * x + 1) * Math.cos(4 * Math.PI * y + 2);
        Field atCorner = Field.of(over(base, 2, cube(2, 0, 2)), Values.AVERAGE, 3, List.of("u"))
                .fill(wave);
        Field inside = Field.of(over(base, 2, cube(2, 8, 10)), Values.AVERAGE, 3, List.of("u"))
                .fill(wave);
        GhostFill.plan(atCorner, Interpolation.ofDegree(4)).run(atCorner);
        GhostFill.plan(inside, Interpolation.ofDegree(4)).run(inside);
        Boxes.forEachCell(
                cube(2, -3, 8),
                (i, j, k) -> assertThat(atCorner.patch(0, 1, 0).get(i, j, 0))
                        .isCloseTo(inside.patch(0, 1, 0).get(i + 16, j + 16, 0), within(1e-13)));
    }

    @Test
    void countsTheCellsThatNoStencilOfTheDegreeFits() {
        Hierarchy mesh = over(Hierarchy.of(Domain.unit(16, 3)), 2, box(6, 0, 9, 2));
        Polynomial quadratic = new Polynomial(2, 2, new Random(1));
        Field field = quadratic.field(mesh, Values.AVERAGE, 2);
        GhostFill plan = GhostFill.plan(field, Interpolation.ofDegree(4));
        plan.run(field);
        assertThat(List.of(
                        plan.degrees().at(2),
                        plan.degrees().reduced(),
                        plan.degrees().total()))
                .containsOnly(2 * 2 * 6L);
        assertThat(quadratic.errorIn(field)).isLessThan(1e-12);
    }

    @Test
    void fillsEveryComponent() {
        Field field = Field.of(over(base(2, 0, 7), 2, cube(2, 2, 5)), Values.POINT, 1, List.of("u", "v"));
        field.component("u").fill((x, y, z) -> x);
        field.component("v").fill((x, y, z) -> y);
        GhostFill.plan(field, Interpolation.ofDegree(1)).run(field);
        assertThat(field.patch(0, 1, 0).get(3, 12, 0)).isEqualTo(3.5 / 16);
        assertThat(field.patch(1, 1, 0).get(3, 12, 0)).isEqualTo(12.5 / 16);
    }

    @Test
    void refusesAFieldOfAnotherKind() {
        Field averages = Meshes.noise(base(2, 0, 7), 1);
        GhostFill plan = GhostFill.plan(averages, Interpolation.ofDegree(2));
        assertThatThrownBy(() -> plan.run(averages.takenAs(Values.POINT)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs AVERAGE values");
    }

    @Test
    void showsHowToGenerateAMissingKernel() {
        Field field = Meshes.noise(over(base(2, 0, 15), 5, cube(2, 6, 9)), 1);
        assertThatThrownBy(() -> GhostFill.plan(field, Interpolation.ofDegree(7)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("<artifactId>ghostwright-maven-plugin</artifactId>")
                .hasMessageContaining("<degrees>0-7</degrees>");
    }

    @Test
    void saysWhyItRunsScalarKernels() {
        try (Engine engine = Engine.builder().scalar(true).build()) {
            assertThat(engine.whyScalar()).isPresent();
        }
        boolean moduleOn = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        assertThat(Engine.shared().whyScalar().orElse("").contains("--add-modules jdk.incubator.vector"))
                .isEqualTo(!moduleOn);
    }

    /** Each of these first misses a kernel along one axis.  */
    @ParameterizedTest
    @CsvSource({"CELL,7,2,5,0-7", "FACE_X,7,3,2,7", "CELL,-1,3,5,0-4"})
    void thePluginBlockInAnErrorHasTheMeshsDimension(
            Centring centring, int degree, int dimension, int ratio, String degrees) {
        Hierarchy mesh =
                Meshes.over(Hierarchy.of(Domain.unit(Meshes.same(dimension, 16))), ratio, Meshes.cube(dimension, 6, 9));
        Field field = Field.of(mesh, centring, Values.AVERAGE, 1, List.of("u"));
        assertThatThrownBy(() -> {
                    if (degree < 0) {
                        AverageDown.plan(field);
                    } else {
                        GhostFill.plan(field, Interpolation.ofDegree(degree));
                    }
                })
                .hasMessageContaining(
                        "<degrees>%s</degrees><dimensions>%d</dimensions><ratios>%s</ratios>",
                        degrees, dimension, String.join("x", Collections.nCopies(dimension, String.valueOf(ratio))));
    }

    @Test
    void anOutsideProjectBuildsThatBlock() throws IOException {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(16, 16)), 5, Meshes.cube(2, 0, 3));
        String pom = Files.readString(Path.of("../../verify/consumers/src/it/registered/pom.xml"));
        assertThatThrownBy(() -> GhostFill.plan(Meshes.noise(mesh, 1), Interpolation.ofDegree(7)))
                .satisfies(error -> assertThat(pom)
                        .containsIgnoringWhitespaces(error.getMessage()
                                .substring(error.getMessage().indexOf("<plugin>"))
                                .replaceAll("(?<=<version>)[^<]*", "@project.version@")));
    }
}
