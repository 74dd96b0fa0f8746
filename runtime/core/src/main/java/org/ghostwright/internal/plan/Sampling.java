package org.ghostwright.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Level;
import org.ghostwright.SpatialFunction;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.run.Workers;

/** Turns a function into the point values or the cell averages of a level. */
public final class Sampling {
    /** The three-point Gauss rule on a unit cell, which is of sixth order. */
    private static final double[] GAUSS_NODES = {-Math.sqrt(0.15), 0, Math.sqrt(0.15)};

    private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    private final Level level;
    private final double[][] nodes = {{0}, {0}, {0}};
    private final double[][] weights = {{1}, {1}, {1}};

    public Sampling(Level level, int dimension, boolean averages) {
        this.level = level;
        if (averages) {
            Arrays.fill(nodes, 0, dimension, GAUSS_NODES);
            Arrays.fill(weights, 0, dimension, GAUSS_WEIGHTS);
        }
    }

    public void fill(SpatialFunction function, Layout layout, Frames frames, double[][] arrays, Workers workers) {
        List<Region> tiles = Region.tiles(layout);
        workers.forEach(tiles.size(), layout.cells(), (index, worker) -> {
            Region tile = tiles.get(index);
            Box box = tile.box();
            double[] xs = IntStream.rangeClosed(box.lo(0), box.hi(0))
                    .boxed()
                    .flatMapToDouble(i -> Arrays.stream(nodes[0]).map(node -> level.centre(0, i + node)))
                    .toArray();
            Boxes.forEachRow(
                    box,
                    (j, k) -> fillRow(
                            function,
                            xs,
                            j,
                            k,
                            arrays[tile.array()],
                            frames.get(tile.array()).index(box.lo(0), j, k)));
        });
    }

    private void fillRow(SpatialFunction function, double[] xs, int j, int k, double[] target, int at) {
        int perCell = nodes[0].length;
        int count = xs.length / perCell;
        Arrays.fill(target, at, at + count, 0);
        for (int c = 0; c < nodes[2].length; c++) {
            for (int b = 0; b < nodes[1].length; b++) {
                double y = level.centre(1, j + nodes[1][b]);
                double z = level.centre(2, k + nodes[2][c]);
                for (int a = 0; a < perCell; a++) {
                    double weight = weights[0][a] * weights[1][b] * weights[2][c];
                    for (int i = 0; i < count; i++) {
                        target[at + i] += weight * function.at(xs[perCell * i + a], y, z);
                    }
                }
            }
        }
    }
}
