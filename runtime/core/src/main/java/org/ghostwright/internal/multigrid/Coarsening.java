package org.ghostwright.internal.multigrid;

import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Layout;

/** Which coarse cell each fine cell belongs to. */
final class Coarsening {
    /** Axes whose cells are at most this much wider than the narrowest are halved with it. */
    private static final double SIMILAR_WIDTH = 1.45;

    private final int[] ratio;

    /** The first child of coarse cell 0. */
    private final int[] origin;

    private Coarsening(int[] ratio, int[] origin) {
        this.ratio = ratio;
        this.origin = origin;
    }

    static Coarsening ofLevel(int[] ratio) {
        return new Coarsening(ratio, new int[3]);
    }

    /**
     * Halves the axes along which cells are coupled most strongly. A point smoother leaves errors that are rough along
     * the other axes, so the coarse grid must keep those.
     */
    static Coarsening ofStrongAxes(Box space, double[] spacing) {
        double narrowest = IntStream.range(0, 3)
                .filter(axis -> space.size(axis) > 1)
                .mapToDouble(axis -> spacing[axis])
                .min()
                .orElse(0);
        int[] ratio = IntStream.range(0, 3)
                .map(axis -> space.size(axis) > 1 && spacing[axis] <= SIMILAR_WIDTH * narrowest ? 2 : 1)
                .toArray();
        return new Coarsening(ratio, new int[] {space.lo(0), space.lo(1), space.lo(2)});
    }

    int ratio(int axis) {
        return ratio[axis];
    }

    int[] ratio() {
        return ratio;
    }

    int parent(int axis, int index) {
        return Math.floorDiv(index - origin[axis], ratio[axis]);
    }

    int firstChild(int axis, int parent) {
        return origin[axis] + parent * ratio[axis];
    }

    Box parents(Box box) {
        return box.shift(-origin[0], -origin[1], -origin[2]).coarsen(ratio);
    }

    Box children(Box parents) {
        return parents.refine(ratio).shift(origin);
    }

    Layout parents(Layout layout) {
        return layout.map(parents(layout.space()), this::parents);
    }

    double[] spacing(double[] fine) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> fine[axis] * ratio[axis])
                .toArray();
    }

    /**
     * Returns how much of the smoothest error that this coarsening cannot represent is left by one Jacobi sweep, on a
     * grid with the given cells.
     */
    double jacobiFactor(Box space, double[] spacing) {
        double diagonal = 0;
        double weakest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            double coupling = space.size(axis) > 1 ? Math.pow(spacing[axis], -2) : 0;
            diagonal += coupling;
            if (ratio[axis] > 1 && coupling > 0) {
                weakest = Math.min(weakest, coupling * (1 - Math.cos(Math.PI / ratio[axis])));
            }
        }
        return Double.isFinite(weakest) ? 1 - weakest / diagonal : 0;
    }
}
