package org.ghostwright.internal.time;

import java.util.stream.IntStream;

/**
 * The stages of an explicit Runge-Kutta table, and the times in a step at which given values are sampled for them.
 *
 * <p>A wall's value must carry the same error as the stage beside it. The exact value at the stage's time would leave second
 * order where flow enters (Carpenter, Gottlieb, Abarbanel and Don, 1995). With A the table, a stage of a linear equation holds
 * the sum over k of {@code A^k 1} times the solution's k-th derivative, in units of the step. The derivatives are those of the
 * polynomial through the samples.
 */
final class Stages {
    /** The misfit, as a share of the change in the step, past which a value jumps and so has no derivatives. */
    private static final double SMOOTH = 0.01;

    /** As shares of the step. */
    final double[] times;

    /** Weights for the samples: the first, less what the polynomial through the others predicts. */
    final double[] misfit;

    private final int[] samples;

    /** By stage, and then by sample. */
    private final double[][] weights;

    /** Takes the entries below the table's diagonal, and for each stage the sample that is at its time. */
    Stages(double[][] table, double[] times, int... samples) {
        this.times = times;
        this.samples = samples;
        misfit = IntStream.range(0, times.length)
                .mapToDouble(sample -> gaps(0) / gaps(sample))
                .toArray();
        weights = new double[table.length][times.length];
        for (int sample = 0; sample < times.length; sample++) {
            double[] derivatives = lagrangeDerivatives(sample);
            // Horner's rule in A, from the last stage down so that each reads the earlier ones unchanged.
            for (int k = times.length - 1; k >= 0; k--) {
                for (int stage = table.length - 1; stage >= 0; stage--) {
                    weights[stage][sample] = derivatives[k];
                    for (int earlier = 0; earlier < stage; earlier++) {
                        weights[stage][sample] += table[stage][earlier] * weights[earlier][sample];
                    }
                }
            }
        }
    }

    /** Returns the number of the sample at a stage's time, or -1 for the stage before the first. */
    int sampleOf(int stage) {
        return stage < 0 ? -1 : samples[stage];
    }

    boolean isLast(int stage) {
        return stage == samples.length - 1;
    }

    /** Returns a stage's value from the exact ones at all the times. */
    double valueAt(int stage, double[] exact) {
        double own = exact[samples[stage]];
        double correction = 0;
        double unexplained = 0;
        double change = 0;
        for (int sample = 0; sample < exact.length; sample++) {
            double difference = exact[sample] - own;
            correction += weights[stage][sample] * difference;
            unexplained += misfit[sample] * difference;
            change = Math.max(change, Math.abs(difference));
        }
        return Math.abs(unexplained) <= SMOOTH * change ? own + correction : own;
    }

    private double gaps(int sample) {
        return IntStream.range(0, times.length)
                .filter(other -> other != sample)
                .mapToDouble(other -> times[sample] - times[other])
                .reduce(1, (product, gap) -> product * gap);
    }

    /** Returns the derivatives at 0 of the polynomial that is 1 at one time and 0 at the others. */
    private double[] lagrangeDerivatives(int sample) {
        double[] derivatives = new double[times.length];
        derivatives[0] = 1;
        for (int other = 0; other < times.length; other++) {
            for (int k = times.length - 1; k >= 0 && other != sample; k--) {
                derivatives[k] = ((k == 0 ? 0 : k * derivatives[k - 1]) - times[other] * derivatives[k])
                        / (times[sample] - times[other]);
            }
        }
        return derivatives;
    }
}
