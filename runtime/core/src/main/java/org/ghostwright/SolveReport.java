package org.ghostwright;

import java.util.OptionalDouble;
import org.ghostwright.internal.multigrid.Iteration;
import org.ghostwright.internal.multigrid.Settings;

/** What a solve did. Residuals are largest magnitudes, over the larger of the right side's and that of a constant
 * first guess: zero, or without alpha the least wall value. */
public final class SolveReport {
    private final Iteration.Outcome outcome;

    private final double atOpenWalls;

    private SolveReport(Iteration.Outcome outcome, double atOpenWalls) {
        this.outcome = outcome;
        this.atOpenWalls = atOpenWalls;
    }

    SolveReport withRightSideAtOpenWalls(double share) {
        return new SolveReport(outcome, share);
    }

    /** Returns the report of a solve that succeeded, and throws that of one that failed. */
    static SolveReport of(Iteration.Outcome outcome, Settings settings) {
        SolveReport report = new SolveReport(outcome, 0);
        if (outcome.ending() == Iteration.Ending.FAILURE) {
            throw new NotConvergedException(report, settings.tolerance());
        }
        return report;
    }

    public int cycles() {
        return outcome.residuals().length - 1;
    }

    /** Returns the last residual. */
    public double residual() {
        return outcome.residuals()[cycles()];
    }

    /** Returns the residual of the first guess, and then that after each cycle. */
    public double[] history() {
        return outcome.residuals().clone();
    }

    /** Returns whether the solve stopped above the tolerance, because rounding the solution causes the rest. */
    public boolean atRoundOff() {
        return outcome.ending() == Iteration.Ending.ROUND_OFF;
    }

    /**
     * Returns the estimate of the largest discretisation error, if the solve stopped above the tolerance because of it; see
     * {@link Multigrid.Builder#stopAtDiscretisationError}. It tends to be too low, and is no bound.
     */
    public OptionalDouble discretisationError() {
        return outcome.ending() == Iteration.Ending.DISCRETISATION
                ? OptionalDouble.of(outcome.discretisationError())
                : OptionalDouble.empty();
    }

    /**
     * Returns the constant that was subtracted from the right side, or 0 if it was within the tolerance.
     *
     * <p>Without alpha and without a wall that fixes u, there is a solution only if the right side balances the flux
     * through the walls. The solver removes the imbalance, and returns the solution with zero mean.
     */
    public double meanRemoved() {
        return outcome.meanRemoved();
    }

    /** Returns whether the equation fixes the solution only up to a constant; see {@link #meanRemoved}. */
    public boolean upToConstant() {
        return outcome.singular();
    }

    /**
     * Returns the mean magnitude of the right side within a base cell of {@link Wall#open open} boundaries, over that in the whole
     * domain. Unless that is small, the domain cuts a source off. It is 0 for other walls.
     */
    public double rightSideAtOpenWalls() {
        return atOpenWalls;
    }

    /** Returns whether Krylov acceleration was used. */
    public boolean accelerated() {
        return outcome.accelerated();
    }

    /** Returns the last correction of a solve that failed, over the range of the solution. */
    double lastCorrection() {
        return outcome.correction();
    }

    @Override
    public String toString() {
        return cycles() + " cycles to a residual of " + residual();
    }
}
