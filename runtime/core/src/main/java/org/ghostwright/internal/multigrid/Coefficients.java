package org.ghostwright.internal.multigrid;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.plan.CopyPlan;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.internal.run.Workers;
import org.ghostwright.kernel.internal.Varying;

/**
 * Alpha in the cells of a grid, and beta over the squared spacing on their low faces. Either is one number or an array
 * for each box, laid out as the unknowns are.
 */
final class Coefficients {
    private static final double[] NONE = {};

    final Varying varying;
    final double alpha;
    final double[] beta;

    /** The constant part of the diagonal, as kernels take it. */
    final double centre;

    final double[][] alphas;

    /** By axis and box. */
    final double[][][] betas = new double[3][][];

    Coefficients(Varying varying, double alpha, double[] beta, Frames frames) {
        this.varying = varying;
        this.alpha = alpha;
        this.beta = beta;
        centre = varying == Varying.NONE ? alpha + 2 * (beta[0] + beta[1] + beta[2]) : alpha;
        double[][] none = Collections.nCopies(frames.size(), NONE).toArray(double[][]::new);
        alphas = varying == Varying.ALPHA_AND_BETA ? frames.allocate() : none;
        Arrays.setAll(
                betas,
                axis -> varying != Varying.NONE && axis < frames.get(0).box().dimension() ? frames.allocate() : none);
    }

    double alpha(int box, int at) {
        return varying == Varying.ALPHA_AND_BETA ? alphas[box][at] : alpha;
    }

    double beta(int axis, int box, int at) {
        return varying == Varying.NONE ? beta[axis] : betas[axis][box][at];
    }

    /** Returns the means over coarse cells and faces. Each box must be made of whole coarse cells. */
    Coefficients coarsen(Frames fine, Coarsening by, Layout parents, Frames coarse, Workers workers) {
        double[] scaled = IntStream.range(0, 3)
                .mapToDouble(axis -> beta[axis] / (by.ratio(axis) * by.ratio(axis)))
                .toArray();
        Coefficients means = new Coefficients(varying, alpha, scaled, coarse);
        if (varying != Varying.NONE) {
            int parts = parents.dimension() + (varying == Varying.ALPHA_AND_BETA ? 1 : 0);
            int[] own = parents.own();
            workers.forEach(parts * own.length, parents.ownCells(), (index, worker) -> {
                int box = own[index / parts];
                int axis = index % parts;
                if (axis == parents.dimension()) {
                    average(
                            alphas[box],
                            fine.get(box),
                            by,
                            Sampled.CENTRE,
                            parents.box(box),
                            means.alphas[box],
                            coarse.get(box));
                } else {
                    average(
                            betas[axis][box],
                            fine.get(box),
                            by,
                            axis,
                            Boxes.faces(parents.box(box), axis),
                            means.betas[axis][box],
                            coarse.get(box));
                }
            });
        }
        return means;
    }

    private static void average(
            double[] fine, Frame from, Coarsening by, int faceAxis, Box cells, double[] coarse, Frame to) {
        Box children = Boxes.of(cells.dimension(), axis -> 0, axis -> axis == faceAxis ? 0 : by.ratio(axis) - 1);
        double weight =
                1.0 / children.cells() / (faceAxis == Sampled.CENTRE ? 1 : by.ratio(faceAxis) * by.ratio(faceAxis));
        Boxes.forEachRow(
                cells,
                (j, k) -> Boxes.forEachCell(children, (a, b, c) -> {
                    int fineJ = by.firstChild(1, j) + b;
                    int fineK = by.firstChild(2, k) + c;
                    for (int i = cells.lo(0); i <= cells.hi(0); i++) {
                        coarse[to.index(i, j, k)] += weight * fine[from.index(by.firstChild(0, i) + a, fineJ, fineK)];
                    }
                }));
    }

    /** Replaces the arrays' values with those of other boxes at this resolution, in them and on their edges. */
    void overwrite(Layout layout, Frames frames, Coefficients other, Layout from, Frames sources, Machine machine) {
        if (varying == Varying.ALPHA_AND_BETA) {
            CopyPlan.between(from, sources, layout, frames, machine).copy(other.alphas, alphas);
        }
        for (int number = 0; number < from.dimension() && varying != Varying.NONE; number++) {
            int axis = number;
            CopyPlan.Builder copies = CopyPlan.overlapping(sources, frames);
            for (int box = 0; box < layout.size(); box++) {
                copies.add(
                        from.overlaps(Boxes.faces(layout.box(box), axis), 1, cells -> Boxes.faces(cells, axis)), box);
            }
            copies.build(machine).copy(other.betas[axis], betas[axis]);
        }
    }
}
