package org.ghostwright;

import java.util.DoubleSummaryStatistics;
import org.ghostwright.internal.mesh.Boxes;

/** The extremes and integrals of one component over the leaf cells. A NaN in the data makes every figure NaN. */
public final class Summary {
    private final DoubleSummaryStatistics integral = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics magnitude = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics square = new DoubleSummaryStatistics();
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    private Summary() {}

    static Summary of(Field field) {
        Summary summary = new Summary();
        Hierarchy mesh = field.hierarchy();
        for (int level = 0; level < mesh.levels().size(); level++) {
            double volume = mesh.level(level).cellVolume();
            for (int box = 0; box < mesh.level(level).boxes().size(); box++) {
                Patch patch = field.patch(0, level, box);
                for (Box leaves : mesh.leaves(level, patch.box())) {
                    Boxes.forEachRow(
                            leaves,
                            (j, k) -> summary.addRow(
                                    patch.array(), patch.index(leaves.lo(0), j, k), leaves.size(0), volume));
                }
            }
        }
        return summary;
    }

    /** The statistics sum with compensation, so that the error does not grow with the number of rows. */
    private void addRow(double[] values, int at, int count, double volume) {
        double sum = 0;
        double magnitudes = 0;
        double squares = 0;
        for (int i = at; i < at + count; i++) {
            min = Math.min(min, values[i]);
            max = Math.max(max, values[i]);
            sum += values[i];
            magnitudes += Math.abs(values[i]);
            squares += values[i] * values[i];
        }
        integral.accept(sum * volume);
        magnitude.accept(magnitudes * volume);
        square.accept(squares * volume);
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Returns the sum of value times cell volume. */
    public double integral() {
        return integral.getSum();
    }

    /** Returns the same sum of the magnitudes. */
    public double integralOfMagnitude() {
        return magnitude.getSum();
    }

    /** Returns the same sum of the squares. */
    public double integralOfSquare() {
        return square.getSum();
    }
}
