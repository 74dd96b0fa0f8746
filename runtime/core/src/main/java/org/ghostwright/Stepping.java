package org.ghostwright;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.operator.Reconstruction;
import org.ghostwright.internal.time.Integrator;
import org.ghostwright.internal.time.StepControl;
import org.ghostwright.internal.time.TimeLoop;

/** What every kind of {@link Evolution} may be told about its steps and levels. It starts the run. */
final class Stepping {
    OptionalDouble courant = OptionalDouble.empty();
    double maxStep = Double.POSITIVE_INFINITY;
    boolean subcycled;
    private Optional<Regridding> regridding = Optional.empty();
    private int regridSteps;

    Stepping(boolean subcycled) {
        this.subcycled = subcycled;
    }

    void regrid(Regridding value, int steps) {
        regridSteps = Checks.range("the steps between regriddings", steps, 1, Integer.MAX_VALUE);
        regridding = Optional.of(value);
    }

    boolean regrids() {
        return regridding.isPresent();
    }

    static void requireStart(Field initial, Domain domain) {
        if (!initial.hierarchy().domain().sameAs(domain)) {
            throw new BadInputException(
                    "the field is on another domain than the equation: their corners, cells or periodic axes differ");
        }
        initial.require(Values.AVERAGE, "an evolution");
    }

    /** Starts from a copy of a field, without those of its levels that the regridding does not make. */
    Evolution start(
            Field initial,
            Evolution.Clock clock,
            Reconstruction faces,
            StepControl control,
            Function<Field, Integrator> discretise,
            Engine engine) {
        Optional<Regridding> suited = regridding.map(given -> given.forRun(subcycled, faces == Reconstruction.WENO));
        Field first = suited.map(rule -> rule.onOwnLevels(initial, engine)).orElse(initial);
        return new Evolution(new TimeLoop(
                copyOf(first, faces, engine),
                new TimeLoop.Clock(clock.steps(), clock.time(), clock.lastStep(), clock.fastest()),
                discretise,
                control,
                // The first levels were chosen without the wider buffers of subcycling.
                new TimeLoop.Schedule(
                        (time, field) -> copyOf(suited.orElseThrow().regrid(field, time, engine), faces, engine),
                        regridSteps,
                        subcycled)));
    }

    private static TimeLoop.State copyOf(Field field, Reconstruction faces, Engine engine) {
        Field copy = Field.of(field.hierarchy().merged(), Values.AVERAGE, faces.ghosts, field.names());
        field.copyTo(copy, engine);
        return new TimeLoop.State(copy, copy.components().toArray(HierarchyData[]::new));
    }

    @Override
    public String toString() {
        return (subcycled ? "subcycled" : "one step for all levels")
                + (regrids() ? ", regridded every " + regridSteps + " steps" : "");
    }
}
