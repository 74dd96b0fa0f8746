package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ghostwright.Meshes.cube;
import static org.ghostwright.Meshes.over;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.Meshes.Cell;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Partition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same program on a shared domain gives what it gives alone. Threads stand in for processes, to try many cases. */
class RanksTest {
    private static final int[] COUNTS = {2, 3, 7};
    private static final Engine ENGINE = Engine.builder().threads(1).build();

    private record Solved(Map<Cell, Double> cells, int cycles) {}

    private static Hierarchy threeLevels(Domain domain, int ratio) {
        int n = domain.cells().size(domain.dimension() - 1);
        Hierarchy two = over(Hierarchy.of(domain), 2, Meshes.letterL(domain.dimension(), n / 4, n - n / 4 - 1));
        return over(two, ratio, cube(domain.dimension(), n / 2 + 1, n - 2));
    }

    private static Map<Cell, Double> joined(List<Map<Cell, Double>> parts) {
        Map<Cell, Double> all = new HashMap<>();
        parts.forEach(all::putAll);
        return all;
    }

    private static double distance(Map<Cell, Double> expected, Map<Cell, Double> actual) {
        assertThat(actual.size()).isEqualTo(expected.size());
        return expected.entrySet().stream()
                .mapToDouble(cell -> Math.abs(cell.getValue() - actual.get(cell.getKey())))
                .max()
                .orElseThrow();
    }

    private static void assertSame(Domain domain, double tolerance, Function<Domain, Field> program) {
        Map<Cell, Double> alone = Meshes.byCell(program.apply(domain));
        for (int count : COUNTS) {
            assertThat(distance(
                            alone,
                            joined(ThreadRanks.run(
                                    count, ranks -> Meshes.byCell(program.apply(domain.sharedBy(ranks)))))))
                    .as("%d ranks", count)
                    .isLessThanOrEqualTo(tolerance);
        }
    }

    private static void assertSameSolve(
            Domain domain,
            int ratio,
            Values values,
            BiFunction<Hierarchy, Multigrid.Builder, Multigrid.Builder> options) {
        Function<Domain, Solved> program = shared -> {
            Hierarchy mesh = threeLevels(shared, ratio);
            Field u = Field.of(mesh, values, "u");
            SolveReport report = options.apply(mesh, Multigrid.on(mesh).order(values == Values.POINT ? 2 : 4))
                    .build(ENGINE)
                    .solve(Meshes.noise(mesh, 0).takenAs(values), u);
            return new Solved(Meshes.byCell(u), report.cycles());
        };
        Solved alone = program.apply(domain);
        double size = alone.cells.values().stream().mapToDouble(Math::abs).max().orElseThrow();
        for (int count : COUNTS) {
            List<Solved> parts = ThreadRanks.run(count, ranks -> program.apply(domain.sharedBy(ranks)));
            assertThat(parts).allSatisfy(part -> assertThat(part.cycles).isCloseTo(alone.cycles, within(1)));
            assertThat(distance(
                            alone.cells,
                            joined(parts.stream().map(Solved::cells).toList())))
                    .as("%d ranks", count)
                    .isLessThan(1e-7 * size);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"96,96,0,2", "128,64,0,4", "24,24,24,2", "21,19,17,2"})
    void secondOrderOnLargerMeshes(int x, int y, int z, int ratio) {
        secondOrder(x, y, z, ratio);
    }

    @ParameterizedTest
    @CsvSource({"4096,0,0,2", "97,61,0,3", "8,8,0,2"})
    void secondOrder(int x, int y, int z, int ratio) {
        Domain domain =
                Domain.unit(IntStream.of(x, y, z).filter(size -> size > 0).toArray());
        Manufactured varying = Manufactured.varying(domain.dimension());
        assertSameSolve(domain, ratio, Values.POINT, (mesh, solver) -> solver.walls(varying.dirichlet()));
        assertSameSolve(
                domain.periodicIn(IntStream.range(0, domain.dimension()).toArray()),
                ratio,
                Values.POINT,
                (mesh, solver) -> solver.beta(Coefficient.of(varying.beta())).sweeps(2, 2));
    }

    @Tag("slow")
    @Test
    void stretchedCellsAJumpAndKrylov() {
        assertSameSolve(
                Domain.of(new double[2], new double[] {12, 1}, Box.ofSize(80, 80)),
                2,
                Values.POINT,
                (mesh, solver) -> solver.beta(Coefficient.of((x, y, z) -> Math.hypot(x - 6, y - 0.5) < 0.4 ? 100 : 1))
                        .krylov(Multigrid.Krylov.ALWAYS));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2,80,POINT", "2,80,AVERAGE", "3,20,AVERAGE"})
    void coefficientsAndWallsFromFields(int dimension, int cells, Values values) {
        Manufactured varying = Manufactured.varying(dimension);
        assertSameSolve(
                Domain.unit(Meshes.same(dimension, cells)),
                2,
                values,
                (mesh, solver) -> solver.alpha(
                                Coefficient.of(Field.of(mesh, values, "alpha").fill(varying.alpha())))
                        .beta(Coefficient.of(Field.of(mesh, values, "beta").fill(varying.beta())))
                        .walls(Wall.dirichlet(
                                Coefficient.of(Field.of(mesh, values, "wall").fill(varying.u())))));
    }

    @ParameterizedTest
    @CsvSource({"2,64,false", "2,64,true", "3,16,false"})
    void interpolationIsBitwiseTheSame(int dimension, int cells, boolean bounded) {
        Domain domain = Domain.unit(Meshes.same(dimension, cells)).periodicIn(1);
        Interpolation interpolation = bounded ? Interpolation.ofDegree(4).bounded() : Interpolation.ofDegree(4);
        assertSame(domain, 0, shared -> {
            Field field = Meshes.noise(threeLevels(shared, 3), 5);
            AverageDown.plan(field, ENGINE).run(field);
            GhostFill.plan(field, interpolation, ENGINE).run(field);
            return field;
        });
        assertSame(domain, 0, shared -> {
            Field field = Meshes.noise(threeLevels(shared, 2), 0);
            return Refinement.everyLevel(field, new int[] {2}, interpolation, ENGINE)
                    .run(field);
        });
        assertSame(domain, 0, shared -> {
            Field field = Meshes.noise(threeLevels(shared, 2), 0);
            return Refinement.flattened(field, new int[] {4 - dimension}, interpolation, ENGINE)
                    .run(field);
        });
    }

    private static double blob(double x, double y, double z) {
        return Math.exp(-40 * ((x - 0.4) * (x - 0.4) + (y - 0.55) * (y - 0.55)));
    }

    @Test
    void aTreeChoosesTheSameBlocks() {
        Regridding tree = Regridding.blockTree(2, 4, Tagging.waveletAbove(1e-3, Transfers.LINEAR))
                .transfers(Transfers.QUADRATIC)
                .build();
        assertSame(Domain.unit(64, 64), 0, shared -> {
            Field field =
                    tree.start(shared, mesh -> Field.of(mesh, Values.POINT, "u").fill(RanksTest::blob), 0, ENGINE);
            assertThat(field.hierarchy().levels()).hasSize(3);
            return tree.regrid(field, 0, ENGINE);
        });
    }

    @Tag("slow")
    @Test
    void anEvolutionWithRegridding() {
        Regridding levels = Regridding.builder()
                .level(2, Tagging.where((u, x, y, z, t) -> u > 0.01))
                .level(2, Tagging.gradientAbove(0.03))
                .build();
        assertSame(Domain.unit(48, 48).periodicIn(0), 1e-9, shared -> {
            Evolution run = ConvectionDiffusion.on(shared)
                    .velocity(Coefficient.of((x, y, z) -> 1 + y), Coefficient.of(0))
                    .diffusivity(Coefficient.of(1e-3))
                    .regrid(levels, 2)
                    .start(
                            levels.start(
                                    shared,
                                    mesh -> Field.of(mesh, Values.AVERAGE, "u").fill(RanksTest::blob),
                                    0,
                                    ENGINE),
                            Evolution.Clock.at(0),
                            ENGINE);
            run.advanceTo(0.02);
            Field inside = Field.of(run.field().hierarchy(), Values.AVERAGE, "u");
            run.field().copyTo(inside);
            return inside;
        });
    }

    @Test
    void anEvolutionWhoseDiffusivityJumps() {
        assertSame(Domain.unit(40, 40).periodicIn(0), 1e-9, shared -> {
            Hierarchy mesh = Meshes.over(Hierarchy.of(shared), 2, Meshes.letterL(2, 0, 19));
            Field nu = Field.of(mesh, Values.AVERAGE, "nu").fill((x, y, z) -> x < 0.2 && y < 0.3 ? 1 : 1e-2);
            Evolution run = ConvectionDiffusion.on(shared)
                    .velocity(Coefficient.of(1), Coefficient.of(0))
                    .diffusivity(Coefficient.of(nu))
                    .walls(Wall.dirichlet(Coefficient.changing(t -> (x, y, z) -> 50 * t * (1 + y))))
                    .start(Field.of(mesh, Values.AVERAGE, "u").fill(RanksTest::blob), Evolution.Clock.at(0), ENGINE);
            run.advanceTo(0.015);
            assertThat(run.order()).isEqualTo(2);
            Field inside = Field.of(run.field().hierarchy(), Values.AVERAGE, "u");
            run.field().copyTo(inside);
            return inside;
        });
    }

    /** The fine boxes stop one coarse cell short of the walls, which the flow crosses both ways. */
    @Test
    void anUpwindEvolutionBesideWalls() {
        assertSame(Domain.unit(40, 40), 0, shared -> {
            Hierarchy mesh = Meshes.over(Hierarchy.of(shared), 2, Meshes.letterL(2, 1, 38));
            Evolution run = ConvectionDiffusion.on(shared)
                    .velocity(
                            Coefficient.changing(t -> (x, y, z) -> 40 * t * (0.5 - y)),
                            Coefficient.of((x, y, z) -> x - 0.4))
                    .walls(Wall.outflow())
                    .wall(0, Wall.Side.LOW, Wall.dirichlet(Coefficient.of(2)))
                    .start(Meshes.noise(mesh, 0), Evolution.Clock.at(0), ENGINE);
            run.advanceTo(0.06);
            Field inside = Field.of(run.field().hierarchy(), Values.AVERAGE, "u");
            run.field().copyTo(inside);
            return inside;
        });
    }

    @Test
    void aRankHoldsOnlyItsShareAndKnowsTheWhole() {
        List<Long> held = ThreadRanks.run(5, ranks -> {
            Field field = Field.of(Hierarchy.of(Domain.unit(50, 60, 70).sharedBy(ranks)), Values.AVERAGE, "u")
                    .fill((x, y, z) -> x + y + z);
            assertThat(field.summary().integral()).isCloseTo(1.5, within(1e-13));
            assertThat(field.summary().min()).isCloseTo((1 / 50.0 + 1 / 60.0 + 1 / 70.0) / 2, within(1e-15));
            assertThatThrownBy(() -> field.patch(0, 0, (ranks.rank() + 1) % 5)).hasMessageContaining("not on this one");
            double[] sampled = new double[1];
            Sampler.continuous(field, ENGINE).sample(new double[] {0.3, 0.4, 0.9 - 0.2 * ranks.rank()}, sampled);
            assertThat(sampled[0]).isCloseTo(1.6 - 0.2 * ranks.rank(), within(1e-14));
            return IntStream.range(0, field.only().level(0).size())
                    .mapToObj(field.only().level(0)::array)
                    .mapToLong(array -> array.length)
                    .sum();
        });
        assertThat(held).allSatisfy(cells -> assertThat(cells).isCloseTo(42_000L, withinPercentage(5)));
    }

    @Test
    void aBadValueOnOneRankIsRefusedOnAll() {
        assertThat(ThreadRanks.run(3, ranks -> {
                    Hierarchy mesh = Hierarchy.of(Domain.unit(64, 64).sharedBy(ranks));
                    Field rhs = Field.of(mesh, Values.POINT, "rhs").fill((x, y, z) -> x + y > 1.98 ? Double.NaN : 0);
                    return catchThrowable(() ->
                                    Multigrid.on(mesh).build(ENGINE).solve(rhs, Field.of(mesh, Values.POINT, "u")))
                            .getMessage();
                }))
                .containsOnly("the right side is NaN at x = 0.992188, y = 0.992188 on level 0");
    }

    @ParameterizedTest
    @CsvSource({"3,1024,1000", "3,2048,10000", "2,3000,37", "3,96,5"})
    void boxesOfAnySizeAreDealtOutEvenly(int dimension, int side, int count) {
        Box whole = cube(dimension, -side / 2, side / 2 - 1);
        for (List<Box> boxes : List.of(
                List.of(whole),
                Boxes.tiles(whole.coarsen(2), side / 10, side / 14, side / 6).stream()
                        .map(box -> box.refine(2))
                        .toList())) {
            Partition partition = new Partition(boxes, new int[] {2}, count);
            assertThat(BoxMerging.union(partition.boxes())).containsExactly(whole);
            assertThat(partition.boxes().size()).isLessThan(boxes.size() + count);
            long[] cells = new long[count];
            int[] ranks = partition.ranks();
            IntStream.range(0, ranks.length)
                    .forEach(box ->
                            cells[ranks[box]] += partition.boxes().get(box).cells());
            assertThat(Arrays.stream(cells).sum()).isEqualTo(whole.cells());
            assertThat((double) Arrays.stream(cells).max().orElseThrow()).isLessThan(1.15 * whole.cells() / count);
        }
    }
}
