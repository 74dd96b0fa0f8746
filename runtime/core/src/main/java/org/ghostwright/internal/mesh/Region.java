package org.ghostwright.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;

/** Some cells of one array in a set. */
public record Region(int array, Box box) {
    private static final int TILE_CELLS = 1 << 14;

    /** Returns each box of a layout. */
    public static List<Region> whole(Layout layout) {
        return IntStream.range(0, layout.size())
                .mapToObj(box -> new Region(box, layout.box(box)))
                .toList();
    }

    /** Returns each box that this process holds. */
    public static List<Region> own(Layout layout) {
        return Arrays.stream(layout.own())
                .mapToObj(box -> new Region(box, layout.box(box)))
                .toList();
    }

    /** Returns this process's cells in tiles that are worth handing to a thread. */
    public static List<Region> tiles(Layout layout) {
        return own(layout).stream().flatMap(region -> region.tiles().stream()).toList();
    }

    public List<Region> tiles() {
        return box.cells() <= TILE_CELLS
                ? List.of(this)
                : Boxes.rowTiles(box, TILE_CELLS).stream()
                        .map(tile -> new Region(array, tile))
                        .toList();
    }
}
