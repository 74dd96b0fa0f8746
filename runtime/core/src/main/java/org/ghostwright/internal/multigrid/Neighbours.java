package org.ghostwright.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Layout;

/** What lies beside the faces of a box on its grid. */
final class Neighbours {
    /** Where the ghost cells of a face come from. */
    enum Kind {
        WALL,
        /** The box's own cells, at the other end of the same row. */
        WRAP,
        /** Other boxes or periodic images, and the level below where there are none. */
        OPEN
    }

    private final Box box;
    private final Kind[] kinds = new Kind[6];
    private final List<List<Layout.Overlap>> byFace = new ArrayList<>();

    Neighbours(Layout layout, int number) {
        box = layout.box(number);
        for (Face face : Face.all(box.dimension())) {
            int axis = face.axis();
            boolean wraps = box.size(axis) == layout.space().size(axis) && (axis == 0 || box.size(axis) == 1);
            Kind kind = layout.withinWalls(face.outside(box)).isEmpty() ? Kind.WALL : wraps ? Kind.WRAP : Kind.OPEN;
            kinds[face.number()] = kind;
            byFace.add(kind == Kind.OPEN ? layout.overlaps(face.outside(box)) : List.of());
        }
    }

    Kind kind(Face face) {
        return kinds[face.number()];
    }

    /** Returns the ghost cells that other boxes, or periodic images, fill. */
    List<Layout.Overlap> exchanged(Face face) {
        return byFace.get(face.number());
    }

    /** Returns the other ghost cells of an open face. */
    List<Box> uncovered(Face face) {
        return Boxes.subtract(
                face.outside(box),
                exchanged(face).stream().map(Layout.Overlap::part).toList());
    }
}
