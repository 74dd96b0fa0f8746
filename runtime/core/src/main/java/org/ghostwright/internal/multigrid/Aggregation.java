package org.ghostwright.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.plan.CopyPlan;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.kernel.KernelId.Varying;
import org.jspecify.annotations.Nullable;

/**
 * A grid whose cells may be only partly inside the region that it stands for. Any set of boxes can be coarsened so.
 *
 * <p>Each cell keeps the share of its volume that is inside and the centroid of that share. A face couples two cells
 * with its conductance over the distance between their centroids. A boundary acts as a link to a point where the
 * correction is zero, and goes into alpha.
 */
final class Aggregation {
    /** A boundary face, with the position along its axis, in cells, of the point that it holds at zero. */
    private record Link(int[] cell, int axis, double conductance, double zero, double distance) {}

    private final Layout layout;
    private final Frames frames;
    private final double[][] volume;

    /** By axis and box: from the cell's centre to the centroid, in cells. */
    private final double[][][] offset = new double[3][][];

    /** Alpha without the links, and on each face between two cells beta times its share over the squared spacing. */
    private final Coefficients bulk;

    private final List<Link> links = new ArrayList<>();
    private @Nullable Grid grid;

    private Aggregation(Layout layout, Frames frames) {
        this.layout = layout;
        this.frames = frames;
        volume = frames.allocate();
        Arrays.setAll(offset, axis -> axis < layout.dimension() ? frames.allocate() : new double[0][]);
        bulk = new Coefficients(Varying.ALPHA_AND_BETA, 0, new double[3], frames);
    }

    /** Takes a grid whose cells are all whole. */
    static Aggregation of(Grid grid) {
        Aggregation whole = new Aggregation(grid.layout, grid.frames);
        whole.grid = grid;
        for (int box = 0; box < grid.layout.size(); box++) {
            whole.copy(grid, box);
        }
        return whole;
    }

    private void copy(Grid source, int box) {
        Frame frame = frames.get(box);
        Boxes.forEachCell(layout.box(box), (i, j, k) -> {
            int at = frame.index(i, j, k);
            volume[box][at] = 1;
            bulk.alphas[box][at] = source.coefficients.alpha(box, at);
            for (int axis = 0; axis < layout.dimension(); axis++) {
                bulk.betas[axis][box][at] = source.coefficients.beta(axis, box, at);
            }
        });
        for (Boundary.Run run : source.boundaries[box].runs()) {
            Face face = run.face();
            for (int i = run.i(); i < run.i() + 2 * run.count() && !run.wraps(); i += 2) {
                int faceAt = face.coefficientAt(frame, i, run.j(), run.k());
                bulk.betas[face.axis()][box][faceAt] = 0;
                double distance = GhostRule.zeroDistance(run.near(), run.far());
                if (Double.isFinite(distance)) {
                    int[] cell = {i + face.inward(0), run.j() + face.inward(1), run.k() + face.inward(2)};
                    links.add(new Link(
                            cell,
                            face.axis(),
                            source.coefficients.beta(face.axis(), box, faceAt),
                            cell[face.axis()] + face.side() * distance,
                            distance));
                }
            }
        }
    }

    Grid grid() {
        return Objects.requireNonNull(grid);
    }

    Aggregation coarsen(Coarsening by) {
        Layout parents = disjoint(by.parents(layout));
        Aggregation coarse = new Aggregation(parents, Grid.frames(parents));
        for (int box = 0; box < layout.size(); box++) {
            for (Layout.Overlap overlap : parents.overlaps(by.parents(layout.box(box)))) {
                coarse.absorb(this, box, by.children(overlap.part()).intersect(layout.box(box)), overlap.box(), by);
            }
        }
        coarse.turnMomentsIntoCentroids();
        Coefficients operator = coarse.operator(grid().machine);
        links.forEach(link -> coarse.absorb(link, by, operator));
        coarse.grid = new Grid(
                parents,
                coarse.frames,
                by.spacing(grid().spacing),
                operator,
                Boundary.Rules.COPY,
                Boundary.Rules.COPY,
                grid().machine);
        return coarse;
    }

    private static Layout disjoint(Layout overlapping) {
        return new Layout(overlapping.space(), overlapping::isPeriodic, BoxMerging.union(overlapping.boxes()));
    }

    private void absorb(Aggregation fine, int source, Box cells, int target, Coarsening by) {
        double share = 1.0 / (by.ratio(0) * by.ratio(1) * by.ratio(2));
        Boxes.forEachCell(cells, (i, j, k) -> {
            int from = fine.frames.get(source).index(i, j, k);
            int to = frames.get(target).index(by.parent(0, i), by.parent(1, j), by.parent(2, k));
            double part = share * fine.volume[source][from];
            volume[target][to] += part;
            bulk.alphas[target][to] += share * fine.bulk.alphas[source][from];
            for (int axis = 0; axis < layout.dimension(); axis++) {
                int index = axis == 0 ? i : axis == 1 ? j : k;
                int parent = by.parent(axis, index);
                offset[axis][target][to] +=
                        part * (position(by, axis, index + fine.offset[axis][source][from]) - parent);
                if (index == by.firstChild(axis, parent) && layout.space().size(axis) > 1) {
                    bulk.betas[axis][target][to] += share / by.ratio(axis) * fine.bulk.betas[axis][source][from];
                }
            }
        });
    }

    /** Converts a position from fine cells to coarse ones. A cell's index is the position of its centre. */
    private static double position(Coarsening by, int axis, double fine) {
        return (fine - by.firstChild(axis, 0) + 0.5) / by.ratio(axis) - 0.5;
    }

    private void turnMomentsIntoCentroids() {
        for (int axis = 0; axis < layout.dimension(); axis++) {
            for (int box = 0; box < layout.size(); box++) {
                double[] moments = offset[axis][box];
                double[] volumes = volume[box];
                Arrays.setAll(moments, at -> volumes[at] > 0 ? moments[at] / volumes[at] : 0);
            }
        }
    }

    private Coefficients operator(Machine machine) {
        CopyPlan.Builder copies = CopyPlan.disjoint(frames, frames);
        for (int box = 0; box < layout.size(); box++) {
            for (Face face : Face.all(layout.dimension())) {
                copies.add(layout.overlaps(face.outside(layout.box(box))), box);
            }
        }
        CopyPlan exchange = copies.build(machine);
        Coefficients operator = new Coefficients(Varying.ALPHA_AND_BETA, 0, new double[3], frames);
        Arrays.setAll(operator.alphas, box -> bulk.alphas[box].clone());
        for (int axis = 0; axis < layout.dimension(); axis++) {
            exchange.copy(offset[axis], offset[axis]);
            exchange.copy(bulk.betas[axis], bulk.betas[axis]);
            for (int box = 0; box < layout.size(); box++) {
                couple(axis, box, operator.betas[axis][box]);
            }
        }
        return operator;
    }

    private void couple(int axis, int box, double[] faces) {
        Frame frame = frames.get(box);
        double[] offsets = offset[axis][box];
        Boxes.forEachCell(Boxes.faces(layout.box(box), axis), (i, j, k) -> {
            int at = frame.index(i, j, k);
            faces[at] = bulk.betas[axis][box][at] / (1 + offsets[at] - offsets[frame.index(i, j, k, axis, -1)]);
        });
    }

    private void absorb(Link fine, Coarsening by, Coefficients operator) {
        int axis = fine.axis;
        int[] cell = {by.parent(0, fine.cell[0]), by.parent(1, fine.cell[1]), by.parent(2, fine.cell[2])};
        int box = layout.boxAt(cell[0], cell[1], cell[2]);
        int at = frames.get(box).index(cell[0], cell[1], cell[2]);
        double zero = position(by, axis, fine.zero);
        // A cell that has grown around a gap may have its centroid in it, so a link never gets shorter.
        double distance = Math.max(fine.distance / by.ratio(axis), Math.abs(zero - cell[axis] - offset[axis][box][at]));
        double conductance = fine.conductance / (by.ratio(0) * by.ratio(1) * by.ratio(2) * by.ratio(axis));
        operator.alphas[box][at] += conductance / distance;
        links.add(new Link(cell, axis, conductance, zero, distance));
    }
}
