package org.ghostwright.internal.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;

/** The faces on the walls that the ghost cells of one level reach, on this rank. */
public final class WallFaces {
    /**
     * Those of one wall and one box, with the margin that products read. The box need not touch the wall.
     *
     * @param cells the frame of the box's arrays
     * @param faces the frame of an array over these faces
     * @param ghosts how many layers of the box's arrays lie past the wall
     * @param spacing the width of a cell across the wall
     */
    record Plane(int number, int box, Face side, Frame cells, Frame faces, int ghosts, double spacing) {
        /** Returns the step in the box's arrays that leads out of the domain. */
        int out() {
            return side.side() * cells.stride(side.axis());
        }

        /** Returns the index of the last cell before a face. */
        int last(int i, int j, int k) {
            return cells.index(i, j, k) - Math.max(0, out());
        }
    }

    final List<Plane> planes = new ArrayList<>();
    final WallPolynomial polynomial;
    final boolean averages;
    private final Hierarchy mesh;
    private final int level;
    private final Workers workers;
    private final long work;

    /** Takes the shape of cell averages, and the order and the margin of the scheme that reads them. */
    public WallFaces(Hierarchy mesh, int level, LevelShape shape, int order, int margin, Machine machine) {
        this(mesh, level, shape, order, margin, true, side -> true, machine);
    }

    /** The same for averages or point values, on some of the sides. */
    WallFaces(
            Hierarchy mesh,
            int level,
            LevelShape shape,
            int order,
            int margin,
            boolean averages,
            Predicate<Face> sides,
            Machine machine) {
        this.averages = averages;
        this.mesh = mesh;
        this.level = level;
        workers = machine.workers();
        polynomial = new WallPolynomial(order, averages, machine.kernels());
        Layout layout = shape.layout();
        for (int box : layout.own()) {
            Frame cells = shape.frame(box);
            for (Face side : Face.all(layout.dimension())) {
                int axis = side.axis();
                int index = side.side() < 0
                        ? layout.space().lo(axis)
                        : layout.space().hi(axis) + 1;
                int past = side.side() < 0
                        ? index - cells.box().lo(axis)
                        : cells.box().hi(axis) + 1 - index;
                if (past > 0 && !layout.isPeriodic(axis) && sides.test(side)) {
                    Box faces = TileLoop.points(layout, box, Centring.face(axis), margin)
                            .with(axis, index, index);
                    planes.add(new Plane(
                            planes.size(),
                            box,
                            side,
                            cells,
                            new Frame(faces),
                            Math.min(past, polynomial.ghosts()),
                            mesh.level(level).spacing(axis)));
                }
            }
        }
        work = planes.stream()
                .mapToLong(plane -> (order + 2L) * plane.faces.box().cells())
                .sum();
    }

    /** Returns an array over the faces of each plane. */
    double[][] allocate() {
        return planes.stream().map(plane -> plane.faces.allocate()).toArray(double[][]::new);
    }

    void forEach(Consumer<Plane> action) {
        workers.forEach(planes.size(), work, (number, worker) -> action.accept(planes.get(number)));
    }

    /** Fills an array over some faces that are parallel to a plane. */
    void sample(String name, Quantity quantity, Plane plane, Frame faces, double time, double[] target) {
        Region region = new Region(plane.box, faces.box());
        quantity.fillFinite(name, mesh, level, region, Centring.face(plane.side.axis()), time, faces, target);
    }
}
