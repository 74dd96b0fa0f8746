package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Face;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeTest {
    /** Returns a polynomial with NaN in its covered cells and its ghost cells. */
    private static Field onLeaves(Polynomial polynomial, Hierarchy mesh, Values values) {
        Field field = polynomial.field(mesh, values, 2);
        for (int level = 0; level + 1 < mesh.levels().size(); level++) {
            for (int box = 0; box < mesh.level(level).boxes().size(); box++) {
                Patch patch = field.patch(0, level, box);
                Boxes.subtract(patch.box(), mesh.leaves(level, patch.box()))
                        .forEach(covered -> Boxes.forEachCell(covered, (i, j, k) -> patch.set(i, j, k, Double.NaN)));
            }
        }
        return field;
    }

    private static void assertExact(Hierarchy mesh, Random random) {
        List<Transfers> pairs = List.of(Transfers.LINEAR, Transfers.QUADRATIC, Transfers.of(Interpolation.ofDegree(2)));
        for (int pair = 0; pair < pairs.size(); pair++) {
            Polynomial polynomial = new Polynomial(mesh.dimension(), pair == 0 ? 1 : 2, random);
            Field field = onLeaves(polynomial, mesh, pair == 2 ? Values.AVERAGE : Values.POINT);
            pairs.get(pair).plan(field, Engine.shared()).accept(field);
            assertThat(polynomial.errorIn(field)).isLessThan(1e-12);
        }
    }

    /** A refined cell with every choice of refined face neighbours. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void transfersAreExactAtEveryKindOfResolutionBoundary(int dimension) {
        Box centre = Meshes.cube(dimension, 3, 3);
        for (int pattern = 0; pattern < 1 << (2 * dimension); pattern++) {
            int chosen = pattern;
            Stream<Box> neighbours = Face.all(dimension).stream()
                    .filter(face -> (chosen >> face.number() & 1) == 1)
                    .map(face -> face.outside(centre));
            assertExact(
                    Meshes.over(
                            Hierarchy.of(Domain.unit(Meshes.same(dimension, 7))),
                            2,
                            Stream.concat(Stream.of(centre), neighbours).toArray(Box[]::new)),
                    new Random(pattern));
        }
    }

    private static Field front(Hierarchy mesh, Values values, double radius) {
        return Field.of(mesh, values, "u")
                .fill((x, y, z) -> Math.tanh(40 * (Math.sqrt(x * x + y * y + z * z) - radius)));
    }

    @ParameterizedTest
    @CsvSource({"1,5,2", "2,4,4", "3,2,2"})
    void treesAreBalancedBlocksThatFollowAFrontAndLeaveIt(int dimension, int levels, int block) {
        Regridding tree = Regridding.blockTree(levels, block, Tagging.waveletAbove(1e-3, Transfers.LINEAR))
                .build();
        Hierarchy mesh = tree.start(
                        Domain.unit(Meshes.same(dimension, 8)),
                        on -> front(on, Values.AVERAGE, 0.4),
                        0,
                        Engine.shared())
                .hierarchy();
        assertThat(mesh.levels()).hasSize(levels + 1);
        assertThat(mesh.leafCells()).isLessThan(mesh.level(levels).indexSpace().cells() * 2 / 3);
        assertThat(mesh.levels().stream().skip(1).flatMap(level -> level.boxes().stream()))
                .allMatch(box -> box.coarsen(2 * block).refine(2 * block).equals(box));
        assertExact(mesh, new Random(1));
        Field field = front(mesh, Values.AVERAGE, 0.4);
        assertThat(tree.regrid(field, 0, Engine.shared()).summary().integral())
                .isCloseTo(field.summary().integral(), within(1e-14));
        Field flat = Field.of(mesh, Values.AVERAGE, "u").fill((x, y, z) -> x - y);
        assertThat(tree.regrid(flat, 0, Engine.shared()).hierarchy().levels()).hasSize(1);
    }

    @Test
    void theEstimatorIsChosenApartFromTheTransfers() {
        Field bowl =
                Field.of(Hierarchy.of(Domain.unit(8, 8)), Values.POINT, "u").fill((x, y, z) -> x * x + x * y);
        Function<Transfers, Field> adapted =
                estimator -> Regridding.blockTree(2, 2, Tagging.waveletAbove(1e-6, estimator))
                        .transfers(Transfers.QUADRATIC)
                        .build()
                        .regrid(bowl, 0, Engine.shared());
        assertThat(adapted.apply(Transfers.QUADRATIC).hierarchy().levels()).hasSize(1);
        Field refined = adapted.apply(Transfers.LINEAR);
        assertThat(refined.hierarchy().levels()).hasSize(2);
        assertThat(Meshes.distance(
                        refined,
                        Field.of(refined.hierarchy(), Values.POINT, "u").fill((x, y, z) -> x * x + x * y)))
                .isLessThan(1e-14);
        assertThatThrownBy(() -> Transfers.LINEAR.plan(bowl.takenAs(Values.AVERAGE), Engine.shared()))
                .hasMessageContaining("would not conserve");
    }

    @Test
    void theLinearProlongationIsThreeQuartersAndAQuarter() {
        Field field = Field.of(
                Meshes.over(Hierarchy.of(Domain.unit(8, 8)), 2, Meshes.cube(2, 4, 6)), Values.POINT, 1, List.of("u"));
        field.patch(0, 0, 0).set(3, 3, 0, 16);
        Transfers.LINEAR.plan(field, Engine.shared()).accept(field);
        assertThat(IntStream.of(7, 8, 9)
                        .mapToDouble(j -> field.patch(0, 1, 0).get(7, j, 0))
                        .toArray())
                .containsExactly(9, 3, 0);
    }
}
