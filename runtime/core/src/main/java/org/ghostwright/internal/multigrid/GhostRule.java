package org.ghostwright.internal.multigrid;

import org.ghostwright.internal.run.Kernels;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.internal.Catalogue;

/** A ghost value as {@code near * (the cell inside it) + far * (the next one) + term}. */
record GhostRule(double near, double far, double term) {
    /** Repeats the near cell. */
    static final GhostRule COPY = new GhostRule(1, 0, 0);

    /** How much beta may fall from a coarse-fine face to the next face inward before it counts as a jump. */
    private static final double SMOOTH_FALL = 1.5;

    /**
     * Returns this rule for a face whose inward neighbour has some multiple of its beta. Behind a jump the slope between
     * the two cells is steeper by that jump, and is scaled back. Otherwise the near cell could lose its diagonal.
     */
    GhostRule beside(double multiple) {
        double kept = SMOOTH_FALL * multiple;
        return kept >= 1 ? this : new GhostRule(near + far * (1 - kept), far * kept, term);
    }

    /** Returns the rule for {@code a u + b h du/dn = value}: Thorne's quadratic, or a line if only one cell is inside. */
    static GhostRule atWall(double a, double b, double value, int cellsInside, Kernels kernels) {
        double[][] weights = kernels.get(cellsInside > 1 ? Ids.QUADRATIC : Ids.LINEAR, double[][].class);
        double ghost = a * weights[0][0] + b * weights[1][0];
        double near = a * weights[0][1] + b * weights[1][1];
        double far = cellsInside > 1 ? a * weights[0][2] + b * weights[1][2] : 0;
        return new GhostRule(-near / ghost, -far / ghost, value / ghost);
    }

    /** Returns how far out from the near cell's centre, in cells, a line that meets a rule is zero. At a Neumann wall it never is. */
    static double zeroDistance(double near, double far) {
        return near + far < 1 ? (1 + far) / (1 - near - far) : Double.POSITIVE_INFINITY;
    }

    private static final class Ids {
        static final KernelId LINEAR = Catalogue.wall(1);
        static final KernelId QUADRATIC = Catalogue.wall(2);
    }
}
