package org.ghostwright.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ghostwright.BadInputException;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.RegionLoop;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.operator.Reconstruction;

/** Stops a run that breaks the CFL limit of its scheme, or whose components pass their {@link GrowthBound}. */
public final class StabilityCheck {
    /** The cell Peclet number past which diffusion hardly widens the CFL limit. */
    private static final double WEAK_DIFFUSION = 10;

    private final List<GrowthBound> bounds = new ArrayList<>();

    /** Takes the values from which the bounds start. */
    void start(ConvectionTerms system, HierarchyData[] initial) {
        for (HierarchyData component : initial) {
            double largest = system.ops.largest(component);
            if (!Double.isFinite(largest)) {
                throw new BadInputException("the initial field is not finite");
            }
            bounds.add(new GrowthBound(largest, system.scheme.overshoot()));
        }
    }

    /**
     * Checks the field after a step.
     *
     * @throws BadInputException if the run is unstable
     */
    void afterStep(ConvectionTerms system, TimeLoop.State state, Attempt attempt) {
        double step = attempt.step;
        double time = attempt.time + step;
        double rate = attempt.first;
        double limit = system.scheme.stableCourant() / ConvectionScheme.waveSpeed(system.carriesItself);
        double spacing = system.forcings.get(0).narrowestCell();
        // Noise that leaves by a wall, or that shortens the steps of a flow that it is part of, may never grow large.
        double crossed = step * (system.carriesItself ? summedRate(system, state) : rate);
        if (crossed > limit && rate * spacing * spacing > WEAK_DIFFUSION * system.largestDiffusivity) {
            throw unstable(
                    system,
                    time,
                    String.format(
                            Locale.ROOT,
                            "a step crosses %.3g cells, and the scheme is stable only up to %.3g",
                            crossed,
                            limit));
        }
        for (int component = 0; component < bounds.size(); component++) {
            String name = state.field().names().get(component);
            double largest = system.ops.largest(state.components()[component]);
            GrowthBound.Forcing forcing = system.forcings.get(component).overStep();
            if (!bounds.get(component)
                    .admits(
                            step,
                            forcing,
                            largest,
                            () -> meanMagnitude(state.field().component(name)))) {
                throw unstable(
                        system,
                        time,
                        String.format(
                                Locale.ROOT,
                                "|%s| has reached %.3g in %s, which the initial values, walls, sources and compression cannot explain",
                                name,
                                largest,
                                place(system.mesh, state.components()[component], largest)));
            }
        }
    }

    /** Returns the crossing rate of a field that carries itself, summed over the axes, for a step of the base level. */
    private static double summedRate(ConvectionTerms system, TimeLoop.State state) {
        double most = 0;
        for (int level = 0; level < system.flows.size(); level++) {
            double share = system.scheme.subcycled()
                    ? system.mesh.level(level).spacing(0) / system.mesh.level(0).spacing(0)
                    : 1;
            most = Math.max(
                    most,
                    share
                            * system.flows
                                    .get(level)
                                    .summedCrossingRate(HierarchyData.levelOf(state.components(), level)));
        }
        return most;
    }

    /** Names a cell that has the largest magnitude, or is not a number. */
    private static String place(Hierarchy mesh, HierarchyData u, double largest) {
        for (int level = u.size() - 1; level >= 0; level--) {
            LevelData data = u.level(level);
            Optional<String> found = new RegionLoop(Region.own(data.layout()), new Workers(1))
                    .find(
                            mesh,
                            level,
                            (box, i, j, k) -> Double.compare(Math.abs(data.get(box, i, j, k)), largest) >= 0);
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new IllegalStateException("no cell has the largest value");
    }

    private static double meanMagnitude(Field field) {
        Level base = field.hierarchy().level(0);
        return field.summary().integralOfMagnitude()
                / (base.cellVolume() * (double) base.indexSpace().cells());
    }

    private static BadInputException unstable(ConvectionTerms system, double time, String evidence) {
        return new BadInputException(
                "at t = " + time + " the run is unstable: " + evidence + "; try a smaller Courant number"
                        + (system.scheme.faces() == Reconstruction.CENTRED ? ", or the upwind scheme" : ""));
    }
}
