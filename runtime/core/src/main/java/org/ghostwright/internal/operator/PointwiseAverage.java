package org.ghostwright.internal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.Level;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.RegionLoop;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Cursor;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/**
 * A plan that finds the averages of a nonlinear function over faces or cells, to fourth order, as Buchmüller and Helzel (2014)
 * do. It turns the averages of the arguments into values at the centres, applies the function, and turns the results into
 * averages. Where the function refuses its arguments, it gets a second try of first order, whose result stands as it is.
 */
final class PointwiseAverage {
    /** How far beside a box's own faces or cells the arguments are read. */
    static final int MARGIN = 2;

    /** The function on one box, for one thread. */
    interface Function {
        /** Returns whether the arguments were fit for it. They are a state for each side of a face, or one for a cell. */
        boolean apply(Cursor at, double[][] states, double[] result);

        /** Finds the result from the cell averages at an index. */
        void fallBack(Cursor at, int index, double[][] states, double[] result);
    }

    private final Level level;
    private final LevelShape shape;
    private final int normal;
    private final RegionLoop withMargin;
    private final TileLoop own;
    private final @Nullable TransferKernel toPoints;
    private final @Nullable TransferKernel toAverages;
    private final double[][] scratch;

    PointwiseAverage(Level level, LevelShape shape, Centring centring, Machine machine) {
        this.level = level;
        this.shape = shape;
        normal = centring.normal();
        Layout layout = shape.layout();
        withMargin = new RegionLoop(
                Arrays.stream(layout.own())
                        .mapToObj(box -> new Region(box, points(layout.box(box), centring, 1)))
                        .toList(),
                machine.workers());
        own = new TileLoop(shape, List.of(centring), 0, machine.workers());
        int axes = layout.dimension() - (normal < 0 ? 0 : 1);
        List<Kernel> kernels = Stream.of(true, false)
                .filter(unused -> axes > 0)
                .map(first -> machine.kernels().get(Catalogue.conversion(first, axes)))
                .toList();
        toPoints = axes == 0 ? null : kernels.get(0).as(TransferKernel.class);
        toAverages = axes == 0 ? null : kernels.get(1).as(TransferKernel.class);
        scratch = machine.workers()
                .scratch(kernels.stream().mapToInt(Kernel::scratchLength).max().orElse(0));
    }

    /** Returns a box's cells or faces, with a margin in their own plane that also passes the walls. */
    static Box points(Box box, Centring centring, int margin) {
        int axis = centring.normal();
        return axis < 0 ? box.grow(margin) : box.grow(margin).with(axis, box.lo(axis), box.hi(axis) + 1);
    }

    /**
     * Finds the averages.
     *
     * @param arguments by side and component
     * @param work an array for each component, and one more that marks the second tries
     */
    void find(
            IntFunction<Function> ofBox, double time, LevelData[][] arguments, LevelData[] work, LevelData[] averages) {
        withMargin.forEach((tile, worker) -> atPoints(ofBox.apply(tile.array()), time, tile, arguments, work, worker));
        own.forEach((tile, worker) -> {
            double[] marks = tile.in(work[averages.length]);
            for (int component = 0; component < averages.length; component++) {
                convert(
                        toAverages,
                        tile.frame(),
                        tile.in(work[component]),
                        tile.at(),
                        tile.in(averages[component]),
                        tile.at(),
                        tile.count(),
                        worker);
            }
            for (int at = tile.at(); at < tile.at() + tile.count(); at++) {
                for (int component = 0; marks[at] != 0 && component < averages.length; component++) {
                    tile.in(averages[component])[at] = tile.in(work[component])[at];
                }
            }
        });
    }

    private void atPoints(
            Function function, double time, Region tile, LevelData[][] arguments, LevelData[] work, int worker) {
        Box box = tile.box();
        Frame frame = shape.frame(tile.array());
        int components = work.length - 1;
        int sides = arguments.length;
        Row row = new Row(
                function,
                new Cursor(level, normal, time),
                sides,
                components,
                box.size(0),
                Physics.arrays(work, tile.array()));
        if (normal >= 0) {
            row.cursor.offset(normal, -0.5);
        }
        Boxes.forEachRow(box, (j, k) -> {
            int at = frame.index(box.lo(0), j, k);
            for (int side = 0; side < arguments.length; side++) {
                for (int component = 0; component < components; component++) {
                    convert(
                            toPoints,
                            frame,
                            arguments[side][component].array(tile.array()),
                            at,
                            row.points[side][component],
                            0,
                            box.size(0),
                            worker);
                }
            }
            row.apply(box.lo(0), j, k, at, box.size(0));
        });
    }

    /** One thread's arrays for the rows of a tile. */
    private static final class Row {
        private final Function function;
        private final Cursor cursor;
        private final double[][][] points;
        private final double[][] states;
        private final double[] result;
        private final double[][] results;

        Row(Function function, Cursor cursor, int sides, int components, int length, double[][] results) {
            this.function = function;
            this.cursor = cursor;
            this.results = results;
            points = new double[sides][components][length];
            states = new double[sides][components];
            result = new double[components];
        }

        void apply(int first, int j, int k, int at, int count) {
            double[] marks = results[result.length];
            for (int i = 0; i < count; i++) {
                cursor.moveTo(first + i, j, k);
                for (int side = 0; side < states.length; side++) {
                    Physics.gather(points[side], i, states[side]);
                }
                boolean fit = function.apply(cursor, states, result) && Physics.isFinite(result);
                if (!fit) {
                    function.fallBack(cursor, at + i, states, result);
                }
                marks[at + i] = fit ? 0 : 1;
                Physics.scatter(result, results, at + i);
            }
        }
    }

    /** A face in 1D is a point, and has no kernel. */
    private void convert(
            @Nullable TransferKernel kernel,
            Frame frame,
            double[] from,
            int fromAt,
            double[] to,
            int toAt,
            int count,
            int worker) {
        if (kernel == null) {
            System.arraycopy(from, fromAt, to, toAt, count);
            return;
        }
        int first = frame.stride(normal == 0 ? 1 : 0);
        int second = frame.stride(normal == 0 || normal == 1 ? 2 : 1);
        kernel.apply(from, fromAt, first, second, frame.stride(2), to, toAt, 0, 0, 0, count, scratch[worker]);
    }
}
