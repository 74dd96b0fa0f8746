package org.ghostwright;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.ghostwright.internal.multigrid.Settings;
import org.ghostwright.internal.operator.Reconstruction;
import org.ghostwright.internal.time.ConvectionScheme;
import org.ghostwright.internal.time.StepControl;
import org.ghostwright.internal.transfer.StencilKind;

/**
 * Describes {@code du/dt + div(v u) = div(nu grad u) + source} for an {@link Evolution}, and how it is stepped. The velocity v
 * is given, or is u itself. Where a method takes several values, they are
 * one for each component, or one for all.
 */
public final class ConvectionDiffusion {
    private static final int MAX_CYCLES = 100;

    /** How convection finds the value on a face. The solution is of fourth order with each, where it is smooth. */
    public enum Scheme {
        /** From five cells, three of them upwind. It damps the shortest waves. */
        UPWIND,
        /** From four cells, as in Zhang (2011). It damps nothing, so walls and levels need diffusion to stay stable. */
        CENTRED,
        /** As upwind, but it carries a jump without oscillating. Ghost cells and new cells are bounded too. */
        WENO
    }

    private final Domain domain;
    private Sides walls;

    /** By axis; empty if u is the velocity. */
    private List<Coefficient> velocity;

    private List<Coefficient> sources = List.of(Coefficient.of(0));
    private Coefficient diffusivity = Coefficient.of(0);
    private Scheme scheme = Scheme.UPWIND;
    private StencilKind stencil = StencilKind.SYMMETRIC;
    private final Stepping stepping = new Stepping(false);
    private double tolerance = 1e-10;

    private ConvectionDiffusion(Domain domain) {
        this.domain = domain;
        walls = Sides.all(domain, Wall.dirichlet(Coefficient.of(0)));
        velocity = Collections.nCopies(domain.dimension(), Coefficient.of(0));
    }

    /** Starts with no flow, no diffusion and no source, and with u = 0 on the walls. */
    public static ConvectionDiffusion on(Domain domain) {
        domain.requireCartesian("time stepping (evolve)");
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

    /** Sets nu, which must be positive or the constant 0, and must not change with time. See {@link Evolution#order}. */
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
        walls = Sides.all(domain, inTime(components));
        return this;
    }

    /** Sets the condition at one end of an axis. */
    public ConvectionDiffusion wall(int axis, Wall.Side side, Wall... components) {
        walls = walls.with(axis, side, inTime(components));
        return this;
    }

    private static Wall[] inTime(Wall... components) {
        if (components.length == 0) {
            throw new BadInputException("a wall needs a condition for at least one component");
        }
        return Arrays.stream(components).map(Wall::inTime).toArray(Wall[]::new);
    }

    /** The default is {@link Scheme#UPWIND}. */
    public ConvectionDiffusion scheme(Scheme value) {
        scheme = value;
        return this;
    }

    /** Sets the stencil that interpolates ghost cells, by its name in {@link Interpolation#withStencil}. */
    public ConvectionDiffusion stencil(String name) {
        stencil = StencilKind.parse(name);
        return this;
    }

    /**
     * Sets how many cells the flow may cross along an axis in one step. The upwind scheme and WENO are stable below 2.26
     * over the dimension, and the centred one below 2.91 over it; with subcycling, below 1.73 and 2.06. The default is 1.5 over
     * it, or 0.8 for WENO. All are halved for a field that carries itself.
     */
    public ConvectionDiffusion courant(double value) {
        stepping.courant = OptionalDouble.of(Checks.positive("the Courant number", value));
        return this;
    }

    /** Limits the step. Without a flow, only this and the times asked for do. */
    public ConvectionDiffusion maxStep(double value) {
        stepping.maxStep = Checks.positive("the longest step", value);
        return this;
    }

    /**
     * Sets whether each level takes as many steps for one of the level below as its largest ratio. That needs a diffusivity of 0,
     * since the implicit solves couple all levels. The default is false.
     */
    public ConvectionDiffusion subcycle(boolean wanted) {
        stepping.subcycled = wanted;
        return this;
    }

    /** Sets the relative residual of the implicit solves. The default is 1e-10. */
    public ConvectionDiffusion tolerance(double value) {
        tolerance = Checks.tolerance(value);
        return this;
    }

    /**
     * Regrids after each so many steps. The buffer should be as wide as the flow travels in that time; with subcycling it is
     * widened on the finer levels to match their steps. A coefficient from
     * a field then needs only the same base cells, and is carried to each new mesh.
     */
    public ConvectionDiffusion regrid(Regridding value, int steps) {
        stepping.regrid(value, steps);
        return this;
    }

    /** Starts at the time 0, on the shared engine. */
    public Evolution start(Field initial) {
        return start(initial, Evolution.Clock.at(0), Engine.shared());
    }

    /** Starts, or goes on, from a copy of a field of cell averages. Later changes to this description do not reach the run. */
    public Evolution start(Field initial, Evolution.Clock clock, Engine engine) {
        Stepping.requireStart(initial, domain);
        int count = initial.names().size();
        if (velocity.isEmpty() && count != domain.dimension()) {
            throw new BadInputException(
                    "a field that is its own velocity needs " + domain.dimension() + " components, but has " + count);
        }
        if (stepping.subcycled && !diffusivity.isZero()) {
            throw new BadInputException(
                    "subcycling cannot go with a diffusivity: the implicit solves couple all levels, and"
                            + " would lose their order; set subcycle to false, or the diffusivity to 0");
        }
        ConvectionScheme faces = new ConvectionScheme(Reconstruction.valueOf(scheme.name()), stepping.subcycled);
        ConvectionPlanner planner = new ConvectionPlanner(
                new ConvectionPlanner.Terms(
                        velocity,
                        diffusivity,
                        Checks.spread("the source", sources, count),
                        walls.spread(count).stream()
                                .map(side ->
                                        side.stream().map(Wall::asCondition).toList())
                                .toList()),
                faces,
                stencil,
                Settings.withTolerance(tolerance, MAX_CYCLES),
                stepping.regrids(),
                engine);
        double usualCourant =
                faces.usualCourant() / domain.dimension() / ConvectionScheme.waveSpeed(velocity.isEmpty());
        StepControl control = new StepControl(stepping.courant.orElse(usualCourant), stepping.maxStep, 1);
        return stepping.start(initial, clock, faces.faces(), control, planner::on, engine);
    }

    @Override
    public String toString() {
        return "convection and diffusion on " + domain + ", " + scheme + ", " + stepping;
    }
}
