package org.ghostwright.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.boundary.BoundaryCondition;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyOps;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.operator.Convection;
import org.ghostwright.internal.operator.FiniteVolumes;
import org.ghostwright.internal.operator.Stage;
import org.ghostwright.internal.transfer.PolynomialFillPatch;
import org.ghostwright.internal.transfer.StencilKind;

/** The explicit terms {@code source - div(v u)} on one mesh, level by level. */
public final class ConvectionTerms extends LevelTerms {
    /**
     * What belongs to one component.
     *
     * @param walls in the order of {@link Face#number()}
     */
    public record Component(Quantity source, List<BoundaryCondition> walls) {}

    /**
     * The equation on one mesh.
     *
     * @param velocity by axis, or empty if the unknowns are themselves the velocity
     */
    public record Description(
            Hierarchy mesh, List<Quantity> velocity, Quantity diffusivity, List<Component> components) {}

    /** The cell Peclet number from which convection, and not diffusion, shapes the stages beside a wall. */
    private static final double CONVECTIVE = 0.5;

    final Hierarchy mesh;
    final HierarchyOps ops;
    final ConvectionScheme scheme;
    final List<FiniteVolumes> volumes;
    final List<Flow> flows = new ArrayList<>();
    final double largestDiffusivity;
    final boolean carriesItself;
    final boolean still;

    /** By level and component. */
    final List<List<Convection>> operators = new ArrayList<>();

    /** By component. */
    final List<Forcings> forcings = new ArrayList<>();

    private final List<Component> components;
    private final StabilityCheck stability;
    private final HierarchyData[] sources;

    // By level, and the first then by component.
    private final double[][] largestSources;
    private final double[] sourcesAt;

    public ConvectionTerms(
            Description equation,
            HierarchyShape shape,
            ConvectionScheme scheme,
            StencilKind stencil,
            StabilityCheck stability,
            Machine machine) {
        Quantity diffusivity = equation.diffusivity;
        if (diffusivity.changes() || !(diffusivity.constant().orElse(0) >= 0)) {
            throw new BadInputException(
                    "the diffusivity must not " + (diffusivity.changes() ? "change with time" : "be negative"));
        }
        this.scheme = scheme;
        this.stability = stability;
        mesh = equation.mesh;
        components = equation.components;
        carriesItself = equation.velocity.isEmpty();
        still = !carriesItself
                && equation.velocity.stream().allMatch(along -> along.constant().orElse(1) == 0);
        volumes = FiniteVolumes.of(mesh, shape, Convection.ORDER, stencil, machine);
        ops = new HierarchyOps(shape, machine);
        sources = shape.allocateEach(components.size());
        largestSources = new double[volumes.size()][sources.length];
        sourcesAt = new double[volumes.size()];
        Arrays.fill(sourcesAt, Double.NaN);
        double largest = 0;
        for (int level = 0; level < volumes.size(); level++) {
            FiniteVolumes own = volumes.get(level);
            // The base level has the longest step, and so the largest misfit.
            Flow flow = new Flow(
                    mesh, level, shape.level(level), own, equation.velocity, level == 0 || !scheme.subcycled(), ops);
            flows.add(flow);
            operators.add(IntStream.range(0, sources.length)
                    .mapToObj(component -> new Convection(
                            own,
                            flow.velocity,
                            own.walls(components.get(component).walls),
                            scheme.faces(),
                            carriesItself ? component : Convection.PASSIVE))
                    .toList());
            largest = Math.max(largest, sample("the diffusivity", diffusivity, level, 0, sources[0]));
        }
        largestDiffusivity = largest;
        components.forEach(unused -> forcings.add(new Forcings(mesh, shape.transport(), largestDiffusivity)));
    }

    /** Fills a level's cells from a quantity, unless that is zero, and returns their largest magnitude. */
    private double sample(String name, Quantity quantity, int level, double time, HierarchyData target) {
        if (quantity.constant().orElse(1) == 0) {
            return 0;
        }
        volumes.get(level).sample(name, quantity, time, false, target.level(level));
        return ops.level(level).largest(target.level(level));
    }

    /** Returns one component's operators, by level. */
    List<Convection> operatorsOf(int component) {
        return operators.stream().map(level -> level.get(component)).toList();
    }

    /** Sets the wall values. Where diffusion rules, the implicit stages are accurate enough to meet the exact ones. */
    void beginStage(Stage stage) {
        int number = stage.number();
        for (Convection operator : operators.get(stage.level())) {
            if (number == 0) {
                operator.conditions().sampleAt(stage.times());
            }
            operator.conditions()
                    .setValues((plane, face, samples) -> number > 0
                                    && operator.walls().speedTimesSpacing(plane, face)
                                            >= CONVECTIVE * largestDiffusivity
                            ? stage.table().valueAt(number, samples)
                            : samples[stage.table().sampleOf(number)]);
        }
    }

    /** Sets the terms to the sources, and samples a given velocity. */
    void start(Stage stage, LevelData[] terms) {
        int level = stage.level();
        for (int component = 0; component < terms.length; component++) {
            Quantity source = components.get(component).source;
            if (Double.isNaN(sourcesAt[level]) || (source.changes() && stage.time() != sourcesAt[level])) {
                largestSources[level][component] =
                        sample("the source", source, level, stage.time(), sources[component]);
            }
            double weight = largestSources[level][component] == 0 ? 0 : 1;
            ops.combine(level, terms[component], new double[] {weight}, sources[component].level(level));
        }
        sourcesAt[level] = stage.time();
        if (!still && !carriesItself) {
            flows.get(level).sample(stage);
        }
    }

    /** Takes the velocity from unknowns that carry themselves, once their ghost cells are filled. */
    void carry(int level, LevelData[] u) {
        if (carriesItself) {
            flows.get(level).interpolate(u, operators.get(level));
        }
    }

    /** Notes what drove a stage, and returns its crossing rate. */
    double finish(int level) {
        for (int component = 0; component < sources.length; component++) {
            forcings.get(component)
                    .add(
                            flows.get(level),
                            largestSources[level][component],
                            operators.get(level).get(component));
        }
        return flows.get(level).crossingRate();
    }

    @Override
    PolynomialFillPatch ghosts(int level) {
        return operators.get(level).get(0).withinWalls();
    }

    @Override
    void adopt(TimeLoop.State state, double time, boolean moved) {
        if (!moved) {
            stability.start(this, state.components());
        }
    }

    @Override
    double evaluate(Stage stage, LevelData[] u, LevelData[] terms, Fluxes fluxes) {
        List<Convection> own = operators.get(stage.level());
        beginStage(stage);
        start(stage, terms);
        for (int component = 0; component < u.length && !still; component++) {
            own.get(component).pastWalls().fill(u[component]);
        }
        carry(stage.level(), u);
        for (int component = 0; component < u.length && !still; component++) {
            own.get(component).apply(u[component], -1, terms[component]);
            fluxes.accept(component, own.get(component).flux(u[component]));
        }
        return finish(stage.level());
    }

    @Override
    void beginStep() {
        forcings.forEach(Forcings::clear);
    }

    @Override
    double misfitRate() {
        return flows.stream().mapToDouble(Flow::misfitRate).max().orElseThrow();
    }

    @Override
    void finishStep(TimeLoop.State state, Attempt attempt) {
        stability.afterStep(this, state, attempt);
    }
}
