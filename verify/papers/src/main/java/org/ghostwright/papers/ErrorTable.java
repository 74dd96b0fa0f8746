package org.ghostwright.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ghostwright.Norms;

/**
 * Errors on ever finer grids, beside a paper's. An error passes at up to twice the paper's, and a rate at 0.2 below the
 * paper's or below 4, whichever is less.
 */
final class ErrorTable {
    private static final List<String> NORMS = List.of("max", "L1", "L2");

    private ErrorTable() {}

    /**
     * Compares.
     *
     * @param paper for each norm, the printed errors from the first grid on
     * @param firstJudged the first grid that resolves the problem; the rows of coarser ones are only shown
     */
    static List<Comparison> rows(
            String name, int firstGrid, int firstJudged, List<String> paper, List<Norms> measured) {
        List<Comparison> rows = new ArrayList<>();
        for (int norm = 0; norm < NORMS.size(); norm++) {
            double[] theirs = Arrays.stream(paper.get(norm).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] ours = measured.stream()
                    .mapToDouble(List.<ToDoubleFunction<Norms>>of(Norms::max, Norms::l1, Norms::l2)
                            .get(norm))
                    .toArray();
            for (int grid = 0; grid < ours.length; grid++) {
                int cells = firstGrid << grid;
                String label = name + " " + NORMS.get(norm);
                if (grid > 0) {
                    double rate = Math.log(ours[grid - 1] / ours[grid]) / Math.log(2);
                    double theirRate = Math.log(theirs[grid - 1] / theirs[grid]) / Math.log(2);
                    rows.add(judged(
                            label + " rate to " + cells,
                            theirRate,
                            rate,
                            cells > firstJudged,
                            rate >= Math.min(4, theirRate) - 0.2));
                }
                rows.add(judged(
                        label + " at " + cells,
                        theirs[grid],
                        ours[grid],
                        cells >= firstJudged,
                        ours[grid] <= 2 * theirs[grid]));
            }
        }
        return rows;
    }

    private static Comparison judged(String name, double paper, double measured, boolean judged, boolean pass) {
        return new Comparison(judged ? name : name + " (shown only)", paper, measured, pass || !judged);
    }
}
