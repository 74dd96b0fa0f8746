package org.ghostwright;

import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.time.TimeLoop;

/**
 * A run of a {@link ConvectionDiffusion} or a {@link ConservationLaw}. It advances cell averages, to fourth order in space and
 * time. Its steps are those of the base level. Threads that share a run take turns.
 */
public final class Evolution {
    /**
     * All that a run remembers besides its field. With both, another run goes on bitwise as this one would.
     *
     * @param lastStep the length of the last step
     * @param fastest the most cells that the flow is expected to cross in unit time, which sets the next step
     */
    public record Clock(long steps, double time, double lastStep, double fastest) {
        /** Returns the clock of a run that starts at a time. */
        public static Clock at(double time) {
            return new Clock(0, time, 0, 0);
        }
    }

    private final TimeLoop loop;
    private final Turns turns;

    Evolution(TimeLoop loop) {
        this.loop = loop;
        turns = new Turns("this evolution", loop.field().hierarchy().domain().ranks());
    }

    /** Returns the present values, not a copy. A step changes them, or moves them to another field. */
    public Field field() {
        return loop.field();
    }

    /**
     * Returns the order in space on the present mesh: 4, or 2 if the diffusivity jumps, which no fourth-order stencil
     * follows.
     */
    public int order() {
        return loop.order();
    }

    /** Returns how many times a cell has been advanced since this run was started or resumed. Steps that were redone count once. */
    public long cellUpdates() {
        return loop.cellUpdates();
    }

    public Clock clock() {
        TimeLoop.Clock now = loop.clock();
        return new Clock(now.steps(), now.time(), now.lastStep(), now.plannedRate());
    }

    /** Takes steps until a time is reached. */
    public void advanceTo(double time) {
        turns.take();
        try {
            while (loop.clock().time() < time) {
                step(time);
            }
        } finally {
            turns.release();
        }
    }

    /**
     * Takes one of the equal steps that lead to a later time, after regridding if that is due. A step that meets a faster
     * flow than it was planned for is redone with a shorter one.
     *
     * @throws NotConvergedException if an implicit solve fails
     * @throws BadInputException if the run is unstable, or a state is not finite or not physical; it names the time, the level and the cell
     */
    public void stepTowards(double time) {
        turns.take();
        try {
            step(time);
        } finally {
            turns.release();
        }
    }

    private void step(double time) {
        Checks.positive("the time that is left", time - loop.clock().time());
        loop.stepTowards(time);
    }

    @Override
    public String toString() {
        return "evolution at t = " + clock().time() + " after " + clock().steps() + " steps, of " + field();
    }
}
