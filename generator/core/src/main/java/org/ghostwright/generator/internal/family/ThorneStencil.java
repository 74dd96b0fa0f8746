package org.ghostwright.generator.internal.family;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.exact.PolynomialFit;
import org.ghostwright.generator.internal.exact.Rationals;

/**
 * Thorne's ghost points at a coarse-fine face (sections 3.1.2 and 5.1.2), in the one-step form of chapter 6: coarse
 * values are interpolated along the face, and then, with two fine values, across it.
 *
 * <p>The last axis is normal to the face and points from the fine side into coarse cell 0. Lengths are in coarse cells.
 *
 * @param windows the coarse values used along each of the other axes
 */
record ThorneStencil(int ratio, List<Window> windows) {
    private static final Tap.Operand COARSE = new Tap.Operand("coarse", 1);

    /** The coarse values read along one axis of the face. A wall's value is stored in the ghost cell behind it. */
    enum Window {
        CENTRED(1, 1),
        AHEAD(0, 2),
        BEHIND(2, 0),
        WALL_BEHIND(1, 1),
        WALL_AHEAD(1, 1),
        ONE_AHEAD(0, 1),
        ONE_BEHIND(1, 0),
        ALONE(0, 0);

        final int behind;
        final int ahead;

        Window(int behind, int ahead) {
            this.behind = behind;
            this.ahead = ahead;
        }

        Measure measure(int offset) {
            boolean wall = this == WALL_BEHIND ? offset == -1 : this == WALL_AHEAD && offset == 1;
            return Measure.point(offset, wall ? 2 : 1);
        }

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns a ghost point's weights on the nearest fine cell, the second, and the value in the coarse plane. */
    static ExactMatrix acrossFace(int ratio) {
        return PolynomialFit.alongAxis(
                List.of(Measure.child(false, -1, ratio), Measure.child(false, -2, ratio), Measure.cell(false, 0)),
                List.of(Measure.child(false, 0, ratio)));
    }

    String name() {
        return windows.isEmpty()
                ? "apply"
                : windows.stream()
                        .map(window -> window.label().replace("-", ""))
                        .collect(Collectors.joining("_"));
    }

    /** Returns the weights of the coarse cells alone. */
    WeightTable fromCoarse() {
        WeightTable all = ghosts();
        int cells = coarseCells().size();
        List<Tap> inputs =
                all.inputs().subList(0, cells).stream().map(this::withinPlane).toList();
        List<Tap> outputs = all.outputs().stream().map(this::withinPlane).toList();
        return new WeightTable(
                "The coarse cells' share of " + subject(),
                inputs,
                outputs,
                all.weights().columnRange(0, cells));
    }

    WeightTable ghosts() {
        List<Tap> coarse = coarseCells();
        List<Tap> ghosts = layer("ghost", 0);
        List<Tap> inputs = Stream.of(coarse, layer("fine", -1), layer("fine", -2))
                .flatMap(List::stream)
                .toList();
        List<Functional> inCoarsePlane = ghosts.stream()
                .map(ghost -> Functional.of(
                        windows.size() + 1,
                        axis -> axis < windows.size()
                                ? Measure.child(false, ghost.offset().get(axis), ratio)
                                : Measure.cell(false, 0)))
                .toList();
        List<List<Integer>> monomials = MultiIndices.block(MultiIndices.append(widths(), 1));
        ExactMatrix along = PolynomialFit.weights(monomials, WeightTable.meanings(coarse), inCoarsePlane);
        ExactMatrix across = acrossFace(ratio);
        BigInteger denominator = along.denominator().multiply(across.denominator());
        ExactMatrix weights = ExactMatrix.over(denominator, ghosts.size(), inputs.size(), (ghost, input) -> {
            int fine = input - coarse.size();
            if (fine < 0) {
                return along.numerator(ghost, input).multiply(across.numerator(0, 2));
            }
            return fine % ghosts.size() == ghost
                    ? across.numerator(0, fine / ghosts.size()).multiply(along.denominator())
                    : BigInteger.ZERO;
        });
        return new WeightTable(subject(), inputs, ghosts, weights);
    }

    /** Returns section 4.3: the mean over the face of ghost minus nearest fine value, which is the flux times h. */
    WeightTable flux() {
        WeightTable ghosts = ghosts();
        ExactMatrix weights = ghosts.weights();
        int count = weights.rows();
        int firstFine = coarseCells().size();
        ExactMatrix mean = ExactMatrix.over(
                weights.denominator().multiply(BigInteger.valueOf(count)), 1, weights.columns(), (unused, input) -> {
                    BigInteger sum = IntStream.range(0, count)
                            .mapToObj(ghost -> weights.numerator(ghost, input))
                            .reduce(BigInteger.ZERO, BigInteger::add);
                    return input >= firstFine && input < firstFine + count ? sum.subtract(weights.denominator()) : sum;
                });
        Functional slope = ghosts.outputs().stream()
                .map(ghost -> Functional.of(
                        windows.size() + 1,
                        axis -> axis < windows.size()
                                ? Measure.child(false, ghost.offset().get(axis), ratio)
                                : Measure.derivative(1, -1, 2)))
                .reduce(Functional::plus)
                .orElseThrow()
                .times(Rationals.of(1, (long) count * ratio));
        Tap flux = new Tap.Operand("flux", 1).at(List.of(), slope);
        return new WeightTable(
                "The matched flux, times the fine spacing, from " + subject(), ghosts.inputs(), List.of(flux), mean);
    }

    private String subject() {
        return "Thorne's ghost points at ratio " + ratio
                + (windows.isEmpty()
                        ? ""
                        : ", windows " + windows.stream().map(Window::label).toList()) + ".";
    }

    private List<Integer> widths() {
        return windows.stream().map(window -> window.behind + 1 + window.ahead).toList();
    }

    private List<Tap> coarseCells() {
        int normal = windows.size();
        return MultiIndices.block(widths()).stream()
                .map(index -> MultiIndices.of(
                        normal + 1, axis -> axis < normal ? index.get(axis) - windows.get(axis).behind : 0))
                .map(cell -> COARSE.at(
                        cell,
                        Functional.of(
                                normal + 1,
                                axis -> axis < normal
                                        ? windows.get(axis).measure(cell.get(axis))
                                        : Measure.cell(false, 0))))
                .toList();
    }

    private List<Tap> layer(String array, int depth) {
        List<Integer> ratios = Collections.nCopies(windows.size() + 1, ratio);
        return MultiIndices.block(ratios.subList(0, windows.size())).stream()
                .map(child -> MultiIndices.append(child, depth))
                .map(child -> new Tap.Operand(array, ratio).at(child, Functional.child(false, child, ratios)))
                .toList();
    }

    private Tap withinPlane(Tap tap) {
        return tap.operand().at(tap.offset().subList(0, windows.size()), tap.meaning());
    }
}
