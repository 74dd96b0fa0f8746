package org.ghostwright.kernel.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.TransferKernel;

/** Names every kernel that the runtime can ask for. */
public final class Catalogue {
    private Catalogue() {}

    /**
     * A {@link TransferKernel} from coarse data of any centring, named as in {@code face-x}, to their children.
     *
     * @param anchor not negative, or empty for the symmetric stencil
     */
    public static KernelId interpolation(
            boolean averages, String centring, int degree, List<Integer> ratio, List<Integer> anchor) {
        return interpolation(averages, centring, anchor.isEmpty() ? "symmetric" : "poised", degree, ratio, anchor);
    }

    /**
     * The same on a stencil that is spelt as for the generator. The anchor is empty if the stencil takes none. The symmetric
     * stencil has one beside walls: half the degree, rounded up, along the axes where it is symmetric, and less along the others.
     */
    public static KernelId interpolation(
            boolean averages, String centring, String stencil, int degree, List<Integer> ratio, List<Integer> anchor) {
        String family = (averages ? "average" : "point")
                + (centring.equals("cell") ? "" : ":" + centring)
                + (stencil.equals("poised") ? "" : "/" + stencil)
                + (stencil.equals("symmetric") && !anchor.isEmpty() ? "/wall" : "");
        return new KernelId(family, degree, ratio, anchor);
    }

    /** Returns a transfer's family without its centring and its stencil. */
    public static String jobOf(KernelId id) {
        return id.family().split("[:/]", -1)[0];
    }

    public static String centringOf(KernelId id) {
        String[] words = id.family().split("/", -1)[0].split(":", -1);
        return words.length > 1 ? words[1] : "cell";
    }

    public static String stencilOf(KernelId id) {
        String[] words = id.family().split("/", -1);
        return words.length > 1 ? words[1] : "poised";
    }

    /** A {@link TransferKernel} that averages down a row of cells, faces, edges or nodes that hold averages. */
    public static KernelId restriction(String centring, List<Integer> ratio) {
        return new KernelId("restriction:" + centring, 0, ratio, List.of());
    }

    /** A {@link TransferKernel} that takes the mean of each {@code ratio} consecutive values. */
    public static KernelId mean(int ratio) {
        return new KernelId("mean", 0, List.of(ratio), List.of());
    }

    /** A {@link TransferKernel} from the cells 0 to {@code degree} of a line to its cell -1. */
    public static KernelId extrapolation(int degree) {
        return new KernelId("extrapolation", degree, List.of(1), List.of());
    }

    /**
     * A {@link TransferKernel} from a coarse cell beside a fine patch to its share of Thorne's ghost points.
     *
     * @param windows for each axis along the face, the number of coarse neighbours read behind and then ahead
     */
    public static KernelId ghostFromCoarse(int ratio, List<Integer> windows) {
        return new KernelId("ghost-from-coarse", 2, List.of(ratio), windows);
    }

    /** One row of weights: those of the nearest and the second fine cell in Thorne's ghost point. */
    public static KernelId ghostFromFine(int ratio) {
        return new KernelId("ghost-from-fine", 2, List.of(ratio), List.of());
    }

    /**
     * Two rows of weights: the value at a wall, and the outward derivative times the spacing, from the point values
     * in the ghost cell and the first {@code degree} cells inside.
     */
    public static KernelId wall(int degree) {
        return new KernelId("wall", degree, List.of(1), List.of());
    }

    /** A {@link RelaxKernel} in red-black or in natural order. */
    public static KernelId relax(int dimension, Varying varying, boolean redBlack) {
        return operator(redBlack ? "relax-red-black" : "relax-natural", dimension, varying);
    }

    /** A {@link ResidualKernel}. */
    public static KernelId residual(int dimension, Varying varying) {
        return operator("residual", dimension, varying);
    }

    /** The {@link ProlongKernel}. */
    public static KernelId prolong() {
        return new KernelId("prolong", 1, List.of(1), List.of());
    }

    /** A row for each child of a cell, with one weight: that of the difference to the next cell, in linear interpolation. */
    public static KernelId childSlopes(int ratio) {
        return new KernelId("child-slopes", 1, List.of(ratio), List.of());
    }

    /** The {@link AccumulateKernel}. */
    public static KernelId accumulate() {
        return new KernelId("accumulate", 0, List.of(1), List.of());
    }

    /** The {@link MagnitudeKernel}. */
    public static KernelId magnitude() {
        return new KernelId("magnitude", 0, List.of(1), List.of());
    }

    /** A {@link TransferKernel} from {@code order} cell averages to the value (0) or the undivided derivative (1) on a low face. */
    public static KernelId face(int order, int derivative) {
        return new KernelId("face", order - 1 + derivative, List.of(1), List.of(derivative));
    }

    /** A {@link TransferKernel} from the averages of the cells -3 to 1 to the value on the low face of cell 0. */
    public static KernelId upwindFace() {
        return new KernelId("upwind-face", 4, List.of(1), List.of());
    }

    /** The {@link WenoKernel}. */
    public static KernelId weno() {
        return new KernelId("weno", 4, List.of(1), List.of());
    }

    /** A {@link TransferKernel} of fourth order between averages along 1 to 3 axes and the values at their centres. */
    public static KernelId conversion(boolean toPoints, int axes) {
        return new KernelId(toPoints ? "average-to-point" : "point-to-average", 3, List.of(1), List.of(axes));
    }

    /** A {@link ProductKernel} for averages along 0 to 3 axes. */
    public static KernelId product(int order, int axes) {
        return new KernelId("product", order - 1, List.of(1), List.of(axes));
    }

    /** The {@link DifferenceKernel}. */
    public static KernelId difference() {
        return new KernelId("difference", 1, List.of(1), List.of());
    }

    /**
     * Rows of weights for a scheme of even order p: the value at a wall, the outward derivative times the spacing, and p/2
     * ghost cells. At degree p - 1 they read the averages of p cells inside, and at degree p then the value at the wall.
     */
    public static KernelId wallOfAverages(int degree) {
        return new KernelId("wall-of-averages", degree, List.of(1), List.of());
    }

    /** The same from the values at the cells' centres. */
    public static KernelId wallOfPoints(int degree) {
        return new KernelId("wall-of-points", degree, List.of(1), List.of());
    }

    /** Two rows: the nodes of the three-point Gauss rule, in cells from the centre, and its weights. */
    public static KernelId gaussRule() {
        return new KernelId("gauss-rule", 5, List.of(1), List.of());
    }

    /** The same for the two-point rule. */
    public static KernelId gaussPair() {
        return new KernelId("gauss-pair", 3, List.of(1), List.of());
    }

    /** One row over the cells -2 to 2: what quartic interpolation adds to cubic, half way between two centres. */
    public static KernelId cubicError() {
        return new KernelId("cubic-error", 3, List.of(1), List.of());
    }

    /** One row over {@code degree + 2} cells: the undivided difference that vanishes on polynomials of the degree. */
    public static KernelId roughness(int degree) {
        return new KernelId("roughness", degree, List.of(1), List.of());
    }

    /**
     * One row over the level patterns of a box between eight coarse centres, whose corner 0 is a leaf. The column has bit
     * c - 1 set if corner c is refined. The entry has a bit for each axis along which to interpolate.
     */
    public static KernelId levelPatterns() {
        return new KernelId("level-patterns", 1, List.of(1), List.of());
    }

    /**
     * A row for each cell of the Delaunay tessellations of the leaves' centres that meets a box between coarse centres, at ratio 2.
     * It has the bits of the corners that must be leaves, those of the corners that must be refined, and then the vertices, four
     * to an entry. A vertex has three bits for each axis, which hold its place in quarters of the box, plus 1. The entry ends at a set bit.
     */
    public static KernelId delaunayCells(int dimension) {
        return new KernelId("delaunay-cells", 1, Collections.nCopies(dimension, 2), List.of());
    }

    /**
     * Newton's form along one axis of the centred stencil. For each order there is a row with the weights of its
     * difference, and then for each a row with the coefficients of its polynomial. The last row lists the cells.
     */
    public static KernelId newtonBasis(boolean averages, int degree) {
        return new KernelId(averages ? "newton-average" : "newton-point", degree, List.of(1), List.of());
    }

    /** A {@link TransferKernel} for point values at ratio 2 that reads all of a cell's neighbours: of degree 1 or 2. */
    public static KernelId centredProlongation(int dimension, int degree) {
        return new KernelId("centred-prolongation", degree, Collections.nCopies(dimension, 2), List.of());
    }

    /** A {@link RestrictionKernel}. Along each axis, bit 0 says that the low neighbour is a leaf, and bit 1 the high one. */
    public static KernelId leafRestriction(List<Integer> leaves) {
        return new KernelId("leaf-restriction", 2, Collections.nCopies(leaves.size(), 2), leaves);
    }

    /**
     * A {@link TransferKernel} from faces, edges or nodes to the low ones of a cell's children, on the symmetric stencil. The
     * data are at nodes along the axes for which {@code nodal} has a 1. Nodes alone are neither averages nor cell centres.
     */
    public static KernelId staggeredProlongation(
            boolean averages, int degree, List<Integer> ratio, List<Integer> nodal) {
        return new KernelId(
                averages || !nodal.contains(0) ? "staggered-average" : "staggered-point", degree, ratio, nodal);
    }

    /** One row of weights: those of the fine nodes from {@code 1 - ratio} to {@code ratio - 1} in a coarse node's residual. */
    public static KernelId fullWeighting(int ratio) {
        return new KernelId("full-weighting", 1, List.of(ratio), List.of());
    }

    /**
     * A row of weights for the ghost point of each hanging node between two coarse ones: those of three coarse nodes past the
     * border, of the hanging node, and of the fine node behind it.
     */
    public static KernelId hangingNodes(int ratio) {
        return new KernelId("hanging-nodes", 2, List.of(ratio), List.of());
    }

    private static KernelId operator(String job, int dimension, Varying varying) {
        String family = job + "-varying-" + varying.name().toLowerCase(Locale.ROOT);
        return new KernelId(family, 2, Collections.nCopies(dimension, 1), List.of());
    }
}
