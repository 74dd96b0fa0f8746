package org.ghostwright.internal.plan;

import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.internal.run.Workers;

/** A plan that sets the coarse cells under a level to the means of their children. */
public final class Averaging {
    private final Source.Tier fine;
    private final Workers workers;
    private final RowMean mean;
    private final Frames parents;
    private final double[][] parentArrays;
    private final List<Region> tiles;
    private final long cells;
    private final CopyPlan down;
    private final Workers.Task task = this::runTile;
    private double[][] sources = {};

    public Averaging(Source.Tier fine, Source.Tier coarse, Machine machine) {
        this.fine = fine;
        workers = machine.workers();
        Layout covered = fine.layout().coarsen(fine.ratio());
        mean = new RowMean(fine.ratio(), fine.frames().get(0).phases(), covered, machine);
        parents = Frames.around(covered, 0);
        parentArrays = parents.allocate();
        tiles = Region.tiles(covered);
        cells = fine.layout().ownCells();
        down = CopyPlan.between(covered, parents, coarse.layout(), coarse.frames(), machine);
    }

    public void run(double[][] from, double[][] to) {
        sources = from;
        workers.forEach(tiles.size(), cells, task);
        down.copy(parentArrays, to);
    }

    private void runTile(int index, int worker) {
        int array = tiles.get(index).array();
        Box box = tiles.get(index).box();
        int[] ratio = fine.ratio();
        Frame frame = fine.frames().get(array);
        for (int k = box.lo(2); k <= box.hi(2); k++) {
            for (int j = box.lo(1); j <= box.hi(1); j++) {
                double[] sum = mean.start(box.size(0), worker);
                for (int child = 0; child < ratio[1] * ratio[2]; child++) {
                    for (int phase = 0; phase < frame.phases(); phase++) {
                        int at = frame.index(
                                box.lo(0) * ratio[0] + phase,
                                j * ratio[1] + child % ratio[1],
                                k * ratio[2] + child / ratio[1]);
                        mean.add(
                                sources[array],
                                at,
                                mean.rowWeight(),
                                sum,
                                mean.sumAt(phase),
                                frame.cellsInPhase(box.size(0) * ratio[0], phase));
                    }
                }
                mean.finish(parentArrays[array], parents.get(array).index(box.lo(0), j, k), box.size(0), worker);
            }
        }
    }
}
