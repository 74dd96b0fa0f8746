package org.ghostwright.internal.evolve;

import java.util.List;
import org.ghostwright.internal.volume.Averages;
import org.ghostwright.internal.volume.Volumes;

/** The term {@code -div(v u)}, with centred fourth-order fluxes. */
public final class Convection {
    private final Volumes volumes;
    /** By axis; empty if the unknowns are themselves the velocity. */
    private final List<Averages> given;

    private final boolean still;
    private final double[][][][] velocity;
    private final double[][][][] faceValues;
    private final double[][][][] fluxes;

    private double sampledAt = Double.NaN;

    public Convection(Volumes volumes, List<Averages> given) {
        this.volumes = volumes;
        this.given = given;
        still = !given.isEmpty()
                && given.stream().allMatch(component -> component.constant().orElse(1) == 0);
        velocity = volumes.fluxes().allocate();
        faceValues = volumes.fluxes().allocate();
        fluxes = volumes.fluxes().allocate();
    }

    /** Finds the velocity across each face. The unknowns, by component, must have their ghost cells filled. */
    void setVelocity(double time, double[][][][] unknowns) {
        if (given.isEmpty()) {
            volumes.fluxes().interpolate(0, axis -> unknowns[axis], true, velocity);
        } else {
            sample(time);
        }
    }

    private void sample(double time) {
        for (int axis = 0; axis < given.size() && time != sampledAt; axis++) {
            if (given.get(axis).changes() || Double.isNaN(sampledAt)) {
                volumes.sample("the velocity", given.get(axis), axis, time, true, velocity[axis]);
            }
        }
        sampledAt = time;
    }

    /** Returns the most cells that the flow crosses along one axis in unit time. */
    double crossingRate(double time, double[][][][] unknowns) {
        sample(time);
        double rate = 0;
        for (int axis = 0; axis < velocity.length; axis++) {
            double[][][] speeds = given.isEmpty() ? unknowns[axis] : velocity[axis];
            for (int level = 0; level < speeds.length; level++) {
                rate = Math.max(
                        rate,
                        volumes.vectors().get(level).largest(speeds[level])
                                / volumes.mesh().level(level).spacing(axis));
            }
        }
        return rate;
    }

    /** Adds the term for one component. */
    void add(double[][][] u, double[][][] target) {
        if (!still) {
            volumes.fluxes().interpolate(0, axis -> u, true, faceValues);
            volumes.fluxes().multiply(velocity, faceValues, fluxes);
            volumes.fluxes().match(0, fluxes);
            volumes.cells().forEach(span -> volumes.fluxes().addDivergence(span, -1, 0, fluxes, target));
        }
    }
}
