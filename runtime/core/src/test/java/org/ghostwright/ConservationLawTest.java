package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationLawTest {
    private static ConservationLaw burgers(Domain domain) {
        return ConservationLaw.ofFlux(domain, (at, u, flux) -> flux[0] = 0.5 * u[0] * u[0], (at, u) -> u[0]);
    }

    /** Sound: the pressure, and the velocity along x. */
    private static ConservationLaw acoustics(Domain domain) {
        return ConservationLaw.ofFlux(
                domain,
                (at, u, flux) -> {
                    flux[0] = u[1];
                    flux[1] = u[0];
                },
                (at, u) -> 1);
    }

    private static Field averages(Hierarchy mesh, SpatialFunction... components) {
        Field field = Field.of(mesh, Values.AVERAGE, 0, List.of("p", "v").subList(0, components.length));
        for (int component = 0; component < components.length; component++) {
            field.component(field.names().get(component)).fill(components[component]);
        }
        return field;
    }

    private static double error(Evolution run, double time, SpatialFunction exact) {
        run.advanceTo(time);
        return Meshes.distance(run.field().component("p"), averages(run.field().hierarchy(), exact));
    }

    private static double rate(IntToDoubleFunction error, int n) {
        return Math.log(error.applyAsDouble(n) / error.applyAsDouble(2 * n)) / Math.log(2);
    }

    /** Until it breaks, the wave keeps its values along straight characteristics. */
    private static SpatialFunction steepened(int dimension, double t) {
        return (x, y, z) -> {
            double u = 1;
            for (int pass = 0; pass < 40; pass++) {
                u = 1 + 0.1 * Math.sin(2 * Math.PI * (x + y + z - dimension * u * t));
            }
            return u;
        };
    }

    @ParameterizedTest
    @CsvSource({"1,64,3,WENO", "2,32,2,WENO", "2,32,2,UPWIND", "3,12,2,UPWIND"})
    void aNonlinearFluxIsFourthOrder(int dimension, int cells, int ratio, ConservationLaw.Faces faces) {
        double end = 0.1 / dimension;
        IntToDoubleFunction error = n -> {
            Domain domain = Domain.unit(Meshes.same(dimension, n))
                    .periodicIn(IntStream.range(0, dimension).toArray());
            Hierarchy mesh = Meshes.over(Hierarchy.of(domain), ratio, Meshes.cube(dimension, n / 4, n / 2 - 1));
            return error(
                    burgers(domain).faces(faces).start(averages(mesh, steepened(dimension, 0))),
                    end,
                    steepened(dimension, end));
        };
        assertThat(rate(error, cells)).isGreaterThan(3.5);
    }

    @Test
    void aSourceAndAWallFromAFunctionAreFourthOrder() {
        DoubleFunction<SpatialFunction> exact = t -> (x, y, z) -> 2 + Math.sin(3 * x - t);
        IntToDoubleFunction error = n -> {
            Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(n)), 2, Meshes.cube(1, 0, n / 4 - 1));
            ConservationLaw law = burgers(mesh.domain())
                    .source((at, u, terms) -> terms[0] = (3 * u[0] - 1) * Math.cos(3 * at.x() - at.time()))
                    .walls(Wall.function(
                            (at, u) -> u[0] = exact.apply(at.time()).at(at.x(), 0, 0)));
            return error(law.start(averages(mesh, exact.apply(0))), 0.5, exact.apply(0.5));
        };
        assertThat(rate(error, 32)).isGreaterThan(3.6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void soundStandsBetweenWalls(boolean mirrored) {
        IntToDoubleFunction error = n -> {
            Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(n)), 2, Meshes.cube(1, 0, n / 4 - 1));
            Wall[] walls = mirrored
                    ? new Wall[] {Wall.reflecting(1, -1)}
                    : new Wall[] {Wall.neumann(Coefficient.of(0)), Wall.dirichlet(Coefficient.of(0))};
            Field initial = averages(mesh, (x, y, z) -> Math.cos(2 * Math.PI * x), (x, y, z) -> 0);
            return error(
                    acoustics(mesh.domain())
                            .faces(ConservationLaw.Faces.UPWIND)
                            .walls(walls)
                            .start(initial),
                    1,
                    (x, y, z) -> Math.cos(2 * Math.PI * x));
        };
        assertThat(rate(error, 32)).isGreaterThan(3.6);
    }

    @Test
    void aShockRunsAtItsSpeedAndLeavesThroughAnOutflowWall() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(64)), 4, Meshes.cube(1, 24, 39));
        Evolution run =
                burgers(mesh.domain()).walls(Wall.outflow()).start(averages(mesh, (x, y, z) -> x < 0.25 ? 2 : 1));
        run.advanceTo(0.4);
        assertThat(run.field().summary().integral()).isCloseTo(1.25 + 1.5 * 0.4, within(1e-9));
        assertThat(run.field().summary().max()).isLessThan(2.01);
        assertThat(error(run, 0.8, (x, y, z) -> 2)).isLessThan(0.01);
    }

    @Test
    void ranksAgreeOnARunThatRegrids() {
        Function<Domain, Map<Meshes.Cell, Double>> program = domain -> {
            try (Engine engine = Engine.builder().threads(1).build()) {
                Regridding levels = Regridding.builder()
                        .level(2, Tagging.gradientAbove(0.1))
                        .build();
                SpatialFunction disc = (x, y, z) -> Math.hypot(x - 0.3, y - 0.3) < 0.2 ? 1 : 0.1;
                Field initial = levels.start(
                        domain, mesh -> Field.of(mesh, Values.AVERAGE, "p").fill(disc, engine), 0, engine);
                Evolution run = burgers(domain)
                        .walls(Wall.outflow())
                        .regrid(levels, 2)
                        .start(initial, Evolution.Clock.at(0), engine);
                run.advanceTo(0.2);
                return Meshes.byLeaf(run.field());
            }
        };
        Map<Meshes.Cell, Double> alone = program.apply(Domain.unit(24, 24));
        Map<Meshes.Cell, Double> joined = new HashMap<>();
        ThreadRanks.run(3, ranks -> program.apply(Domain.unit(24, 24).sharedBy(ranks)))
                .forEach(joined::putAll);
        assertThat(joined.keySet()).isEqualTo(alone.keySet());
        alone.forEach((cell, value) -> assertThat(joined.get(cell)).isCloseTo(value, within(1e-10)));
    }

    @ParameterizedTest
    @CsvSource({"-1,unphysical (p = -", "NaN,not finite"})
    void aBadStateStopsTheRunBeforeItsStep(double drain, String fault) {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(16).periodicIn(0)), 2, Meshes.cube(1, 6, 11));
        Evolution run = burgers(mesh.domain())
                .physical(u -> u[0] > 0)
                .source((at, u, terms) ->
                        terms[0] = at.time() > 0.1 && Math.abs(at.x() - 0.55) < 0.03 ? 400 * drain : 0)
                .maxStep(0.02)
                .start(averages(mesh, (x, y, z) -> 1));
        assertThatThrownBy(() -> run.advanceTo(1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("at t = 0.1", fault, "level 1", "cell");
        assertThat(error(run, run.clock().time(), (x, y, z) -> 1)).isLessThan(1e-12);
    }

    @Test
    void aSideWithoutAWallIsNamed() {
        Domain domain = Domain.unit(8);
        assertThatThrownBy(() -> burgers(domain)
                        .wall(0, Wall.Side.LOW, Wall.outflow())
                        .start(averages(Hierarchy.of(domain), (x, y, z) -> 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("x_hi", "no boundary condition");
    }
}
