package org.ghostwright.internal.time;

import java.util.function.DoublePredicate;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.internal.transfer.PolynomialFillPatch;

/** The right side of {@code du/dt = source - div flux}, as a {@link Subcycler} sees it: one level at a time. */
public abstract class LevelTerms {
    /** Takes each component's fluxes while they stand in their arrays. */
    @FunctionalInterface
    interface Fluxes {
        void accept(int component, FaceFlux flux);
    }

    /**
     * One stage of one level.
     *
     * @param times those of the samples in the level's step
     */
    record Stage(int level, int number, Stages table, double[] times) {
        double time() {
            return times[table.sampleOf(number)];
        }
    }

    LevelTerms() {}

    /** Returns the plan that fills a level's ghost cells within the walls. */
    abstract PolynomialFillPatch ghosts(int level);

    /** See {@link Integrator#adopt}. Covered cells are averaged down afterwards. */
    abstract void adopt(TimeLoop.State state, double time, boolean moved);

    /** Fills the ghost cells past the walls, and sets the terms. Returns the crossing rate, or 0 if it was not measured. */
    abstract double evaluate(Stage stage, LevelData[] u, LevelData[] terms, Fluxes fluxes);

    /** Is called before each try at a step of the base level. */
    void beginStep() {}

    /** Returns the crossing rate of what the samples of the base level's step did not explain. */
    double misfitRate() {
        return 0;
    }

    /**
     * Checks a level after one of its steps.
     *
     * @param allows takes a crossing rate of the result, and says whether the step was short enough for it
     * @return whether it was
     */
    boolean finishLevel(int level, double time, LevelData[] u, DoublePredicate allows) {
        return true;
    }

    /** Checks all levels after a step of the base level. */
    void finishStep(TimeLoop.State state, Attempt attempt) {}
}
