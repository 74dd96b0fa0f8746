package org.ghostwright.internal.transfer;

import java.util.Arrays;
import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Storage;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Coarsening;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Metric;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/**
 * A plan that averages down, for any centring and storage order. Along an axis on which the data lie inside the cells, a
 * coarse point gets the mean of its children. Along a nodal axis it gets the fine point in the same place
 * (injection), or with {@link #fullWeighting} a weighted mean of those around it.
 */
public final class CoarseAverage {
    /** That of the interpolation which an error offers, since a mesh that is averaged down is mostly refined too. */
    private static final int USUAL_DEGREE = 4;

    private final Coarsening by;
    private final Workers workers;
    private final RowMean mean;

    /** Along each axis: the weights of the fine points that go into a coarse one. Those of a mean are 1, and scaled later. */
    private final double[][] weights = new double[3][];

    /** The products of those weights, x fastest. */
    private final double[] products;

    /** By box, if x is nodal: how far each product's point lies past the first, in the numbers of the frame that is read. */
    private final int[][] offsets;

    private final Centring centring;

    /** For full weighting: a copy of the fine level with as many ghost points as it reads. */
    private record Widened(CopyPlan copy, LevelData data) {}

    private final @Nullable Widened widened;

    private final LevelData parents;
    private final List<Region> tiles;
    private final long cells;
    private final CopyPlan down;
    private final Workers.Task task = this::runTile;
    private BoxData source = BoxData.NONE;
    private double weight;

    /** The volumes of the fine cells and of their parents, as they count in the current run. */
    private Metric ofChildren = Metric.FLAT;

    private Metric ofParents = Metric.FLAT;

    public CoarseAverage(LevelShape fine, LevelShape coarse, Machine machine) {
        this(fine, Coarsening.ofLevel(fine.ratio()), coarse, machine);
    }

    /** Each fine box must be made of whole coarse cells. */
    public CoarseAverage(LevelShape fine, Coarsening by, LevelShape coarse, Machine machine) {
        this(fine, by, coarse, false, machine);
    }

    /**
     * Returns the restriction for residuals, which is the transpose of {@link Prolongation#linear} over the number of
     * children. Points that the fine level lacks count as zero.
     */
    public static CoarseAverage fullWeighting(LevelShape fine, LevelShape coarse, Machine machine) {
        return new CoarseAverage(fine, Coarsening.ofLevel(fine.ratio()), coarse, true, machine);
    }

    private CoarseAverage(LevelShape fine, Coarsening by, LevelShape coarse, boolean fullWeighting, Machine machine) {
        this.by = by;
        workers = machine.workers();
        centring = fine.centring();
        for (int axis = 0; axis < 3; axis++) {
            if (fullWeighting && centring.isNodal(axis) && by.ratio(axis) > 1) {
                weights[axis] = machine.kernels().get(Catalogue.fullWeighting(by.ratio(axis)), double[][].class)[0];
            } else {
                weights[axis] = new double[centring.isNodal(axis) ? 1 : by.ratio(axis)];
                Arrays.fill(weights[axis], 1);
            }
        }
        int ghosts = Math.max(reach(0), Math.max(reach(1), reach(2)));
        LevelShape read = ghosts == 0 ? fine : LevelShape.of(fine.layout(), centring, ghosts, Storage.ROWS);
        widened = ghosts == 0 ? null : new Widened(CopyPlan.between(fine, read, ghosts, machine), read.allocate());
        Box stencil = Box.ofSize(weights[0].length, weights[1].length, weights[2].length);
        Frame terms = new Frame(stencil);
        products = terms.allocate();
        offsets = new int[centring.isNodal(0) ? read.size() : 0][products.length];
        Boxes.forEachCell(stencil, (i, j, k) -> {
            products[terms.index(i, j, k)] = weights[0][i] * weights[1][j] * weights[2][k];
            for (int box = 0; box < offsets.length; box++) {
                offsets[box][terms.index(i, j, k)] =
                        i + j * read.frame(box).stride(1) + k * read.frame(box).stride(2);
            }
        });
        parents = LevelShape.of(by.parents(fine.layout()), centring, 0, Storage.ROWS)
                .allocate();
        mean = Kernels.planning(
                () -> KernelId.interpolation(true, USUAL_DEGREE, fine.ratios(), List.of()),
                () -> new RowMean(by.ratio(0), read.storage(), parents.shape(), machine));
        tiles = parents.shape().tiles();
        cells = fine.layout().ownCells();
        down = CopyPlan.between(parents.shape(), coarse, machine);
    }

    /** Returns how many fine points before a coarse one go into it. */
    private int reach(int axis) {
        return centring.isNodal(axis) ? weights[axis].length / 2 : 0;
    }

    private int childrenInMean(int axis) {
        return centring.isNodal(axis) ? 1 : by.ratio(axis);
    }

    public void run(LevelData fine, LevelData coarse) {
        run(fine, 1, coarse);
    }

    /** The same for averages, each of which counts with its volume. That differs only in curved coordinates. */
    public void runByVolume(LevelData fine, LevelData coarse) {
        run(fine, 1, fine.layout().metric(), coarse);
    }

    /** Sets the coarse points under the fine level to a multiple of the means. */
    public void run(LevelData fine, double multiple, LevelData coarse) {
        run(fine, multiple, Metric.FLAT, coarse);
    }

    private void run(LevelData fine, double multiple, Metric metric, LevelData coarse) {
        ofChildren = metric;
        ofParents = metric.on(parents.layout().space());
        source = fine;
        if (widened != null) {
            widened.copy.copy(fine, widened.data);
            source = widened.data;
        }
        weight = multiple / (childrenInMean(1) * childrenInMean(2));
        workers.forEach(tiles.size(), cells, task);
        down.copy(parents, coarse);
    }

    private void runTile(int index, int worker) {
        int box = tiles.get(index).array();
        Box tile = tiles.get(index).box();
        if (centring.isNodal(0)) {
            sumPoints(box, tile);
            return;
        }
        for (int k = tile.lo(2); k <= tile.hi(2); k++) {
            for (int j = tile.lo(1); j <= tile.hi(1); j++) {
                double[] sum = mean.start(tile.size(0), worker);
                sumRows(box, tile, j, k, sum);
                if (!ofChildren.isFlat()) {
                    weigh(tile, sum);
                }
                mean.finish(parents.array(box), parents.frame(box).index(tile.lo(0), j, k), tile.size(0), worker);
            }
        }
    }

    private void weigh(Box tile, double[] sum) {
        int first = by.firstChild(0, tile.lo(0));
        for (int child = 0; child < tile.size(0) * by.ratio(0); child++) {
            sum[mean.sumAt(child)] *= ofChildren.volume(first + child) / ofParents.volume(by.parent(0, first + child));
        }
    }

    /** Rows that are nodal along x have no mean to vectorise, so each of their points sums its own terms. */
    private void sumPoints(int box, Box tile) {
        Frame frame = source.frame(box);
        double[] fine = source.array(box);
        double[] coarse = parents.array(box);
        int count = tile.size(0);
        int step = by.ratio(0);
        int[] past = offsets[box];
        boolean plain = frame.phases() == 1;
        for (int k = tile.lo(2); k <= tile.hi(2); k++) {
            for (int j = tile.lo(1); j <= tile.hi(1); j++) {
                int at = parents.frame(box).index(tile.lo(0), j, k);
                int first = frame.number(
                        by.firstChild(0, tile.lo(0)) - reach(0),
                        by.firstChild(1, j) - reach(1),
                        by.firstChild(2, k) - reach(2));
                for (int point = 0; point < count; point++, first += step) {
                    double sum = 0;
                    for (int term = 0; term < past.length; term++) {
                        sum += products[term] * fine[plain ? first + past[term] : frame.index(first + past[term])];
                    }
                    coarse[at + point] = weight * sum;
                }
            }
        }
    }

    /** Adds up the fine rows that go into the coarse row (j, k) of a tile. */
    private void sumRows(int box, Box tile, int j, int k, double[] sum) {
        Frame frame = source.frame(box);
        int firstI = by.firstChild(0, tile.lo(0));
        int firstJ = by.firstChild(1, j) - reach(1);
        int firstK = by.firstChild(2, k) - reach(2);
        int count = tile.size(0) * by.ratio(0);
        for (int z = 0; z < weights[2].length; z++) {
            for (int y = 0; y < weights[1].length; y++) {
                for (int phase = 0; phase < frame.phases(); phase++) {
                    mean.add(
                            source.array(box),
                            frame.index(firstI + phase, firstJ + y, firstK + z),
                            weight * weights[1][y] * weights[2][z],
                            sum,
                            mean.sumAt(phase),
                            frame.cellsInPhase(count, phase));
                }
            }
        }
    }
}
