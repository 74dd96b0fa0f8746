package org.ghostwright.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.generator.InterpretedKernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.AccumulateKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;
import org.ghostwright.kernel.internal.MagnitudeKernel;
import org.ghostwright.kernel.internal.ProductKernel;
import org.ghostwright.kernel.internal.ProlongKernel;
import org.ghostwright.kernel.internal.RelaxKernel;
import org.ghostwright.kernel.internal.ResidualKernel;
import org.ghostwright.kernel.internal.RestrictionKernel;
import org.ghostwright.kernel.internal.TieredProvider;
import org.ghostwright.kernel.internal.Varying;
import org.ghostwright.kernel.internal.WenoKernel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every stock kernel against the interpreter, at row lengths on both sides of a vector and of a block. */
class StockKernelsTest {
    private static final KernelProvider STOCK =
            ServiceLoader.load(KernelProvider.class).findFirst().orElseThrow();
    private static final InterpretedKernels INTERPRETED = new InterpretedKernels();
    private static final int[] COUNTS = {1, 3, 8, 13, 37};
    private static final int Y = 160;
    private static final int Z = 15 * Y;
    private static final int MIDDLE = 7 * Z + 7 * Y + 8;
    private static final double[] NOISE = new Random(1).doubles(15 * Z, -1, 1).toArray();
    private static final double[] OTHER = new Random(2).doubles(15 * Z, -1, 1).toArray();

    private static final double[][] SPARE = new double[TieredProvider.REHEARSAL_ROWS][1 << 15];

    private interface Call {
        void run(Kernel kernel, double[] target, int count);
    }

    @BeforeEach
    void needsBothForms() {
        assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent(), "the vector module is off");
    }

    private static void assertAgrees(KernelId id, Call call) {
        assertAgrees(id, 4, call);
    }

    private static void assertAgrees(KernelId id, double ulps, Call call) {
        Kernel twin = INTERPRETED.find(id, false);
        // A rehearsal must stay inside its arrays, whatever the kernel reads.
        ((TieredProvider) STOCK).rehearse(STOCK.find(id, false).code(), SPARE, 1);
        for (int count : COUNTS) {
            double[][] results = {OTHER.clone(), OTHER.clone(), OTHER.clone()};
            call.run(twin, results[0], count);
            call.run(STOCK.find(id, false), results[1], count);
            call.run(STOCK.find(id, true), results[2], count);
            assertThat(Arrays.mismatch(results[0], OTHER)).as("%s writes", id).isNotNegative();
            assertThat(Arrays.mismatch(results[1], results[2]))
                    .as("where the vector form of %s differs from the scalar one", id)
                    .isNegative();
            double largest = IntStream.range(0, OTHER.length)
                    .mapToDouble(at -> Math.abs(results[0][at] - results[1][at]))
                    .max()
                    .orElseThrow();
            assertThat(largest).as("%s", id).isLessThanOrEqualTo(ulps * Math.ulp(1.0) * Math.max(2, twin.norm()));
        }
    }

    private static void transfer(Kernel kernel, double[] source, double[] target, int count) {
        kernel.as(TransferKernel.class)
                .apply(source, MIDDLE, 1, Y, Z, target, 0, 1, Y, Z, count, new double[kernel.scratchLength()]);
    }

    private static List<KernelId> interpolations(boolean averages, int mostDegree) {
        List<KernelId> ids = new ArrayList<>();
        Boxes.forEachCell(
                Box.of(new int[] {0, 1, 2}, new int[] {mostDegree, 3, 4}),
                (degree, dimension, ratio) -> Boxes.forEachCell(
                        Boxes.of(dimension, axis -> 0, axis -> degree / 2),
                        (a, b, c) -> ids.add(KernelId.interpolation(
                                averages,
                                degree,
                                Collections.nCopies(dimension, ratio),
                                List.of(a, b, c).subList(0, dimension)))));
        return ids;
    }

    /** Returns the symmetric stencils, and their forms beside walls. */
    private static List<KernelId> symmetric(boolean averages, int mostDegree) {
        List<KernelId> ids = new ArrayList<>();
        Boxes.forEachCell(Box.of(new int[] {0, 1, 2}, new int[] {mostDegree, 3, 4}), (degree, dimension, ratio) -> {
            int centred = (degree + 1) / 2;
            Boxes.forEachCell(Boxes.of(dimension, axis -> 0, axis -> centred), (a, b, c) -> {
                List<Integer> anchor = List.of(a, b, c).subList(0, dimension);
                if (anchor.contains(centred)) {
                    ids.add(Catalogue.interpolation(
                            averages,
                            "cell",
                            "symmetric",
                            degree,
                            Collections.nCopies(dimension, ratio),
                            Collections.min(anchor) == centred ? List.of() : anchor));
                }
            });
        });
        return ids;
    }

    @ParameterizedTest
    @CsvSource({"true,6,495", "false,4,225"})
    void symmetricInterpolationsEqualTheInterpreter(boolean averages, int mostDegree, int kernels) {
        // These sum up to twice as many cells as Zhang's stencils, and rounding grows with the root of that.
        assertThat(symmetric(averages, mostDegree))
                .hasSize(kernels)
                .allSatisfy(id -> assertAgrees(
                        id, 4 * Math.sqrt(2), (kernel, target, count) -> transfer(kernel, NOISE, target, count)));
    }

    @ParameterizedTest
    @CsvSource({"true,6,588", "false,4,219"})
    void interpolationsEqualTheInterpreter(boolean averages, int mostDegree, int kernels) {
        assertThat(interpolations(averages, mostDegree)).hasSize(kernels).allSatisfy(id -> {
            assertThat(STOCK.find(id, true).norm())
                    .isEqualTo(INTERPRETED.find(id, false).norm());
            assertAgrees(id, (kernel, target, count) -> transfer(kernel, NOISE, target, count));
        });
    }

    @Test
    void dataConstantAlongAnAxisStayBitwiseConstantAlongIt() {
        int[] strides = {1, Y, Z};
        int[] sizes = {Y, Z / Y, 15};
        for (int number = 0; number < 3; number++) {
            int axis = number;
            IntUnaryOperator flattened = at -> at - at / strides[axis] % sizes[axis] * strides[axis];
            double[] source = IntStream.range(0, NOISE.length)
                    .mapToDouble(at -> NOISE[flattened.applyAsInt(at)])
                    .toArray();
            for (KernelId id : interpolations(true, 6)) {
                double[] fine = new double[4 * Z];
                transfer(STOCK.find(id, true), source, fine, 9);
                assertThat(IntStream.range(0, fine.length).filter(at -> fine[at] != 0))
                        .as("%s", id)
                        .isNotEmpty()
                        .allMatch(at -> fine[at] == fine[flattened.applyAsInt(at)]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void rowKernelsEqualTheInterpreter(int ratio) {
        List<KernelId> transfers = new ArrayList<>(List.of(
                Catalogue.mean(ratio),
                Catalogue.mean(1),
                Catalogue.staggeredProlongation(true, 0, List.of(ratio, ratio), List.of(1, 1)),
                Catalogue.face(4, 0),
                Catalogue.face(6, 0),
                Catalogue.face(4, 1),
                Catalogue.face(6, 1),
                Catalogue.upwindFace(),
                Catalogue.ghostFromCoarse(ratio, List.of())));
        IntStream.rangeClosed(0, 6).mapToObj(Catalogue::extrapolation).forEach(transfers::add);
        List<List<Integer>> windows = List.of(List.of(1, 1), List.of(0, 2), List.of(0, 1), List.of(0, 0));
        for (List<Integer> first : windows) {
            transfers.add(Catalogue.ghostFromCoarse(ratio, first));
            windows.forEach(second -> transfers.add(Catalogue.ghostFromCoarse(
                    ratio, Stream.concat(first.stream(), second.stream()).toList())));
        }
        Boxes.forEachCell(
                Box.ofSize(3, 2),
                (axes, degree, unused) -> transfers.add(Catalogue.centredProlongation(axes + 1, degree + 1)));
        for (int axes = 1; axes <= 3; axes++) {
            transfers.addAll(List.of(Catalogue.conversion(true, axes), Catalogue.conversion(false, axes)));
        }
        assertAgrees(
                Catalogue.weno(),
                (kernel, target, count) -> kernel.as(WenoKernel.class)
                        .apply(
                                NOISE,
                                MIDDLE,
                                Y,
                                target,
                                0,
                                target,
                                Y,
                                1e-40,
                                count,
                                new double[kernel.scratchLength()]));
        transfers.forEach(id -> assertAgrees(id, (kernel, target, count) -> transfer(kernel, NOISE, target, count)));
        assertAgrees(
                Catalogue.prolong(),
                (kernel, target, count) -> kernel.as(ProlongKernel.class)
                        .apply(NOISE, MIDDLE, 1, 0.25, -Y, 0.125, Z, 0.375, target, 0, count));
        for (int rule = 0; rule < 8; rule++) {
            assertAgrees(
                    Catalogue.product(rule < 4 ? 4 : 6, rule % 4),
                    (kernel, target, count) ->
                            kernel.as(ProductKernel.class).apply(NOISE, OTHER, target, MIDDLE, 1, Y, Z, count));
        }
        assertAgrees(
                Catalogue.difference(),
                (kernel, target, count) -> kernel.as(DifferenceKernel.class).apply(NOISE, target, 5, Y, 0.3, count));
        assertAgrees(
                Catalogue.accumulate(),
                (kernel, target, count) -> kernel.as(AccumulateKernel.class).apply(NOISE, 5, 0.3, target, 1, count));

        assertAgrees(
                Catalogue.magnitude(),
                (kernel, target, count) ->
                        target[0] = kernel.as(MagnitudeKernel.class).apply(NOISE, 5, count));
    }

    @Test
    void leafRestrictionsEqualTheInterpreter() {
        List<KernelId> ids = new ArrayList<>();
        IntStream.rangeClosed(1, 3)
                .forEach(dimension -> Boxes.forEachCell(
                        Boxes.of(dimension, axis -> 0, axis -> 3),
                        (x, y, z) -> ids.add(
                                Catalogue.leafRestriction(List.of(x, y, z).subList(0, dimension)))));
        assertThat(ids)
                .hasSize(84)
                .allSatisfy(id -> assertAgrees(
                        id,
                        (kernel, parents, count) -> kernel.as(RestrictionKernel.class)
                                .apply(
                                        NOISE,
                                        MIDDLE,
                                        1,
                                        Y,
                                        Z,
                                        OTHER,
                                        MIDDLE + 3,
                                        1,
                                        Y / 2,
                                        Z / 2,
                                        parents,
                                        5,
                                        count,
                                        new double[kernel.scratchLength()])));
    }

    @ParameterizedTest
    @EnumSource(Varying.class)
    void operatorsEqualTheInterpreter(Varying varying) {
        double[][] arrays = IntStream.range(0, 5)
                .mapToObj(
                        seed -> new Random(seed).doubles(NOISE.length, 0, 0.25).toArray())
                .toArray(double[][]::new);
        for (int dimension = 1; dimension <= 3; dimension++) {
            for (boolean redBlack : List.of(true, false)) {
                assertAgrees(
                        Catalogue.relax(dimension, varying, redBlack),
                        (kernel, u, count) -> kernel.as(RelaxKernel.class)
                                .apply(
                                        u,
                                        NOISE,
                                        MIDDLE,
                                        MIDDLE + Y / 2,
                                        Y,
                                        Z,
                                        arrays[0],
                                        arrays[1],
                                        arrays[2],
                                        arrays[3],
                                        1.1,
                                        0.1,
                                        0.2,
                                        0.3,
                                        arrays[4],
                                        3,
                                        70,
                                        count));
            }
            assertAgrees(
                    Catalogue.residual(dimension, varying),
                    (kernel, sum, count) -> kernel.as(ResidualKernel.class)
                            .apply(
                                    OTHER,
                                    NOISE,
                                    MIDDLE,
                                    MIDDLE + Y / 2,
                                    Y,
                                    Z,
                                    arrays[0],
                                    arrays[1],
                                    arrays[2],
                                    arrays[3],
                                    1.1,
                                    0.1,
                                    0.2,
                                    0.3,
                                    sum,
                                    1,
                                    count));
        }
    }

    @Test
    void staggeredInterpolationsEqualTheInterpreter() {
        Boxes.forEachCell(Box.of(new int[] {0, 1, 2}, new int[] {4, 3, 4}), (degree, dimension, ratio) -> {
            for (int axes = 1; axes < 1 << dimension; axes++) {
                int bits = axes;
                List<Integer> nodal = IntStream.range(0, dimension)
                        .mapToObj(axis -> bits >> axis & 1)
                        .toList();
                for (boolean averages : List.of(true, false)) {
                    assertAgrees(
                            Catalogue.staggeredProlongation(
                                    averages, degree, Collections.nCopies(dimension, ratio), nodal),
                            (kernel, target, count) -> transfer(kernel, NOISE, target, count));
                }
            }
        });
    }
}
