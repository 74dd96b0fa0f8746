package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.family.StencilShape.Kind;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Registration;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/** The options of an {@link Interpolation}, but for the anchor. */
record Prolongation(boolean averages, int degree, List<Integer> ratio, StencilShape shape, Centring centring) {
    private static final int MAX_LEAST_SQUARES_CELLS = 400;
    private static final int MAX_LEAST_SQUARES_TERMS = 126;

    /** One-sided stencils serve few cells. The vector forms of the large ones would be a third of the stock's source. */
    private static final int MAX_ONE_SIDED_VECTOR_WEIGHTS = 500;

    static final Tap.Operand COARSE = new Tap.Operand("coarse", 1);

    static String routineName(List<Integer> anchor) {
        boolean digits = anchor.stream().allMatch(entry -> Math.abs(entry) < 10);
        return "anchor" + MultiIndices.join(anchor, digits ? "" : "x").replace('-', 'm');
    }

    static Prolongation of(Options options) {
        List<Integer> ratio = options.ratios(options.dimension());
        Prolongation scheme = new Prolongation(
                options.averages(),
                options.integer("degree", 4, 0, Options.MAX_DEGREE),
                ratio,
                StencilShape.parse(options.text("stencil", "poised"), ratio),
                Centring.of(options, options.averages(), ratio.size()));
        scheme.checkSize();
        if (options.has("anchor") && !scheme.shape.takesAnchor()) {
            throw new InvalidRequestException(
                    "anchor does not apply to a diamond or a list of cells, or to the symmetric stencil");
        }
        if (scheme.shape.leastSquares() && !scheme.centring.isCell()) {
            throw new InvalidRequestException("a least-squares stencil is for the centring cell only; for "
                    + scheme.centring.name() + ", take poised, symmetric or tensor");
        }
        return scheme;
    }

    private void checkSize() {
        if (weightCount() > Interpolation.MAX_WEIGHTS) {
            throw new InvalidRequestException(String.format(
                    Locale.ROOT,
                    "one table of degree %d and ratio %s has %,.0f weights; the limit is %,d",
                    degree,
                    ratio,
                    weightCount(),
                    Interpolation.MAX_WEIGHTS));
        }
        double cells = shape.count(degree, refinedAxes());
        double terms = StencilShape.binomial(degree + refinedAxes(), refinedAxes());
        if (shape.leastSquares() && (cells > MAX_LEAST_SQUARES_CELLS || terms > MAX_LEAST_SQUARES_TERMS)) {
            throw new InvalidRequestException(String.format(
                    Locale.ROOT,
                    "this least-squares fit has %,.0f cells and %,.0f coefficients; the limits are %d and %d",
                    cells,
                    terms,
                    MAX_LEAST_SQUARES_CELLS,
                    MAX_LEAST_SQUARES_TERMS));
        }
    }

    Prolongation symmetric() {
        return new Prolongation(averages, degree, ratio, StencilShape.parse("symmetric", ratio), centring);
    }

    String name() {
        return (averages ? "average_" : "point_") + ratio.size() + "d_p" + degree + "_r" + Options.ratioName(ratio)
                + centring.suffix() + shape.suffix();
    }

    int refinedAxes() {
        return (int) ratio.stream().filter(entry -> entry > 1).count();
    }

    /** An axis of nodes reads at most twice as many values as one of cells. */
    double weightCount() {
        return IntStream.range(0, ratio.size())
                .mapToDouble(axis ->
                        centring.axes().get(axis) == AxisData.NODES ? 2 * (ratio.get(axis) + 1) : ratio.get(axis))
                .reduce(shape.count(degree, refinedAxes()), (a, b) -> a * b);
    }

    boolean isotropic() {
        return ratio.stream().distinct().count() == 1
                && centring.axes().stream().distinct().count() == 1;
    }

    /** The symmetric stencil is symmetric along the axes that have this anchor, and like Zhang's along any others. */
    int centredAnchor() {
        return shape.kind() == Kind.SYMMETRIC ? (degree + 1) / 2 : degree / 2;
    }

    List<Integer> centred() {
        return MultiIndices.of(ratio.size(), axis -> ratio.get(axis) == 1 ? 0 : centredAnchor());
    }

    long oneSidedAxes(List<Integer> anchor) {
        return IntStream.range(0, ratio.size())
                .filter(axis -> ratio.get(axis) > 1 && anchor.get(axis) != centredAnchor())
                .count();
    }

    /** Returns the anchors that are centred along some axes, but not all. */
    List<List<Integer>> besideWalls() {
        return MultiIndices.bounded(centred(), Integer.MAX_VALUE).stream()
                .filter(anchor -> oneSidedAxes(anchor) > 0 && oneSidedAxes(anchor) < refinedAxes())
                .toList();
    }

    boolean isAnchored(List<Integer> anchor) {
        return shape.takesAnchor() || oneSidedAxes(anchor) > 0;
    }

    List<Integer> anchor(Options options) {
        List<Integer> anchor = options.perAxis("anchor", centredAnchor(), ratio.size(), -degree, degree);
        return MultiIndices.of(ratio.size(), axis -> ratio.get(axis) == 1 ? 0 : anchor.get(axis));
    }

    /** The one anchor asked for, or the non-negative part of Zhang's complete matching set, equation 15. */
    List<List<Integer>> anchors(Options options) {
        List<Integer> anchor = anchor(options);
        return options.has("anchor") || shape.leastSquares() || !shape.takesAnchor()
                ? List.of(anchor)
                : MultiIndices.bounded(anchor, Integer.MAX_VALUE);
    }

    /** Along an axis of ratio 1 there is nothing to interpolate. */
    private List<Integer> degrees() {
        return MultiIndices.of(ratio.size(), axis -> ratio.get(axis) == 1 ? 0 : degree);
    }

    private int totalDegree() {
        return shape.kind() == Kind.TENSOR ? degree * ratio.size() : degree;
    }

    List<List<Integer>> monomials() {
        return MultiIndices.bounded(degrees(), totalDegree());
    }

    NewtonStencil stencil(List<Integer> anchor) {
        List<NewtonAxis> axes = new ArrayList<>();
        for (int axis = 0; axis < ratio.size(); axis++) {
            AxisData data = centring.axes().get(axis);
            axes.add(
                    shape.kind() == Kind.SYMMETRIC
                                    && anchor.get(axis).equals(centred().get(axis))
                            ? NewtonAxis.symmetric(data, degrees().get(axis), ratio.get(axis))
                            : NewtonAxis.anchored(data, degrees().get(axis), ratio.get(axis), anchor.get(axis)));
        }
        return new NewtonStencil(axes, totalDegree());
    }

    Tap.Operand fine() {
        return new Tap.Operand("fine", ratio.get(0));
    }

    String description() {
        return (averages && !centring.name().equals("node") ? "Conservative interpolation of " : "Interpolation of ")
                + centring.describe(averages) + " of degree " + degree + " at ratio "
                + MultiIndices.join(ratio, " x ");
    }

    String usage() {
        String mirroring = shape.takesAnchor()
                ? " To mirror its stencil along an axis, negate both strides of that axis and let fineAt name the last"
                        + " child along it."
                : "";
        String nodes = " Along an axis of nodes, the children include both borders of the cell"
                + (shape.takesAnchor() ? ", and a mirrored coarseAt names the high one." : ".");
        return "A method fills the children of a row of coarse cells." + mirroring + (centring.isCell() ? "" : nodes);
    }

    WeightTable table(List<Integer> anchor) {
        NewtonStencil stencil = stencil(anchor);
        List<List<Integer>> cells = shape.leastSquares() ? shape.cells(stencil.cells(), ratio) : stencil.cells();
        List<Tap> inputs = cells.stream()
                .map(cell -> COARSE.at(cell, centring.coarseMeaning(cell)))
                .toList();
        List<Tap> outputs = stencil.children().stream()
                .map(child -> fine().at(child, centring.meaning(child, ratio)))
                .toList();
        if (!shape.leastSquares()) {
            return new WeightTable(
                    description() + (isAnchored(anchor) ? ", anchor " + anchor + "." : ", symmetric."),
                    inputs,
                    outputs,
                    stencil.weights());
        }
        // Section 2.3: the fit meets the parent's average exactly. Point values have nothing to conserve.
        int parent = cells.indexOf(MultiIndices.zero(ratio.size()));
        if (averages && parent < 0) {
            throw new InvalidRequestException("the stencil must hold the cell at offset 0, whose average is conserved");
        }
        ExactMatrix weights = PolynomialFit.weights(
                monomials(),
                WeightTable.meanings(inputs),
                WeightTable.meanings(outputs),
                averages ? List.of(parent) : List.of());
        return new WeightTable(
                description() + ", by least squares on " + cells.size() + " cells.", inputs, outputs, weights);
    }

    /** @param all whether these are all the anchors that the runtime uses, and not one that was asked for */
    KernelSet set(String name, List<List<Integer>> anchors, boolean all) {
        return KernelSet.of(
                name,
                description() + ". " + usage(),
                anchors.parallelStream().map(anchor -> routine(anchor, all)).toList());
    }

    @Nullable
    Registration registration(WeightTable table, List<Integer> anchor) {
        List<Integer> variant = isAnchored(anchor) ? anchor : List.of();
        return shape.runtimeName()
                .filter(stencil -> ratio.size() <= 3)
                .map(stencil -> table.asTransfer(
                        Catalogue.interpolation(averages, centring.name(), stencil, degree, ratio, variant)))
                .orElse(null);
    }

    /** Among all anchors, those that differ only in the order of the axes share one body. */
    private Routine routine(List<Integer> anchor, boolean amongAll) {
        WeightTable table = table(anchor);
        // The sort is stable, so the order of any two axes does not depend on the anchor along a third.
        List<Integer> axes = MultiIndices.of(anchor.size(), axis -> axis).stream()
                .sorted(Comparator.comparing(axis -> amongAll && isotropic() ? -anchor.get(axis) : 0))
                .toList();
        List<Integer> sorted = axes.stream().map(anchor::get).toList();
        Routine.Body body = sorted.equals(anchor)
                ? stencil(anchor).loop(COARSE, fine())
                : new Routine.Delegation(
                        routineName(sorted),
                        Stream.of(COARSE, fine())
                                .flatMap(array -> Stream.concat(
                                        Stream.of(array.name(), array.name() + "At"),
                                        axes.stream().map(array::stride)))
                                .toList());
        return new Routine(
                isAnchored(anchor) ? routineName(anchor) : "apply",
                table.description(),
                table.parameters(),
                body,
                registration(table, anchor),
                !amongAll
                        || oneSidedAxes(anchor) == 0
                        || (oneSidedAxes(anchor) == 1 && weightCount() <= MAX_ONE_SIDED_VECTOR_WEIGHTS));
    }
}
