package org.ghostwright.internal.operator;

import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.data.BoxCopy;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;

/** The derivative of a solution along one axis, in the cells of one level. */
public final class CellGradient {
    private CellGradient() {}

    /**
     * At second order: the mean flux of a cell's two faces, over minus its own beta. A difference of the two neighbours
     * would be of first order beside a finer level, and wrong beside a jump in beta. Matched fluxes are good at both.
     */
    public static void ofFluxes(LevelData fluxes, Quantity beta, int level, LevelData target, Workers workers) {
        int axis = fluxes.shape().centring().normal();
        List<Region> tiles = target.shape().tiles();
        workers.forEach(tiles.size(), target.layout().ownCells(), (index, worker) -> {
            int box = tiles.get(index).array();
            Box tile = tiles.get(index).box();
            Frame rows = new Frame(tile);
            double[] cells = rows.allocate();
            beta.fill(level, tiles.get(index), Centring.CELL, 0, rows, cells);
            double[] faces = fluxes.array(box);
            int stride = fluxes.frame(box).stride(axis);
            Boxes.forEachRow(tile, (j, k) -> {
                int face = fluxes.frame(box).index(tile.lo(0), j, k);
                int first = rows.index(tile.lo(0), j, k);
                for (int at = first, end = first + tile.size(0); at < end; at++, face++) {
                    cells[at] = (faces[face] + faces[face + stride]) / (-2 * cells[at]);
                }
            });
            new BoxCopy(rows, tile, target.frame(box), tile).run(cells, target.array(box), false);
        });
    }

    /**
     * At order 4 or 6: the average of the derivative is the difference of u's averages on the two faces, over the width.
     * The ghost cells of u must be filled.
     */
    public static void ofAverages(FiniteVolumes volumes, LevelData u, int axis, LevelData target) {
        TransferKernel values = volumes.kernels().get(Catalogue.face(volumes.order(), 0), TransferKernel.class);
        LevelData[] faces = volumes.work(0);
        volumes.forEachFaceTile(false, (tile, worker) -> {
            if (tile.normal() == axis) {
                volumes.toFaces(values, tile, u, faces, worker);
            }
        });
        double scale = volumes.overSpacing(1, 1)[axis];
        DifferenceKernel difference = volumes.kernels().get(Catalogue.difference(), DifferenceKernel.class);
        target.fill(0);
        volumes.forEachCellTile((tile, worker) -> difference.apply(
                tile.in(faces[axis]), tile.in(target), tile.at(), tile.frame().stride(axis), scale, tile.count()));
    }
}
