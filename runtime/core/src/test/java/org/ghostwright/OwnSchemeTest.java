package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The parts from which a user builds a scheme: loops, ghost cells of one level, and the flux register. */
class OwnSchemeTest {
    private static final Engine ENGINE = Engine.shared();
    private static final Hierarchy MESH =
            Meshes.recut(Meshes.over(Hierarchy.of(Domain.unit(12, 12)), 3, Meshes.letterL(2, 0, 7)), new Random(3), 6);

    private static Field filled(SpatialFunction function) {
        return Field.of(MESH, Values.AVERAGE, 3, List.of("u")).fill(function);
    }

    /** Compares the ghost cells too with the averages of a quadratic, which Simpson's rule gives exactly. */
    private static void assertHolds(Field field, int only, SpatialFunction exact) {
        Meshes.forEachCell(field, field.ghosts(), (number, patch, i, j, k) -> {
            Level level = MESH.level(number);
            double mean = 0;
            for (int a = -1; a <= 1; a++) {
                for (int b = -1; b <= 1; b++) {
                    mean += (a == 0 ? 4 : 1)
                            * (b == 0 ? 4 : 1)
                            / 36.0
                            * exact.at(level.centre(0, i + a / 2.0), level.centre(1, j + b / 2.0), 0);
                }
            }
            if (number == only) {
                assertThat(patch.get(i, j, k)).as("(%d,%d)", i, j).isCloseTo(mean, within(1e-10));
            }
        });
    }

    @Test
    void aLoopOverLeavesMeetsEachOnce() {
        Field visits = filled((x, y, z) -> 0);
        MeshLoop leaves = MeshLoop.overLeaves(MESH, ENGINE);
        leaves.forEachCell(cell -> cell.set(visits, 0, cell.get(visits, 0) + cell.coordinate(0, 0)));
        assertThat(Meshes.distance(visits, filled((x, y, z) -> x))).isLessThan(1e-15);
        assertThat(leaves.sum(Row::count)).isEqualTo((double) MESH.leafCells());
        assertThat(leaves.max(Row::level)).isEqualTo(1);
        LongAdder cells = new LongAdder();
        leaves.forEachBox(
                (level, box) -> cells.add(visits.patch(0, level, box).box().cells()));
        assertThat(cells.sum()).isEqualTo(MESH.cells());
    }

    @Test
    void aSumHasTheSameBitsOnAnyThreads() {
        Hierarchy mesh = Meshes.recut(Hierarchy.of(Domain.unit(400, 400)), new Random(2), 150);
        Field noise = Meshes.noise(mesh, 0);
        List<Double> sums = new ArrayList<>();
        for (int threads : new int[] {1, 2, 5}) {
            try (Engine engine = Engine.builder().threads(threads).build()) {
                sums.add(MeshLoop.overLeaves(mesh, engine)
                        .sum(row -> Arrays.stream(row.array(noise, 0), row.index(noise), row.index(noise) + row.count())
                                .sum()));
            }
        }
        assertThat(sums).containsOnly(sums.get(0));
        assertThat(sums.get(0) / mesh.cells()).isCloseTo(noise.summary().integral(), within(1e-15));
    }

    @Test
    void aLoopRefusesAFieldOnOtherBoxes() {
        Field other = Field.of(Hierarchy.of(MESH.domain()), Values.AVERAGE, "u");
        assertThatThrownBy(() -> MeshLoop.overLeaves(MESH, ENGINE).sum(row -> row.get(other, 0)))
                .hasMessageContaining("another mesh");
    }

    @Test
    void everyKindOfWallKeepsAQuadratic() {
        DoubleFunction<SpatialFunction> exact = t -> (x, y, z) -> (1 + t) * y * (1 + x * x);
        Field u = filled(exact.apply(2));
        GhostFill fill = GhostFill.plan(u, Interpolation.ofDegree(4))
                .wall(0, Wall.Side.LOW, Wall.reflecting(1))
                .wall(0, Wall.Side.HIGH, Wall.dirichlet(Coefficient.changing(exact)))
                .wall(1, Wall.Side.LOW, Wall.reflecting(-1))
                .wall(
                        1,
                        Wall.Side.HIGH,
                        Wall.function(
                                (at, state) -> state[0] = exact.apply(at.time()).at(at.x(), at.y(), 0)));
        for (int level = 0; level < 2; level++) {
            fill.run(u, level, 2);
            assertHolds(u, level, exact.apply(2));
        }
    }

    @Test
    void theLevelBelowIsTakenBetweenTwoTimes() {
        DoubleFunction<SpatialFunction> exact = t -> (x, y, z) -> x * y + t * x * x;
        Field u = filled(exact.apply(0.25));
        Meshes.forEachCell(
                u, 0, (level, patch, i, j, k) -> patch.set(i, j, k, level == 0 ? Double.NaN : patch.get(i, j, k)));
        GhostFill.plan(u, Interpolation.ofDegree(2))
                .run(u, 1, 0.25, List.of(filled(exact.apply(0)), filled(exact.apply(1))), 0.75, 0.25);
        assertHolds(u, 1, exact.apply(0.25));
    }

    /** Donor cells along x, with three fine steps in a coarse one. */
    @Test
    void aSchemeOfOnesOwnConservesWithTheRegisterAlone() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(12, 12).periodicIn(0, 1)), 3, Meshes.letterL(2, 0, 7));
        Field u = Meshes.noise(mesh, 1);
        AverageDown average = AverageDown.plan(u);
        average.run(u);
        Field old = Meshes.noise(mesh, 1);
        u.copyTo(old);
        double before = u.summary().integral();
        Field[] fluxes = IntStream.range(0, 2)
                .mapToObj(axis -> Field.of(mesh, Centring.face(axis), Values.AVERAGE, 0, List.of("f")))
                .toArray(Field[]::new);
        GhostFill fill = GhostFill.plan(u, Interpolation.ofDegree(2));
        FluxRegister register = FluxRegister.plan(u, 1, ENGINE);

        fill.run(u, 0, 0);
        donate(u, 0, 0.06, fluxes[0]);
        register.addCoarse(0.06, fluxes);
        for (int step = 0; step < 3; step++) {
            fill.run(u, 1, 0.02 * step, List.of(old, u), 1 - step / 3.0, step / 3.0);
            donate(u, 1, 0.02, fluxes[0]);
            register.addFine(0.02, fluxes);
        }
        average.run(u, 1);
        assertThat(Math.abs(u.summary().integral() - before)).isGreaterThan(1e-5);
        register.reflux(u);
        assertThat(u.summary().integral()).isCloseTo(before, within(1e-16));
    }

    private static void donate(Field u, int level, double step, Field flux) {
        Hierarchy mesh = u.hierarchy();
        MeshLoop.overLevel(mesh, level, Centring.face(0), ENGINE)
                .forEachCell(face -> face.set(flux, 0, face.array(u, 0)[face.index(u) - 1]));
        double courant = step / mesh.level(level).spacing(0);
        MeshLoop.overLevel(mesh, level, Centring.CELL, ENGINE)
                .forEachCell(cell -> cell.set(
                        u,
                        0,
                        cell.get(u, 0) - courant * (cell.array(flux, 0)[cell.index(flux) + 1] - cell.get(flux, 0))));
    }
}
