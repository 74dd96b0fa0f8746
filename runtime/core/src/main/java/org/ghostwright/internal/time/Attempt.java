package org.ghostwright.internal.time;

import java.util.Arrays;

/** One try at a step of the base level, with the crossing rates that it has met. */
final class Attempt {
    final double time;
    final double step;
    private final StepControl control;

    /** The rate at the step's start. */
    double first;

    /** The highest rate that the step calls for. */
    double most;

    Attempt(StepControl control, double time, double step) {
        this.control = control;
        this.time = time;
        this.step = step;
    }

    /** Notes a rate, and returns whether the step is short enough so far. */
    boolean meets(double rate, boolean atStart) {
        first = atStart ? Math.max(first, rate) : first;
        most = Math.max(most, rate);
        return control.allows(step, most);
    }

    /** The same for the part of a changing velocity that its samples do not explain. */
    boolean meetsMisfit(double rate, Stages stages) {
        return meets(control.rateForMisfit(step, rate, stages.times.length), false);
    }

    /** Returns the times of the samples in one of the equal parts of this step. */
    double[] times(Stages stages, long part, long parts) {
        double[] times = new double[stages.times.length];
        Arrays.setAll(times, sample -> time + (part + stages.times[sample]) / parts * step);
        return times;
    }
}
