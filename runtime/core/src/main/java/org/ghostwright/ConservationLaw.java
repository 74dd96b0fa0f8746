package org.ghostwright;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.operator.Physics;
import org.ghostwright.internal.operator.Reconstruction;
import org.ghostwright.internal.time.ConvectionScheme;
import org.ghostwright.internal.time.StepControl;
import org.ghostwright.internal.time.Subcycler;
import org.ghostwright.internal.time.SystemTerms;

/**
 * Describes a system {@code du/dt + div flux(u) = source(u)} for an {@link Evolution}, by what holds at one point. The run
 * reconstructs the faces, takes the stages of RK4, subcycles, refluxes and regrids, to fourth order where u is smooth.
 *
 * <p>A state has a value for each component of the field. The functions are called from several threads at once, must keep
 * no array that they are given, and must give equal results for equal arguments. They are also called a cell past the walls.
 */
public final class ConservationLaw {
    /** A step is redone if its waves turn out faster than planned by this factor, which is still stable. */
    private static final double SLACK = 1.2;

    /** How the states on both sides of a face are found, component by component. */
    public enum Faces {
        /** From the smoothest cells, for solutions with shocks. Ghost cells and new cells are bounded too. */
        WENO,
        /** From five cells, which is faster, but oscillates at a jump. */
        UPWIND
    }

    /** Sets the flux along {@link Place#axis()}, or the source, from a state that it must not change. The result starts as zeros. */
    @FunctionalInterface
    public interface Term {
        void apply(Place at, double[] state, double[] result);
    }

    /** Sets the flux through a face from the states on its low and high side. */
    @FunctionalInterface
    public interface RiemannSolver {
        void apply(Place at, double[] low, double[] high, double[] flux);
    }

    /** Returns the speed of the fastest wave along {@link Place#axis()}. NaN marks a state as unphysical. */
    @FunctionalInterface
    public interface WaveSpeed {
        double of(Place at, double[] state);
    }

    private final Domain domain;

    /** Makes one thread's solver for a number of components. */
    private final IntFunction<RiemannSolver> solver;

    private final WaveSpeed speed;
    private final Stepping stepping = new Stepping(true);
    private Predicate<double[]> physical = state -> true;
    private Optional<Term> source = Optional.empty();
    private Faces faces = Faces.WENO;
    private Sides walls;

    private ConservationLaw(Domain domain, IntFunction<RiemannSolver> solver, WaveSpeed speed) {
        domain.requireCartesian("a conservation law");
        this.domain = domain;
        this.solver = solver;
        this.speed = speed;
        walls = Sides.all(domain);
    }

    /** Starts from a flux, with Rusanov's Riemann solver. Every side that is not periodic then needs a wall. */
    public static ConservationLaw ofFlux(Domain domain, Term flux, WaveSpeed speed) {
        return new ConservationLaw(domain, components -> rusanov(flux, speed, new double[components]), speed);
    }

    /** The same with a Riemann solver of your own. */
    public static ConservationLaw ofRiemannSolver(Domain domain, RiemannSolver solver, WaveSpeed speed) {
        return new ConservationLaw(domain, components -> solver, speed);
    }

    private static RiemannSolver rusanov(Term flux, WaveSpeed speed, double[] ofHigh) {
        return (at, low, high, result) -> {
            double fastest = Math.max(Math.abs(speed.of(at, low)), Math.abs(speed.of(at, high)));
            flux.apply(at, low, result);
            flux.apply(at, high, ofHigh);
            for (int component = 0; component < result.length; component++) {
                result[component] =
                        0.5 * (result[component] + ofHigh[component] - fastest * (high[component] - low[component]));
                ofHigh[component] = 0;
            }
        };
    }

    /** Sets the source. The step does not shrink for it, so a fast one needs {@link #maxStep}. */
    public ConservationLaw source(Term value) {
        source = Optional.of(value);
        return this;
    }

    /**
     * Sets the test of a state, such as a positive density and pressure. A face whose states fail it takes those of its two
     * cells. A leaf cell that fails it after a step stops the run, and leaves the field as it was before that step.
     */
    public ConservationLaw physical(Predicate<double[]> test) {
        physical = test;
        return this;
    }

    /** Sets the condition on every wall: one for each component, or one for all. */
    public ConservationLaw walls(Wall... components) {
        walls = Sides.all(domain, components);
        return this;
    }

    /** Sets the condition at one end of an axis. */
    public ConservationLaw wall(int axis, Wall.Side side, Wall... components) {
        walls = walls.with(axis, side, components);
        return this;
    }

    /** The default is {@link Faces#WENO}. */
    public ConservationLaw faces(Faces value) {
        faces = value;
        return this;
    }

    /** Sets how many cells the waves may cross in a step, summed over the axes. The default is 0.8, and the most 1.4. */
    public ConservationLaw courant(double value) {
        if (Checks.positive("the Courant number", value) * SLACK
                > new ConvectionScheme(Reconstruction.UPWIND, true).stableCourant()) {
            throw new BadInputException("the Courant number must be at most 1.4 to be stable, but is " + value);
        }
        stepping.courant = OptionalDouble.of(value);
        return this;
    }

    /** Limits the step of the base level. */
    public ConservationLaw maxStep(double value) {
        stepping.maxStep = Checks.positive("the longest step", value);
        return this;
    }

    /** Sets whether each level takes as many steps for one of the level below as its largest ratio. The default is true. */
    public ConservationLaw subcycle(boolean wanted) {
        stepping.subcycled = wanted;
        return this;
    }

    /**
     * Regrids after each so many steps of the base level. The buffer should be as wide as the waves travel in that time. With
     * subcycling it is widened on the finer levels to match their steps.
     */
    public ConservationLaw regrid(Regridding value, int steps) {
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
        Pointwise law = new Pointwise(solver.apply(count), speed, physical, source.orElse((at, state, result) -> {}));
        Supplier<Physics> physics = () -> new Pointwise(solver.apply(count), law.speed, law.physical, law.ofSource);
        Reconstruction kind = Reconstruction.valueOf(faces.name());
        boolean hasSource = source.isPresent();
        boolean subcycled = stepping.subcycled;
        Sides sides = walls;
        double usual = new ConvectionScheme(Reconstruction.WENO, true).usualCourant();
        return stepping.start(
                initial,
                clock,
                kind,
                new StepControl(stepping.courant.orElse(usual), stepping.maxStep, SLACK),
                field -> {
                    Hierarchy mesh = field.hierarchy();
                    Memory.requireForEvolution(mesh, count);
                    SystemTerms.Description system = new SystemTerms.Description(
                            mesh, field.names(), physics, hasSource, sides.rules(field, engine));
                    return new Subcycler(
                            mesh,
                            field.shape(),
                            count,
                            new SystemTerms(system, field.shape(), kind, engine.machine()),
                            subcycled,
                            engine.machine());
                },
                engine);
    }

    @Override
    public String toString() {
        return "conservation law on " + domain + ", " + faces + ", " + stepping;
    }

    private record Pointwise(RiemannSolver solver, WaveSpeed speed, Predicate<double[]> physical, Term ofSource)
            implements Physics {
        @Override
        public void flux(Place at, double[] below, double[] above, double[] flux) {
            solver.apply(at, below, above, flux);
        }

        @Override
        public double waveSpeed(Place at, double[] state) {
            return speed.of(at, state);
        }

        @Override
        public boolean isPhysical(double[] state) {
            return physical.test(state);
        }

        @Override
        public void source(Place at, double[] state, double[] terms) {
            ofSource.apply(at, state, terms);
        }
    }
}
