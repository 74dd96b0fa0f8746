package org.ghostwright.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Places;
import org.ghostwright.internal.mesh.Region;

/** A loop on the workers over some of this rank's cells, in tiles of whole rows. The tiles do not depend on the threads. */
public final class RegionLoop {
    private static final int TILE_CELLS = 2048;

    private final List<Region> tiles = new ArrayList<>();
    private final Workers workers;
    private final long cells;

    public RegionLoop(List<Region> regions, Workers workers) {
        this.workers = workers;
        for (Region region : regions) {
            if (region.box().cells() <= TILE_CELLS) {
                tiles.add(region);
            } else {
                Boxes.rowTiles(region.box(), TILE_CELLS).forEach(tile -> tiles.add(new Region(region.array(), tile)));
            }
        }
        cells = regions.stream().mapToLong(region -> region.box().cells()).sum();
    }

    /** Returns the loop over the cells of a level that no finer one covers. */
    public static RegionLoop overLeaves(Hierarchy mesh, int level, Workers workers) {
        List<Region> leaves = new ArrayList<>();
        for (int box : mesh.level(level).ownBoxes()) {
            mesh.leaves(level, mesh.level(level).boxes().get(box)).forEach(part -> leaves.add(new Region(box, part)));
        }
        return new RegionLoop(leaves, workers);
    }

    /** The action also gets the number of its worker. */
    public void forEach(ObjIntConsumer<Region> action) {
        workers.forEach(tiles.size(), cells, (index, worker) -> action.accept(tiles.get(index), worker));
    }

    /** Returns a number for each tile, in the order of the tiles. */
    public double[] measure(ToDoubleFunction<Region> ofTile) {
        double[] results = new double[tiles.size()];
        workers.forEach(
                tiles.size(), cells, (index, worker) -> results[index] = ofTile.applyAsDouble(tiles.get(index)));
        return results;
    }

    /** A test of one cell of a box. */
    @FunctionalInterface
    public interface CellTest {
        boolean holds(int box, int i, int j, int k);
    }

    /** Returns, on every rank, the name of a cell for which a test holds. */
    public Optional<String> find(Hierarchy mesh, int level, CellTest test) {
        List<String> found = new ArrayList<>();
        for (Region tile : tiles) {
            Boxes.forEachCell(tile.box(), (i, j, k) -> {
                if (found.isEmpty() && test.holds(tile.array(), i, j, k)) {
                    found.add(Places.cell(mesh, level, i, j, k));
                }
            });
        }
        return Transport.of(mesh.domain().ranks()).gather(found.isEmpty() ? "" : found.get(0)).stream()
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}
