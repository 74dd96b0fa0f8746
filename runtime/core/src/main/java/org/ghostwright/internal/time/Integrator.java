package org.ghostwright.internal.time;

/** An equation with its way of stepping, planned for one mesh. */
public abstract class Integrator {
    Integrator() {}

    /** Makes a new state ready: the first of a run, or one that was moved to other levels. */
    abstract void adopt(TimeLoop.State state, double time, boolean moved);

    /**
     * Tries a step, and returns whether it was taken. If not, the state is unchanged.
     *
     * @throws BadInputException if the run is unstable
     */
    abstract boolean advance(TimeLoop.State state, Attempt attempt);

    /** Returns how many times a cell is advanced in a step, over all levels. */
    abstract long cellUpdates();

    /** Returns the order in space. */
    int order() {
        return 4;
    }
}
