package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.Boxes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
    private static final SpatialFunction LINEAR = (x, y, z) -> 1 + 2 * x - 3 * y + 5 * z;

    /** Random values on the leaves, and NaN in the covered cells, which must never be read. */
    private static Field leafNoise(Hierarchy mesh) {
        Field field = Meshes.noise(mesh, 0);
        Meshes.forEachCell(field, 0, (level, patch, i, j, k) -> {
            if (level + 1 < mesh.levels().size()) {
                Level fine = mesh.level(level + 1);
                if (fine.layout().boxAt(i * fine.ratio(0), j * fine.ratio(1), k * fine.ratio(2)) >= 0) {
                    patch.set(i, j, k, Double.NaN);
                }
            }
        });
        return field;
    }

    /**
     * The test of the paper's section 5. The pieces of the interpolant meet on planes through the centres and faces of
     * cells, so besides random points, pairs are aimed across such planes along one, two or all axes.
     */
    private static void check(Hierarchy mesh, Random random, int points) {
        check(mesh, Sampler::continuous, CellWeights.on(mesh), random, points);
        check(mesh, Sampler::compact, CellWeights.compact(mesh), random, points);
    }

    private static void check(
            Hierarchy mesh, BiFunction<Field, Engine, Sampler> method, CellWeights weights, Random random, int points) {
        Field noise = leafNoise(mesh);
        Sampler rough = method.apply(noise, Engine.shared());
        Sampler linear = method.apply(Field.of(mesh, Values.POINT, "u").fill(LINEAR), Engine.shared());
        Level finest = mesh.level(mesh.levels().size() - 1);
        for (int trial = 0; trial < points; trial++) {
            Level level = mesh.level(random.nextInt(mesh.levels().size()));
            Box near = level.boxes()
                    .get(random.nextInt(level.boxes().size()))
                    .grow(1)
                    .intersect(level.indexSpace());
            double[] p = new double[3];
            double[] q = new double[3];
            boolean inner = true;
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                double index = random.nextInt(3) > 0
                        ? random.nextInt(2 * near.size(axis) + 1) / 2.0
                        : random.nextDouble(near.size(axis));
                double plane = level.centre(axis, near.lo(axis) - 0.5 + index);
                double side = random.nextBoolean() ? 5e-10 : -5e-10;
                boolean wraps = mesh.domain().isPeriodic(axis);
                p[axis] = wraps ? plane + side : Math.max(0, Math.min(1, plane + side));
                q[axis] = wraps ? plane - side : Math.max(0, Math.min(1, plane - side));
                inner &= Math.min(p[axis], 1 - p[axis]) >= mesh.level(0).spacing(axis) / 2;
            }
            double value = rough.at(p[0], p[1], p[2]);
            double sum = 0;
            double weighted = 0;
            weights.locate(p[0], p[1], p[2]);
            for (int leaf = 0; leaf < weights.count(); leaf++) {
                sum += Math.abs(weights.weight(leaf));
                weighted += weights.weight(leaf)
                        * noise.patch(0, weights.level(leaf), weights.box(leaf))
                                .get(weights.index(leaf, 0), weights.index(leaf, 1), weights.index(leaf, 2));
            }
            boolean sound = Math.abs(sum - 1) < 1e-14
                    && Math.abs(weighted - value) < 1e-12
                    && Math.abs(value - rough.at(q[0], q[1], q[2]))
                            <= 4e-9 * mesh.dimension() * finest.indexSpace().size(0)
                    && (!inner || Math.abs(linear.at(p[0], p[1], p[2]) - LINEAR.at(p[0], p[1], p[2])) < 1e-13);
            assertThat(sound).as(() -> Arrays.toString(p)).isTrue();
        }
    }

    private static Hierarchy configuration(int dimension, int pattern) {
        Hierarchy base = Hierarchy.of(Domain.unit(Meshes.same(dimension, 4)));
        Box[] refined = IntStream.range(0, 1 << dimension)
                .filter(block -> (pattern >> block & 1) == 1)
                .mapToObj(block -> Meshes.cube(dimension, 0, 1).shift(2 * (block & 1), block & 2, (block & 4) / 2))
                .toArray(Box[]::new);
        return Meshes.over(base, 2, refined);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1,3", "2,15", "3,255"})
    void everyConfigurationIsExactPositiveAndContinuous(int dimension, int configurations) {
        for (int pattern = 1; pattern <= configurations; pattern++) {
            check(configuration(dimension, pattern), new Random(pattern), 6000);
        }
    }

    /** Every face, edge and corner of every piece in the central box of each configuration. */
    @Test
    void noJumpAtAnyInternalFaceEdgeOrCorner() {
        double[] largest = {0};
        for (int pattern = 1; pattern <= 255; pattern++) {
            Sampler rough = Sampler.continuous(leafNoise(configuration(3, pattern)), Engine.shared());
            Boxes.forEachCell(
                    Meshes.cube(3, 10, 22),
                    (i, j, k) -> Boxes.forEachCell(
                            Meshes.cube(3, 0, 1),
                            (a, b, c) -> largest[0] = Math.max(
                                    largest[0],
                                    Math.abs(rough.at(i / 32.0, j / 32.0, k / 32.0)
                                            - rough.at(
                                                    i / 32.0 + (a - 0.5) * 1e-9,
                                                    j / 32.0 + (b - 0.5) * 1e-9,
                                                    k / 32.0 + (c - 0.5) * 1e-9)))));
        }
        assertThat(largest[0]).isLessThan(3 * 16 * 1e-9);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void soAreFourThinlyNestedLevelsOfAnyRatio(int dimension) {
        Random random = new Random(dimension);
        for (int trial = 0; trial < 20; trial++) {
            Hierarchy mesh = Hierarchy.of(Domain.unit(Meshes.same(dimension, 1))
                    .withCells(Meshes.cube(dimension, -3, 5))
                    .periodicIn(IntStream.range(0, dimension)
                            .filter(axis -> random.nextBoolean())
                            .toArray()));
            for (int level = 1; level < 4; level++) {
                mesh = Meshes.withRandomLevel(mesh, trial < 5 ? 2 : 2 + random.nextInt(3), random);
            }
            check(Meshes.recut(mesh, random, 4), random, 10_000);
        }
        int[] ratio = Arrays.copyOf(new int[] {4, 1, 3}, dimension);
        check(
                Hierarchy.of(Domain.unit(Meshes.same(dimension, 8)))
                        .withLevel(
                                ratio,
                                Arrays.stream(Meshes.letterL(dimension, 2, 7))
                                        .map(box -> box.refine(ratio))
                                        .toList()),
                random,
                10_000);
    }

    @Test
    void aDeepSparseHierarchyNeedsNoTableOfItsFinestLevel() {
        Hierarchy mesh = Hierarchy.of(Domain.unit(8, 8, 8));
        for (int level = 0; level < 9; level++) {
            mesh = Meshes.over(mesh, 4, Meshes.cube(3, -1, 0).shift(4 << (2 * level)));
        }
        Sampler linear = Sampler.continuous(Field.of(mesh, Values.POINT, "u").fill(LINEAR), Engine.shared());
        for (double offset = 0.3; offset > 1e-8; offset *= 0.7) {
            assertThat(linear.at(0.5 + offset, 0.5 - offset / 2, 0.5))
                    .isCloseTo(LINEAR.at(0.5 + offset, 0.5 - offset / 2, 0.5), within(1e-13));
        }
    }

    private static double bilinear(Field field, int number, double x, double y, int k) {
        Level level = field.hierarchy().level(number);
        double[] sum = {0};
        Boxes.forEachCell(level.indexSpace().with(2, k, k), (i, j, unused) -> {
            double weight = Math.max(0, 1 - Math.abs(x - level.centre(0, i)) / level.spacing(0))
                    * Math.max(0, 1 - Math.abs(y - level.centre(1, j)) / level.spacing(1));
            sum[0] += weight == 0
                    ? 0
                    : weight
                            * field.patch(0, number, level.layout().boxAt(i, j, k))
                                    .get(i, j, k);
        });
        return sum[0];
    }

    /** The upper half is refined, and then only one block of it. The coarse plane is at z = 3/8, and the fine one at 9/16. */
    @ParameterizedTest
    @CsvSource({"240,0.875", "16,0.4375"})
    void isMultilinearWhereUniformAndFigure3OnOneEdges(int pattern, double reach) {
        Field field = leafNoise(configuration(3, pattern));
        Sampler sampler = Sampler.continuous(field, Engine.shared());
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double x = random.nextDouble(0.125, reach);
            double y = random.nextDouble(0.125, reach);
            double up = random.nextDouble();
            double[] planes = {
                bilinear(field, 0, x, y, 0),
                bilinear(field, 0, x, y, 1),
                bilinear(field, 1, x, y, 4),
                bilinear(field, 1, x, y, 5)
            };
            double[] heights = {0.125, 0.375, 0.5625, 0.6875};
            for (int slab = 0; slab < 3; slab++) {
                assertThat(sampler.at(x, y, (1 - up) * heights[slab] + up * heights[slab + 1]))
                        .isCloseTo((1 - up) * planes[slab] + up * planes[slab + 1], within(1e-14));
            }
        }
    }

    @Test
    void wrapsHoldsAtWallsAndReportsWhatIsOutside() {
        Sampler sampler = Sampler.continuous(leafNoise(configuration(2, 1).periodicIn(0)), Engine.shared());
        assertThat(sampler.at(-2.75, 0.5, 0)).isEqualTo(sampler.at(0.25, 0.5, 0));
        assertThat(sampler.at(0.25, 1, 0)).isEqualTo(sampler.at(0.25, 0.875, 0));
        assertThatThrownBy(() -> sampler.at(0.5, 1.001, 0))
                .hasMessageContaining("the point [0.5, 1.001] is outside the domain");
        double[] points = new Random(1).doubles(20_000).toArray();
        points[7] = -1;
        points[8] = Double.POSITIVE_INFINITY;
        double[] values = new double[10_000];
        assertThat(sampler.sample(points, values)).isEqualTo(2);
        assertThat(values[3]).isNaN();
        assertThat(IntStream.range(5, values.length))
                .allMatch(point -> values[point] == sampler.at(points[2 * point], points[2 * point + 1], 0));
        int[] counts = new int[9000];
        CellWeights.forEach(
                sampler.hierarchy(),
                Arrays.copyOfRange(points, 2000, 20_000),
                Engine.shared(),
                (weights, point) -> counts[point] = weights.count());
        assertThat(counts).doesNotContain(0);
    }

    @Test
    void allocatesNothingForAPoint() {
        Field field = Meshes.noise(configuration(3, 105), 0);
        SpatialFunction[] samplers = {
            Sampler.continuous(field, Engine.shared()), Sampler.polynomial(field, 2, Engine.shared())
        };
        CellWeights weights = CellWeights.on(field.hierarchy());
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        // The same points once before, so that the weights have met every pattern.
        Random first = new Random(2);
        for (int point = 0; point < 100_000; point++) {
            weights.locate(first.nextDouble(), first.nextDouble(), first.nextDouble());
        }
        Random random = new Random(1);
        Random again = new Random(2);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int point = 0; point < 100_000; point++) {
            samplers[point % 2].at(random.nextDouble(), random.nextDouble(), random.nextDouble());
            weights.locate(again.nextDouble(), again.nextDouble(), again.nextDouble());
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }

    @ParameterizedTest
    @CsvSource({"1,6,AVERAGE", "2,0,AVERAGE", "2,5,AVERAGE", "3,4,AVERAGE", "3,3,POINT"})
    void polynomialsOfTheDegreeAreExactUpToTheWalls(int dimension, int degree, Values values) {
        Random random = new Random(degree);
        Hierarchy mesh =
                Meshes.over(Hierarchy.of(Domain.unit(Meshes.same(dimension, 12))), 3, Meshes.letterL(dimension, 0, 7));
        Polynomial polynomial = new Polynomial(dimension, degree, random);
        Sampler sampler = Sampler.polynomial(polynomial.field(mesh, values, 0), degree, Engine.shared());
        Hierarchy other = Hierarchy.of(Domain.unit(Meshes.same(dimension, 29)));
        assertThat(polynomial.errorIn(Field.of(other, Values.POINT, "u").fill(sampler)))
                .isLessThan(1e-11);
    }

    @Test
    void thePolynomialKeepsEachLeafsAverage() {
        Field noise = Meshes.noise(configuration(2, 7), 0);
        assertThat(Meshes.distance(
                        noise,
                        Field.of(noise.hierarchy(), Values.AVERAGE, "u")
                                .fill(Sampler.polynomial(noise, 3, Engine.shared()))))
                .isLessThan(1e-12);
    }

    /** A side has more cells than a table of boxes may, so the boxes' trees are searched. */
    @Test
    void weightsAreLinearlyExactOnAMeshTooLargeForATable() {
        Hierarchy mesh = Meshes.over(Hierarchy.of(Domain.unit(1 << 23, 8)), 3, Meshes.box(4, 2, 9, 5));
        CellWeights weights = CellWeights.on(mesh);
        Random random = new Random(1);
        for (int point = 0; point < 1000; point++) {
            double x = random.nextDouble(1, 12) / (1 << 23);
            double y = random.nextDouble(0.1, 0.9);
            weights.locate(x, y, 0);
            for (int axis : new int[] {0, 1}) {
                assertThat(IntStream.range(0, weights.count())
                                .mapToDouble(leaf -> weights.weight(leaf)
                                        * mesh.level(weights.level(leaf)).centre(axis, weights.index(leaf, axis)))
                                .sum())
                        .isCloseTo(axis == 0 ? x : y, withinPercentage(1e-11));
            }
        }
    }

    /**
     * Walks lines through the central box of each configuration in small steps, so that they cross the slanted faces too.  No positive weights
     * have a smaller error on the squared distance than those of a Delaunay cell.
     */
    @ParameterizedTest
    @CsvSource({"1,3", "2,15", "3,255"})
    void theCompactStencilIsSmallContinuousAndNoWorse(int dimension, int configurations) {
        SpatialFunction square = (x, y, z) -> x * x + y * y + z * z;
        Random random = new Random(dimension);
        for (int pattern = 1; pattern <= configurations; pattern++) {
            Hierarchy mesh = configuration(dimension, pattern);
            CellWeights weights = CellWeights.compact(mesh);
            Sampler rough = Sampler.compact(leafNoise(mesh), Engine.shared());
            Field parabola = Field.of(mesh, Values.POINT, "u").fill(square);
            Sampler compact = Sampler.compact(parabola, Engine.shared());
            Sampler general = Sampler.continuous(parabola, Engine.shared());
            for (int line = 0; line < 6; line++) {
                double[] ends = IntStream.range(0, 6)
                        .mapToDouble(at -> at % 3 < dimension ? random.nextDouble(0.3, 0.7) : 0)
                        .toArray();
                double last = rough.at(ends[0], ends[1], ends[2]);
                for (double share = 0; share < 1; share += 1e-3) {
                    double x = ends[0] + share * (ends[3] - ends[0]);
                    double y = ends[1] + share * (ends[4] - ends[1]);
                    double z = ends[2] + share * (ends[5] - ends[2]);
                    double value = rough.at(x, y, z);
                    if (!(weights.locate(x, y, z).count() <= 1 << dimension
                            && Math.abs(value - last) < 0.02
                            && compact.at(x, y, z) <= general.at(x, y, z) + 1e-14)) {
                        throw new AssertionError(
                                "configuration " + pattern + " has " + weights + " at " + List.of(x, y, z));
                    }
                    last = value;
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 0, 3})
    void ranksSampleTheirOwnPointsTogether(int degree) {
        Function<Ranks, Sampler> on = ranks -> {
            Engine engine = Engine.builder().threads(1).build();
            Field noise = Meshes.noise(
                    Meshes.over(
                            Hierarchy.of(Domain.unit(64, 64).periodicIn(0).sharedBy(ranks)),
                            2,
                            Meshes.letterL(2, 0, 40)),
                    0);
            return degree == -2
                    ? Sampler.compact(noise, engine)
                    : degree == -1 ? Sampler.continuous(noise, engine) : Sampler.polynomial(noise, degree, engine);
        };
        Sampler alone = on.apply(Ranks.alone());
        ThreadRanks.run(3, ranks -> {
            Sampler shared = on.apply(ranks);
            double[] points = new Random(ranks.rank())
                    .doubles(6000L * ranks.rank(), -0.1, 1.1)
                    .toArray();
            double[] values = new double[points.length / 2];
            double[] expected = values.clone();
            assertThat(shared.sample(points, values)).isEqualTo(alone.sample(points, expected));
            assertThat(values).containsExactly(expected, within(1e-13));
            return assertThatThrownBy(
                            () -> IntStream.range(0, 100).forEach(at -> shared.at(at % 10 / 10.0, at / 100.0, 0)))
                    .hasMessageContaining("needs cells of rank");
        });
    }
}
