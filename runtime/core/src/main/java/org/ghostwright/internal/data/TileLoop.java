package org.ghostwright.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import org.ghostwright.Box;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;

/**
 * A loop on the workers over one level's cells or faces, which are stored in plain rows. A tile is one range of an array.
 * It runs on from one row into the next, through the ghost cells between them: what is computed there is never read, and
 * small boxes get long vector loops.
 */
public final class TileLoop {
    private static final int LONGEST = 2048;

    /**
     * One range of a box's array.
     *
     * @param normal the axis that its faces are normal to, or -1 for cells
     */
    public record Tile(int box, int normal, Frame frame, int at, int count) {
        public double[] in(LevelData data) {
            return data.array(box);
        }

        /** Returns the stride of the first, second or third axis that lies in the face or the cell. */
        public int strideAlong(int number) {
            return frame.stride(Math.min(2, normal >= 0 && number >= normal ? number + 1 : number));
        }
    }

    private final List<Tile> tiles = new ArrayList<>();
    private final Workers workers;
    private final long cells;

    /** Covers the {@link #points} of some centrings, which share the frames of the cells. */
    public TileLoop(LevelShape shape, List<Centring> centrings, int margin, Workers workers) {
        this(shape, centrings, (box, centring) -> points(shape.layout(), box, centring, margin), workers);
    }

    /** Covers the indices that a function gives for each box and centring. */
    public TileLoop(
            LevelShape shape, List<Centring> centrings, BiFunction<Integer, Centring, Box> indices, Workers workers) {
        this.workers = workers;
        for (int box : shape.layout().own()) {
            Frame frame = shape.frame(box);
            int first = tiles.size();
            for (Centring centring : centrings) {
                Box points = indices.apply(box, centring);
                for (Box rows : Boxes.tiles(points, points.size(0), Math.max(1, LONGEST / points.size(0)), 1)) {
                    int count = (rows.size(1) - 1) * frame.stride(1) + rows.size(0);
                    tiles.add(new Tile(box, centring.normal(), frame, frame.index(rows), count));
                }
            }
            // The axes take turns, and so find each other's cells in cache.
            tiles.subList(first, tiles.size()).sort(Comparator.comparingInt(Tile::at));
        }
        cells = tiles.stream().mapToLong(Tile::count).sum();
    }

    /** Returns a box's cells or faces, with a margin of their neighbours in the same plane that ends at the walls. */
    public static Box points(Layout layout, int box, Centring centring, int margin) {
        Box own = layout.box(box);
        Box grown = layout.withinWalls(own.grow(margin));
        int normal = centring.normal();
        return normal < 0 ? grown : grown.with(normal, own.lo(normal), own.hi(normal) + 1);
    }

    /** The action also gets the number of its worker. */
    public void forEach(ObjIntConsumer<Tile> action) {
        workers.forEach(tiles.size(), cells, (index, worker) -> action.accept(tiles.get(index), worker));
    }
}
