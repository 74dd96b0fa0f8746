package org.ghostwright.internal.time;

/**
 * Holds steps to the CFL condition at every stage. A step is planned for a crossing rate, which is the most cells that
 * the flow crosses along an axis in unit time. That rate is all that one step hands to the next.
 *
 * @param slack the factor by which the rate may pass the plan before a step is redone
 */
public record StepControl(double courant, double maxStep, double slack) {
    /** Steps that agree to this share are the same, so that round-off does not cost a new solver. */
    private static final double SAME_STEP = 1e-9;

    /** The cells by which a jump or a wiggle of the velocity in time may misplace the field in one step. */
    private static final double MISPLACED = 1e-5;

    // Each new length of step costs new implicit solvers, so the plan rises with room to spare and falls late.
    private static final double HEADROOM = 1.05;
    private static final double SLOWED = 0.8;

    private static final double MOST_GROWTH = 2;
    private static final double MOST_SHRINKING = 10;

    /** Returns into how many equal steps a duration is cut. */
    double count(double duration, double planned) {
        return Math.max(1, Math.ceil(duration / Math.min(maxStep, courant / planned) * (1 - SAME_STEP)));
    }

    /** Returns the last step if the next is the same but for round-off. */
    static double keepIfSame(double last, double next) {
        return Math.abs(next - last) <= SAME_STEP * last ? last : next;
    }

    boolean allows(double step, double rate) {
        return step * rate <= courant * slack * (1 + 4 * SAME_STEP);
    }

    /** Returns the rate whose step would misplace little enough. A smooth misfit goes as the power of the samples. */
    double rateForMisfit(double step, double misfitRate, int samples) {
        return courant / step * StrictMath.pow(step * misfitRate / MISPLACED, 1.0 / samples);
    }

    /** Returns the rate to plan for after a step was too long. Its later stages may have been far off. */
    double afterRejection(Attempt met) {
        double highest = MOST_SHRINKING * courant / met.step;
        return allows(met.step, met.first) ? (met.most < highest ? HEADROOM * met.most : highest) : met.first;
    }

    /** Returns the rate to plan the next step for. A flow that gathered speed is expected to go on doing so. */
    double afterStep(double planned, Attempt met) {
        double expected = met.most + (met.most - met.first);
        if (expected > planned) {
            return met.most > met.first ? HEADROOM * expected : expected;
        }
        return expected < SLOWED * planned ? Math.max(expected, planned / MOST_GROWTH) : planned;
    }
}
