package org.ghostwright.internal.time;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Field;
import org.ghostwright.internal.data.HierarchyData;

/** A run: it regrids when that is due, chooses each step, and has an {@link Integrator} take it. */
public final class TimeLoop {
    /** A field, and the data of its components. */
    public record State(Field field, HierarchyData[] components) {
        private boolean hasBoxesOf(State other) {
            HierarchyData own = components[0];
            return own.size() == other.components[0].size()
                    && IntStream.range(0, own.size())
                            .allMatch(level -> own.level(level)
                                    .layout()
                                    .sameAs(other.components[0].level(level).layout()));
        }
    }

    /** How far a run has come, with the length of its last step and the crossing rate that the next is planned for. */
    public record Clock(long steps, double time, double lastStep, double plannedRate) {}

    /** Moves a field to the levels that it asks for at a time. */
    @FunctionalInterface
    public interface Regrid {
        State at(double time, Field field);
    }

    /**
     * When a run regrids.
     *
     * @param steps the steps between regriddings, or 0 for a fixed mesh
     * @param first whether it also does before its first step
     */
    public record Schedule(Regrid regrid, int steps, boolean first) {}

    private final Function<Field, Integrator> discretise;
    private final StepControl control;
    private final Schedule schedule;
    private volatile Integrator integrator;
    private volatile State state;
    private volatile Clock clock;
    private final AtomicLong cellUpdates = new AtomicLong();

    /**
     * Starts from a state, which the run then changes.
     *
     * @param discretise plans the equation on a field's mesh
     */
    public TimeLoop(
            State initial,
            Clock clock,
            Function<Field, Integrator> discretise,
            StepControl control,
            Schedule schedule) {
        this.discretise = discretise;
        this.control = control;
        this.schedule = schedule;
        this.clock = clock;
        state = initial;
        integrator = discretise.apply(initial.field);
        integrator.adopt(initial, clock.time, false);
    }

    public Field field() {
        return state.field;
    }

    public int order() {
        return integrator.order();
    }

    public Clock clock() {
        return clock;
    }

    public long cellUpdates() {
        return cellUpdates.get();
    }

    /** Takes one of the equal steps that lead to a later time. A step that breaks the CFL condition is redone shorter. */
    public void stepTowards(double end) {
        if (schedule.steps > 0 && (clock.steps > 0 || schedule.first) && clock.steps % schedule.steps == 0) {
            regrid();
        }
        double remaining = end - clock.time;
        for (double planned = clock.plannedRate; ; ) {
            double count = control.count(remaining, planned);
            double step = StepControl.keepIfSame(clock.lastStep, remaining / count);
            if (!(clock.time + step > clock.time)) {
                throw new BadInputException(
                        "at t = " + clock.time + " the step has shrunk to nothing: the velocity has blown up");
            }
            Attempt attempt = new Attempt(control, clock.time, step);
            if (integrator.advance(state, attempt)) {
                clock = new Clock(
                        clock.steps + 1,
                        count == 1 ? end : clock.time + step,
                        step,
                        control.afterStep(planned, attempt));
                cellUpdates.addAndGet(integrator.cellUpdates());
                return;
            }
            planned = control.afterRejection(attempt);
        }
    }

    private void regrid() {
        State moved = schedule.regrid.at(clock.time, state.field);
        if (!moved.hasBoxesOf(state)) {
            integrator = discretise.apply(moved.field);
        }
        integrator.adopt(moved, clock.time, true);
        state = moved;
    }
}
