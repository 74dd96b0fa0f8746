package org.ghostwright;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.multigrid.Settings;
import org.ghostwright.internal.operator.Convection;
import org.ghostwright.internal.time.ConvectionDiffusionSystem;
import org.ghostwright.internal.time.ConvectionScheme;
import org.ghostwright.internal.time.ConvectionTerms;
import org.ghostwright.internal.time.Integrator;
import org.ghostwright.internal.time.StabilityCheck;
import org.ghostwright.internal.time.StageSolver;
import org.ghostwright.internal.time.Subcycler;
import org.ghostwright.internal.transfer.StencilKind;

/** Plans one run of a {@link ConvectionDiffusion} on each mesh that it meets. */
final class ConvectionPlanner {
    /**
     * The equation's coefficients.
     *
     * @param velocity by axis; empty if u is the velocity
     * @param walls by side and component
     */
    record Terms(
            List<Coefficient> velocity, Coefficient diffusivity, List<Coefficient> sources, List<List<Wall>> walls) {}

    private final Terms terms;
    private final ConvectionScheme scheme;
    private final StencilKind stencil;
    private final Settings settings;
    private final boolean regrids;
    private final Engine engine;
    private final StabilityCheck stability = new StabilityCheck();

    ConvectionPlanner(
            Terms terms,
            ConvectionScheme scheme,
            StencilKind stencil,
            Settings settings,
            boolean regrids,
            Engine engine) {
        this.terms = terms;
        this.scheme = scheme;
        this.stencil = stencil;
        this.settings = settings;
        this.regrids = regrids;
        this.engine = engine;
    }

    Integrator on(Field field) {
        Hierarchy mesh = field.hierarchy();
        if (!terms.diffusivity.isZero()) {
            Operator.requireOneRatioPerLevel(mesh, "time stepping (evolve) with a diffusivity");
        }
        Memory.requireForEvolution(mesh, field.names().size());
        UnaryOperator<Coefficient> here = each -> carried(each, mesh, false);
        Function<Coefficient, Quantity> averages = each -> here.apply(each).averagesOn(mesh, Convection.ORDER, engine);
        // The limiter keeps a diffusivity positive.
        Coefficient nu = carried(terms.diffusivity, mesh, true);
        Quantity diffusivity = nu.averagesOn(mesh, Convection.ORDER, engine);
        List<List<Wall>> walls = IntStream.range(0, terms.sources.size())
                .mapToObj(component -> terms.walls.stream()
                        .map(side -> side.get(component).with(here))
                        .toList())
                .toList();
        List<ConvectionTerms.Component> components = IntStream.range(0, walls.size())
                .mapToObj(component -> new ConvectionTerms.Component(
                        averages.apply(terms.sources.get(component)),
                        Wall.on(walls.get(component), mesh, Convection.ORDER, engine)))
                .toList();
        ConvectionTerms explicit = new ConvectionTerms(
                new ConvectionTerms.Description(
                        mesh, terms.velocity.stream().map(averages).toList(), diffusivity, components),
                field.shape(),
                scheme,
                stencil,
                stability,
                engine.machine());
        if (scheme.subcycled()) {
            return new Subcycler(mesh, field.shape(), components.size(), explicit, true, engine.machine());
        }
        return new ConvectionDiffusionSystem(
                explicit,
                field.shape(),
                diffusivity,
                walls.stream()
                        .map(own -> new Operator(Coefficient.of(0), nu, own).pointsOn(mesh, engine))
                        .toList(),
                new StageSolver(settings, outcome -> SolveReport.of(outcome, settings), engine.machine()));
    }

    private Coefficient carried(Coefficient coefficient, Hierarchy mesh, boolean bounded) {
        return regrids ? coefficient.withField(field -> Regridding.carry(field, mesh, bounded, engine)) : coefficient;
    }
}
