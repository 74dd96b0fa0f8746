package org.ghostwright.generator.internal.family;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.graph.KernelSet;

/**
 * Li and Song's ghost points (2012, equations 3.8 and 3.9) in one step: three coarse nodes are interpolated along the
 * border, and then, with two fine nodes, across it.
 *
 * <p>The last axis points from the fine side to the coarse one. Along it, fine offset 0 is the border, the ghosts are at
 * 1, and coarse offset 1 is the first row of coarse nodes past the border.
 */
public final class HangingNodes implements Derivation {
    private static final int MAX_RATIO = 16;
    /** The coarse nodes along the border: 0, 1 and 2, or -1, 0 and 1. */
    private static final List<String> WINDOWS = List.of("ahead", "behind");

    @Override
    public List<String> options() {
        return List.of("ratio", "window");
    }

    @Override
    public WeightTable table(Options options) {
        return table(ratio(options), options.choicePerAxis("window", WINDOWS, 1).get(0));
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        List<String> windows = options.has("window") ? options.choicePerAxis("window", WINDOWS, 1) : WINDOWS;
        return List.of(KernelSet.of(
                "hanging_node_r" + ratio(options),
                "Li and Song's ghost points for the hanging nodes between two coarse nodes.",
                windows.stream()
                        .map(window -> table(ratio(options), window).routine(window, null))
                        .toList()));
    }

    private static int ratio(Options options) {
        return options.integer("ratio", 2, 2, MAX_RATIO);
    }

    /** With y = 0 on the row of coarse nodes, the two steps are one fit without the monomial x y. */
    static WeightTable table(int ratio, String window) {
        List<List<Integer>> monomials = MultiIndices.principal(2, 2).stream()
                .filter(monomial -> monomial.contains(0))
                .toList();
        int first = -WINDOWS.indexOf(window);
        List<Tap> coarse = IntStream.range(first, first + 3)
                .mapToObj(x -> node("coarse", 1, x, 1))
                .toList();
        return WeightTable.stacked(
                "Li and Song's ghost points at ratio " + ratio + ", window " + window + ".",
                IntStream.range(1, ratio)
                        .mapToObj(x -> WeightTable.fit(
                                "",
                                monomials,
                                Stream.concat(
                                                coarse.stream(),
                                                Stream.of(node("fine", ratio, x, 0), node("fine", ratio, x, -1)))
                                        .toList(),
                                List.of(node("ghost", ratio, x, 1))))
                        .toList());
    }

    private static Tap node(String array, int ratio, int x, int y) {
        return new Tap.Operand(array, ratio)
                .at(List.of(x, y), Functional.of(List.of(Measure.point(x, ratio), Measure.point(y - ratio, ratio))));
    }
}
