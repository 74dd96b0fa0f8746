package org.ghostwright.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.CellWeights;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Patch;
import org.ghostwright.Regridding;
import org.ghostwright.Sampler;
import org.ghostwright.Tagging;
import org.ghostwright.Values;
import org.ghostwright.internal.mesh.Boxes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Values at random points, search included, on one thread. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and calls the set-up.
public class SampleBenchmark {
    static final int POINTS = 1 << 20;

    /** One of {@code swmf:2}, {@code swmf:3}, {@code shell} and {@code boxes:100}. */
    @Param("shell")
    String mesh;

    private Hierarchy hierarchy;
    private Sampler sampler;
    private CellWeights general;
    private CellWeights compact;
    private Patch[][] patches;
    private double[] points;
    private double[] batch;
    private final double[] values = new double[POINTS];
    private double[] uniform;
    private int side;

    @Setup
    public void build() {
        String[] parts = mesh.split(":", -1);
        hierarchy = switch (parts[0]) {
            case "swmf" -> halfRefined(Integer.parseInt(parts[1]));
            case "boxes" -> cut(Integer.parseInt(parts[1]));
            default -> shell();
        };
        Field field = Field.of(hierarchy, Values.POINT, "u").fill((x, y, z) -> x * y + z);
        patches = IntStream.range(0, hierarchy.levels().size())
                .mapToObj(level -> Arrays.stream(hierarchy.level(level).ownBoxes())
                        .mapToObj(box -> field.patch(0, level, box))
                        .toArray(Patch[]::new))
                .toArray(Patch[][]::new);
        sampler = Sampler.continuous(field, Engine.builder().threads(1).build());
        general = CellWeights.on(hierarchy);
        compact = CellWeights.compact(hierarchy);
        points = new Random(1).doubles(3L * POINTS).toArray();
        batch = Arrays.copyOf(points, hierarchy.dimension() * POINTS);
        side = (int) Math.round(Math.cbrt((double) hierarchy.cells()));
        uniform = new Random(2).doubles((long) side * side * side).toArray();
    }

    /** The grid of SWMF's own test: two blocks of four cells along each axis, here with half of them refined. */
    private static Hierarchy halfRefined(int dimension) {
        Box block = Boxes.of(dimension, axis -> 0, axis -> 7);
        List<Box> refined = IntStream.of(0, 3, 4, 6)
                .filter(corner -> corner < 1 << dimension)
                .mapToObj(corner -> block.shift(8 * (corner & 1), 4 * (corner & 2), 2 * (corner & 4)))
                .toList();
        return Hierarchy.of(
                        Domain.unit(IntStream.range(0, dimension).map(axis -> 8).toArray()))
                .withLevel(2, refined);
    }

    /** Two levels over 128 cells a side that follow a spherical front. */
    private static Hierarchy shell() {
        DoubleFunction<Tagging> within = width -> Tagging.where((value, x, y, z, time) ->
                Math.abs(Math.sqrt((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5) + (z - 0.5) * (z - 0.5)) - 0.2)
                        < width);
        return Regridding.builder()
                .level(2, within.apply(0.03))
                .level(2, within.apply(0.005))
                .build()
                .start(Domain.unit(128, 128, 128), on -> Field.of(on, Values.POINT, "u"), 0, Engine.shared())
                .hierarchy();
    }

    /** About so many separate boxes, which refine an eighth of the same base. */
    private static Hierarchy cut(int boxes) {
        int count = (int) Math.round(Math.cbrt(boxes));
        int pitch = 132 / count;
        List<Box> refined = new ArrayList<>();
        Boxes.forEachCell(
                Box.ofSize(count, count, count),
                (i, j, k) -> refined.add(Box.ofSize(pitch / 2, pitch / 2, pitch / 2)
                        .shift(i * pitch + 1, j * pitch + 1, k * pitch + 1)
                        .refine(2)));
        return Hierarchy.of(Domain.unit(132, 132, 132)).withLevel(2, refined);
    }

    @Benchmark
    public double[] batch() {
        sampler.sample(batch, values);
        return values;
    }

    @Benchmark
    public double single() {
        double sum = 0;
        for (int at = 0; at < points.length; at += 3) {
            sum += sampler.at(points[at], points[at + 1], points[at + 2]);
        }
        return sum;
    }

    @Benchmark
    public double weights() {
        return weightedSum(general);
    }

    @Benchmark
    public double compact() {
        return weightedSum(compact);
    }

    /** Finds the leaves and sums their values, as the program around SWMF's routine does. */
    private double weightedSum(CellWeights weights) {
        double sum = 0;
        for (int at = 0; at < points.length; at += 3) {
            weights.locate(points[at], points[at + 1], points[at + 2]);
            for (int leaf = 0; leaf < weights.count(); leaf++) {
                sum += weights.weight(leaf)
                        * patches[weights.level(leaf)][weights.box(leaf)].get(
                                weights.index(leaf, 0), weights.index(leaf, 1), weights.index(leaf, 2));
            }
        }
        return sum;
    }

    /** The baseline: a uniform array of as many cells, with no check of the point. */
    @Benchmark
    public double trilinear() {
        double sum = 0;
        for (int at = 0; at < points.length; at += 3) {
            double x = points[at] * (side - 1);
            double y = points[at + 1] * (side - 1);
            double z = points[at + 2] * (side - 1);
            int first = (int) x + side * ((int) y + side * (int) z);
            double near = bilinear(first, x - (int) x, y - (int) y);
            sum += near + (z - (int) z) * (bilinear(first + side * side, x - (int) x, y - (int) y) - near);
        }
        return sum;
    }

    private double bilinear(int at, double x, double y) {
        double near = uniform[at] + x * (uniform[at + 1] - uniform[at]);
        return near + y * (uniform[at + side] + x * (uniform[at + side + 1] - uniform[at + side]) - near);
    }
}
