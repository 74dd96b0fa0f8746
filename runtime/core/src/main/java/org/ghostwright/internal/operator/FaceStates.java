package org.ghostwright.internal.operator;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.WenoKernel;

/** A plan that finds the upwind or WENO values on both sides of one level's faces. */
final class FaceStates {
    /** Far below the square of any jump, and still a normal number. */
    private static final double EPSILON = 1e-290;

    private final List<TileLoop> axes;
    private final Kernel kernel;
    private final double[][] scratch;

    /** The function gives the faces of each box and centring. */
    FaceStates(Reconstruction kind, LevelShape shape, BiFunction<Integer, Centring, Box> faces, Machine machine) {
        axes = IntStream.range(0, shape.layout().dimension())
                .mapToObj(axis -> new TileLoop(
                        shape,
                        List.of(Centring.face(axis)),
                        (box, centring) -> cellsBeside(faces.apply(box, centring), axis),
                        machine.workers()))
                .toList();
        kernel = machine.kernels().get(kind == Reconstruction.WENO ? Catalogue.weno() : Catalogue.upwindFace());
        scratch = machine.workers().scratch(kernel.scratchLength());
    }

    private static Box cellsBeside(Box faces, int axis) {
        return faces.with(axis, faces.lo(axis) - 1, faces.hi(axis));
    }

    /** A cell gives its low face the value from above, and the next face that from below. */
    void find(int axis, LevelData u, LevelData fromBelow, LevelData fromAbove) {
        axes.get(axis).forEach((tile, worker) -> {
            int at = tile.at();
            int stride = tile.frame().stride(axis);
            double[] cells = tile.in(u);
            if (kernel.code() instanceof WenoKernel weno) {
                weno.apply(
                        cells,
                        at,
                        stride,
                        tile.in(fromAbove),
                        at,
                        tile.in(fromBelow),
                        at + stride,
                        EPSILON,
                        tile.count(),
                        scratch[worker]);
                return;
            }
            TransferKernel upwind = kernel.as(TransferKernel.class);
            upwind.apply(
                    cells,
                    at + stride,
                    stride,
                    0,
                    0,
                    tile.in(fromBelow),
                    at + stride,
                    0,
                    0,
                    0,
                    tile.count(),
                    scratch[worker]);
            upwind.apply(
                    cells, at - stride, -stride, 0, 0, tile.in(fromAbove), at, 0, 0, 0, tile.count(), scratch[worker]);
        });
    }
}
