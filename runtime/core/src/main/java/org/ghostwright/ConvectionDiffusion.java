package org.ghostwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ghostwright.internal.evolve.Convection;
import org.ghostwright.internal.evolve.Stepper;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.multigrid.Iteration;
import org.ghostwright.internal.multigrid.Settings;
import org.ghostwright.internal.volume.Averages;
import org.ghostwright.internal.volume.Diffusion;
import org.ghostwright.internal.volume.Volumes;

/**
 * Describes the equation of an {@link Evolution}, and how it is stepped. Where a method takes several values, they are
 * one for each component, or one for all.
 */
public final class ConvectionDiffusion {
    private static final int MAX_CYCLES = 100;

    private final Domain domain;
    /** By side and component. */
    private final List<List<Wall>> walls =
            new ArrayList<>(Operator.defaultWalls().stream().map(List::of).toList());

    /** By axis; empty if u is the velocity. */
    private List<Coefficient> velocity;

    private List<Coefficient> sources = List.of(Coefficient.of(0));
    private Coefficient diffusivity = Coefficient.of(0);
    private double courant;
    private double maxStep = Double.POSITIVE_INFINITY;
    private double tolerance = 1e-10;
    private Optional<Regridding> regridding = Optional.empty();
    private int regridSteps = 1;

    private ConvectionDiffusion(Domain domain) {
        this.domain = domain;
        velocity = Collections.nCopies(domain.dimension(), Coefficient.of(0));
        courant = 1.5 / domain.dimension();
    }

    /** Starts with no flow, no diffusion and no source, and with u = 0 on the walls. */
    public static ConvectionDiffusion on(Domain domain) {
        return new ConvectionDiffusion(domain);
    }

    /** Sets the velocity along each axis. */
    public ConvectionDiffusion velocity(Coefficient... components) {
        if (components.length != domain.dimension()) {
            throw new BadInputException(
                    "the velocity needs " + domain.dimension() + " components, but has " + components.length);
        }
        velocity = List.of(components);
        return this;
    }

    /** Makes the components of u the velocity. Where that is free of divergence, the term is {@code (u . grad) u}. */
    public ConvectionDiffusion carriedByItself() {
        velocity = List.of();
        return this;
    }

    /** Sets nu, which must be positive or the constant 0, and must not change with time. */
    public ConvectionDiffusion diffusivity(Coefficient value) {
        diffusivity = value;
        return this;
    }

    public ConvectionDiffusion source(Coefficient... components) {
        sources = List.of(components);
        return this;
    }

    /** Sets the condition on every wall. */
    public ConvectionDiffusion walls(Wall... components) {
        Collections.fill(walls, List.of(components));
        return this;
    }

    /** Sets the condition at one end of an axis. */
    public ConvectionDiffusion wall(int axis, Wall.Side side, Wall... components) {
        walls.set(Operator.wallNumber(domain, axis, side), List.of(components));
        return this;
    }

    /**
     * Sets how many cells the flow may cross along an axis in one step. The scheme is stable below 2.91 over the
     * dimension (Zhang, 2011), and the default is 1.5 over it.
     */
    public ConvectionDiffusion courant(double value) {
        courant = Checks.positive("the Courant number", value);
        return this;
    }

    /** Limits the step. Without a flow, only this and the times asked for do. */
    public ConvectionDiffusion maxStep(double value) {
        maxStep = Checks.positive("the longest step", value);
        return this;
    }

    /** Sets the relative residual of the implicit solves. The default is 1e-10. */
    public ConvectionDiffusion tolerance(double value) {
        tolerance = Checks.tolerance(value);
        return this;
    }

    /** Regrids after each so many steps. The buffer should be as wide as the flow travels in that time. */
    public ConvectionDiffusion regrid(Regridding value, int steps) {
        regridSteps = Checks.range("the steps between regriddings", steps, 1, Integer.MAX_VALUE);
        regridding = Optional.of(value);
        return this;
    }

    /** Starts at the time 0, on the shared engine. */
    public Evolution start(Field initial) {
        return start(initial, Evolution.Clock.at(0), Engine.shared());
    }

    /** Starts, or goes on, from a copy of a field of cell averages. Later changes to this description do not reach the run. */
    public Evolution start(Field initial, Evolution.Clock clock, Engine engine) {
        if (!initial.hierarchy().domain().sameAs(domain)) {
            throw new BadInputException(
                    "the field is on another domain than the equation: their corners, cells or periodic axes differ");
        }
        int count = initial.names().size();
        if (velocity.isEmpty() && count != domain.dimension()) {
            throw new BadInputException(
                    "a field that is its own velocity needs " + domain.dimension() + " components, but has " + count);
        }
        ConvectionDiffusion copy =
                on(domain).diffusivity(diffusivity).courant(courant).tolerance(tolerance);
        copy.velocity = velocity;
        copy.sources = spread("the source", sources, count);
        Collections.copy(
                copy.walls,
                walls.stream().map(side -> spread("a wall", side, count)).toList());
        copy.maxStep = maxStep;
        copy.regridding = regridding;
        copy.regridSteps = regridSteps;
        return new Evolution(copy, initial, clock, engine);
    }

    private static <T> List<T> spread(String name, List<T> values, int count) {
        if (values.size() != 1 && values.size() != count) {
            throw new BadInputException(name + " has " + values.size() + " components, but the field has " + count);
        }
        return values.size() == count ? values : Collections.nCopies(count, values.get(0));
    }

    double longestStep(double crossingRate) {
        return Math.min(maxStep, courant / crossingRate);
    }

    Optional<Regridding> regriddingBefore(long step) {
        return regridding.filter(unused -> step > 0 && step % regridSteps == 0);
    }

    Stepper stepper(Field field, Engine engine) {
        Hierarchy mesh = field.hierarchy();
        Operator.requireOneRatioPerLevel(mesh);
        Memory.requireForEvolution(mesh, field.names().size());
        Averages nu = diffusivity.averagesOn(mesh, engine);
        if (nu.changes() || !(nu.constant().orElse(0) >= 0)) {
            throw new BadInputException(
                    "the diffusivity must not " + (nu.changes() ? "change with time" : "be negative"));
        }
        Volumes volumes = Operator.volumes(mesh, engine);
        Settings settings = Settings.withTolerance(tolerance, MAX_CYCLES);
        List<Stepper.Component> components = IntStream.range(0, sources.size())
                .mapToObj(component -> {
                    DoubleFunction<Operator> operator = alpha -> new Operator(
                            Coefficient.of(alpha),
                            diffusivity,
                            walls.stream().map(side -> side.get(component)).toList());
                    Diffusion diffusion = operator.apply(0).diffusion(volumes, engine);
                    return new Stepper.Component(
                            diffusion,
                            sources.get(component).averagesOn(mesh, engine),
                            alpha -> new Iteration(
                                    operator.apply(alpha).fourthOrder(diffusion, settings, engine),
                                    settings,
                                    engine.machine()));
                })
                .toList();
        return new Stepper(
                volumes,
                new Convection(
                        volumes,
                        velocity.stream()
                                .map(along -> along.averagesOn(mesh, engine))
                                .toList()),
                components,
                outcome -> SolveReport.of(outcome, settings));
    }
}
