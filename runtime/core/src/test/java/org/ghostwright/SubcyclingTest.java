package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubcyclingTest {
    private static final Coefficient ONE = Coefficient.of(1);

    private static Field averages(Hierarchy mesh, SpatialFunction function) {
        return Field.of(mesh, Values.AVERAGE, "u").fill(function);
    }

    private static SpatialFunction wave(double t) {
        return (x, y, z) -> Math.sin(2 * Math.PI * (x - t)) * Math.cos(2 * Math.PI * (y - 0.5 * Math.sin(2 * t)));
    }

    private static ConvectionDiffusion carryingTheWave(Domain domain) {
        return ConvectionDiffusion.on(domain)
                .velocity(ONE, Coefficient.changing(t -> (x, y, z) -> Math.cos(2 * t)))
                .subcycle(true);
    }

    @ParameterizedTest
    @CsvSource({"2,2,UPWIND", "3,2,UPWIND", "4,0,UPWIND", "2,0,WENO"})
    void isFourthOrderAtAnyRatio(int first, int second, ConvectionDiffusion.Scheme scheme) {
        IntToDoubleFunction error = n -> {
            Hierarchy mesh = Meshes.over(
                    Hierarchy.of(Domain.unit(n, n).periodicIn(0, 1)), first, Meshes.cube(2, n / 4, 3 * n / 4 - 1));
            if (second > 0) {
                mesh = Meshes.over(mesh, second, Meshes.cube(2, 3 * n * first / 8, n * first / 2 - 1));
            }
            Evolution run = carryingTheWave(mesh.domain()).scheme(scheme).start(averages(mesh, wave(0)));
            run.advanceTo(0.25);
            return Meshes.distance(run.field(), averages(mesh, wave(0.25)));
        };
        assertThat(error.applyAsDouble(32) / error.applyAsDouble(64)).isGreaterThan(Math.pow(2, 3.7));
    }

    /** On one mesh, the error in space cancels. Ghost cells that are interpolated plainly in time would leave second order. */
    @Test
    void isFourthOrderInTimeAlone() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(64).periodicIn(0)), 3, Meshes.cube(1, 16, 39));
        DoubleFunction<Field> after = step -> {
            Evolution run = ConvectionDiffusion.on(mesh.domain())
                    .velocity(ONE)
                    .subcycle(true)
                    .maxStep(step)
                    .start(averages(mesh, wave(0)));
            run.advanceTo(0.5);
            return run.field();
        };
        Field limit = after.apply(1.0 / 2048);
        assertThat(Meshes.distance(after.apply(1.0 / 80), limit) / Meshes.distance(after.apply(1.0 / 160), limit))
                .isGreaterThan(12);
    }

    @Test
    void countsTheCellsOfEachStepOfEachLevel() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(32).periodicIn(0)), 3, Meshes.cube(1, 8, 15));
        for (boolean subcycled : new boolean[] {true, false}) {
            Evolution run = ConvectionDiffusion.on(mesh.domain())
                    .velocity(ONE)
                    .subcycle(subcycled)
                    .maxStep(0.005)
                    .start(averages(mesh, wave(0)));
            run.advanceTo(0.05);
            assertThat(run.cellUpdates()).isEqualTo(10L * (32 + (subcycled ? 3L : 1L) * 24));
        }
    }

    private static Evolution movingBlob(Domain domain, int ratio, Engine engine) {
        Regridding levels = Regridding.builder()
                .level(ratio, Tagging.where((u, x, y, z, t) -> u > 0.05))
                .level(2, Tagging.where((u, x, y, z, t) -> u > 0.5))
                .build();
        SpatialFunction blob = (x, y, z) -> Math.exp(
                -12 * (Math.pow(Math.sin(Math.PI * (x - 0.8)), 2) + Math.pow(Math.sin(Math.PI * (y - 0.5)), 2)));
        return carryingTheWave(domain)
                .regrid(levels, 2)
                .start(
                        levels.start(
                                domain,
                                mesh -> Field.of(mesh, Values.AVERAGE, "u").fill(blob, engine),
                                0,
                                engine),
                        Evolution.Clock.at(0),
                        engine);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void keepsTheIntegralThroughRegridding(int ratio) {
        Evolution run = movingBlob(Domain.unit(24, 24).periodicIn(0, 1), ratio, Engine.shared());
        Hierarchy first = run.field().hierarchy();
        double before = run.field().summary().integral();
        run.advanceTo(0.4);
        assertThat(run.field().hierarchy().sameBoxes(first)).isFalse();
        assertThat(run.field().summary().integral() / before).isCloseTo(1, within(1e-14));
    }

    @Test
    void threadsKeepTheBitsAndRanksTheValues() {
        Domain domain = Domain.unit(24, 24).periodicIn(0, 1);
        try (Engine one = Engine.builder().threads(1).build();
                Engine three = Engine.builder().threads(3).build()) {
            BiFunction<Domain, Engine, Map<Meshes.Cell, Double>> program = (shared, engine) -> {
                Evolution run = movingBlob(shared, 2, engine);
                run.advanceTo(0.15);
                return Meshes.byLeaf(run.field());
            };
            Map<Meshes.Cell, Double> alone = program.apply(domain, one);
            assertThat(program.apply(domain, three)).isEqualTo(alone);
            Map<Meshes.Cell, Double> joined = new HashMap<>();
            ThreadRanks.run(3, ranks -> program.apply(domain.sharedBy(ranks), one))
                    .forEach(joined::putAll);
            assertThat(joined.keySet()).isEqualTo(alone.keySet());
            alone.forEach((cell, value) -> assertThat(joined.get(cell)).isCloseTo(value, within(1e-13)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,2,true", "1,4,true", "1,3,false", "2,2,true"})
    void wenoCarriesASquareWaveAcrossLevelsAndWalls(int dimension, int ratio, boolean subcycled) {
        Hierarchy mesh = Meshes.over(
                Hierarchy.of(Domain.unit(Meshes.same(dimension, 48))), ratio, Meshes.cube(dimension, 23, 34));
        Evolution run = ConvectionDiffusion.on(mesh.domain())
                .velocity(Collections.nCopies(dimension, ONE).toArray(Coefficient[]::new))
                .scheme(ConvectionDiffusion.Scheme.WENO)
                .subcycle(subcycled)
                .start(averages(
                        mesh,
                        (x, y, z) ->
                                Math.abs(x - 0.25) < 0.125 && Math.abs(y - 0.25 * (dimension - 1)) < 0.125 ? 1 : 0));
        while (run.clock().time() < 1) {
            run.stepTowards(1);
            assertThat(run.field().summary().min()).isGreaterThan(-0.01);
            assertThat(run.field().summary().max()).isBetween(run.clock().time() < 0.6 ? 0.9 : 0, 1.01);
        }
    }

    @Test
    void isFourthOrderWithAFineLevelWhereFlowEnters() {
        DoubleFunction<SpatialFunction> exact = t -> (x, y, z) -> Math.cos(5 * (x - t)) + t * t;
        IntToDoubleFunction error = n -> {
            Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(n)), 2, Meshes.cube(1, 0, n / 4 - 1));
            Evolution run = ConvectionDiffusion.on(mesh.domain())
                    .velocity(ONE)
                    .source(Coefficient.changing(t -> (x, y, z) -> 2 * t))
                    .walls(Wall.dirichlet(Coefficient.changing(exact)))
                    .subcycle(true)
                    .start(averages(mesh, exact.apply(0)));
            run.advanceTo(0.75);
            return Meshes.distance(run.field(), averages(mesh, exact.apply(0.75)));
        };
        assertThat(error.applyAsDouble(64) / error.applyAsDouble(128)).isGreaterThan(Math.pow(2, 3.7));
    }

    @Test
    void isRefusedWithDiffusion() {
        Domain domain = Domain.unit(8, 8).periodicIn(0, 1);
        assertThatThrownBy(
                        () -> carryingTheWave(domain).diffusivity(ONE).start(averages(Hierarchy.of(domain), wave(0))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("ubcycl", "diffusi");
    }

    @Test
    void aPatternTimesAnAmplitudeIsThatProduct() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(32)), 2, Meshes.cube(1, 0, 9));
        Function<Coefficient, Field> carriedBy = velocity -> {
            Evolution run = ConvectionDiffusion.on(mesh.domain())
                    .velocity(velocity)
                    .source(velocity)
                    .subcycle(true)
                    .start(averages(mesh, wave(0)));
            run.advanceTo(0.5);
            return run.field();
        };
        assertThat(Meshes.distance(
                        carriedBy.apply(Coefficient.changing((x, y, z) -> 1 + x * x, t -> Math.cos(5 * t))),
                        carriedBy.apply(Coefficient.changing(t -> (x, y, z) -> (1 + x * x) * Math.cos(5 * t)))))
                .isLessThan(1e-12);
    }
}
