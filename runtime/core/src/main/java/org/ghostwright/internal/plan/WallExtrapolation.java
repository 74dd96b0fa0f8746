package org.ghostwright.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.run.Workers;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * A plan that fills the cells of arrays that lie past walls, one axis and one layer at a time. A bounded scheme repeats
 * the last cell instead, since any slope would make a new extremum.
 */
final class WallExtrapolation {
    /** One layer of cells, and the index distance from each to the next one inward. */
    private record Layer(Box cells, int inward, TransferKernel kernel) {}

    private record Job(int array, Frame frame, List<Layer> layers) {}

    private final List<Job> jobs = new ArrayList<>();
    private final Workers workers;
    private final long cells;
    private final double[][] scratch;
    private final Workers.Task task = this::runJob;
    private double[][] arrays = {};

    WallExtrapolation(Layout layout, Frames frames, List<Integer> chosen, Planning planning) {
        workers = planning.machine().workers();
        int degree = planning.scheme().bounded() ? 0 : planning.scheme().degree();
        int scratchLength = 0;
        for (int array : chosen) {
            Frame frame = frames.get(array);
            if (!frame.isHere()) {
                continue;
            }
            Box filled = layout.withinWalls(frame.box());
            List<Layer> layers = new ArrayList<>();
            for (int axis = 0; axis < layout.dimension(); axis++) {
                if (filled.size(axis) == frame.box().size(axis)) {
                    continue;
                }
                Kernel kernel = planning.machine()
                        .kernels()
                        .get(Catalogue.extrapolation(
                                Math.min(degree, layout.space().size(axis) - 1)));
                scratchLength = Math.max(scratchLength, kernel.scratchLength());
                for (int side = -1; side <= 1; side += 2) {
                    for (Box layer = Boxes.outside(filled, axis, side);
                            frame.box().contains(layer);
                            layer = Boxes.outside(filled, axis, side)) {
                        layers.add(new Layer(layer, -side * frame.stride(axis), kernel.as(TransferKernel.class)));
                        filled = Boxes.hull(filled, layer);
                    }
                }
            }
            jobs.add(new Job(array, frame, layers));
        }
        cells = jobs.stream()
                .flatMap(job -> job.layers.stream())
                .mapToLong(layer -> layer.cells.cells())
                .sum();
        scratch = workers.scratch(scratchLength);
    }

    /** Returns a box extended, where it passes a wall, to hold the cells from which a degree extrapolates. */
    static Box needs(Layout layout, Box box, int degree) {
        Box space = layout.space();
        Box within = layout.withinWalls(box);
        return Boxes.of(
                box.dimension(),
                axis -> within.hi(axis) < box.hi(axis)
                        ? Math.min(box.lo(axis), Math.max(space.lo(axis), space.hi(axis) - degree))
                        : box.lo(axis),
                axis -> within.lo(axis) > box.lo(axis)
                        ? Math.max(box.hi(axis), Math.min(space.hi(axis), space.lo(axis) + degree))
                        : box.hi(axis));
    }

    void run(double[][] data) {
        arrays = data;
        workers.forEach(jobs.size(), cells, task);
    }

    private void runJob(int index, int worker) {
        Job job = jobs.get(index);
        double[] array = arrays[job.array];
        for (int number = 0; number < job.layers.size(); number++) {
            Layer layer = job.layers.get(number);
            Box box = layer.cells;
            for (int k = box.lo(2); k <= box.hi(2); k++) {
                for (int j = box.lo(1); j <= box.hi(1); j++) {
                    int at = job.frame.index(box.lo(0), j, k);
                    layer.kernel.apply(
                            array,
                            at + layer.inward,
                            layer.inward,
                            0,
                            0,
                            array,
                            at,
                            0,
                            0,
                            0,
                            box.size(0),
                            scratch[worker]);
                }
            }
        }
    }
}
