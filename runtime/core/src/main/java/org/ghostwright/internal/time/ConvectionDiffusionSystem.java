package org.ghostwright.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.operator.AmrOperator;
import org.ghostwright.internal.operator.Convection;
import org.ghostwright.internal.operator.Diffusion;
import org.ghostwright.internal.operator.secondorder.Discretisation;
import org.ghostwright.internal.operator.secondorder.Equation;

/** Steps {@code du/dt = source - div(v u) + div(nu grad u)} on all levels at once. Diffusion is the implicit term. */
public final class ConvectionDiffusionSystem extends Integrator implements RightSide {
    /** A field that has decayed below this is set to zero, since underflow would keep its solves from converging. */
    private static final double UNDERFLOW = 1e-290;

    private final ConvectionTerms explicit;
    private final boolean stiff;
    private final boolean diffusivityJumps;
    private final Stepper stepper;

    // By component.
    private final List<AmrOperator> convection = new ArrayList<>();
    private final List<ImplicitDiffusion> diffusion = new ArrayList<>();

    private double[] times = {};

    /** Takes each component's diffusion in point values too, with an alpha of zero. */
    public ConvectionDiffusionSystem(
            ConvectionTerms explicit,
            HierarchyShape shape,
            Quantity diffusivity,
            List<Equation> points,
            StageSolver stages) {
        Machine machine = stages.machine();
        this.explicit = explicit;
        stiff = diffusivity.constant().orElse(1) != 0;
        diffusivityJumps = diffusivity.constant().isEmpty()
                && Discretisation.of(points.get(0).homogeneous(), shape, machine)
                        .betaJumps();
        for (int component = 0; component < points.size(); component++) {
            List<Convection> levels = explicit.operatorsOf(component);
            convection.add(
                    component == 0
                            ? new AmrOperator(levels, machine)
                            : convection.get(0).with(levels));
            diffusion.add(
                    diffusivityJumps
                            ? new SecondOrderDiffusion(points.get(component), shape, stages, explicit.ops)
                            : fourthOrderDiffusion(levels, diffusivity, points.get(component), stages));
        }
        stepper = new Stepper(shape, points.size(), stiff, explicit.ops);
    }

    private ImplicitDiffusion fourthOrderDiffusion(
            List<Convection> convecting, Quantity diffusivity, Equation points, StageSolver stages) {
        List<Diffusion> levels = IntStream.range(0, convecting.size())
                .mapToObj(level -> Diffusion.of(
                        explicit.volumes.get(level),
                        diffusivity,
                        convecting.get(level).conditions()))
                .toList();
        return new FourthOrderDiffusion(levels, convection.get(0).with(levels), points, stages, explicit.ops);
    }

    @Override
    void adopt(TimeLoop.State state, double time, boolean moved) {
        Arrays.stream(state.components()).forEach(convection.get(0).averageDown()::run);
        explicit.adopt(state, time, moved);
    }

    @Override
    boolean advance(TimeLoop.State state, Attempt attempt) {
        Stages table = Ark4.EXPLICIT_STAGES;
        times = attempt.times(table, 0, 1);
        explicit.beginStep();
        boolean taken = stepper.advance(this, state.components(), attempt.step, stage -> {
            double rate = IntStream.range(0, explicit.flows.size())
                    .mapToDouble(explicit::finish)
                    .max()
                    .orElseThrow();
            return attempt.meets(rate, stage == 0)
                    && (!table.isLast(stage) || attempt.meetsMisfit(explicit.misfitRate(), table));
        });
        if (taken) {
            Arrays.stream(state.components()).forEach(this::finishStep);
            explicit.finishStep(state, attempt);
        }
        return taken;
    }

    private void finishStep(HierarchyData u) {
        convection.get(0).averageDown().run(u);
        if (stiff && explicit.ops.largest(u) < UNDERFLOW) {
            u.fill(0);
        }
    }

    @Override
    long cellUpdates() {
        return explicit.mesh.cells();
    }

    @Override
    int order() {
        return diffusivityJumps ? 2 : 4;
    }

    private Stream<LevelTerms.Stage> onEachLevel(int stage) {
        return IntStream.range(0, explicit.flows.size())
                .mapToObj(level -> new LevelTerms.Stage(level, stage, Ark4.EXPLICIT_STAGES, times));
    }

    @Override
    public void beginStage(int stage) {
        diffusion.forEach(term -> term.setTime(times[stage]));
        onEachLevel(stage).forEach(explicit::beginStage);
    }

    @Override
    public void explicitTerms(int stage, HierarchyData[] u, HierarchyData[] terms) {
        onEachLevel(stage).forEach(each -> explicit.start(each, HierarchyData.levelOf(terms, each.level())));
        if (explicit.still) {
            return;
        }
        for (int component = 0; component < u.length; component++) {
            convection.get(component).fillGhosts(u[component]);
        }
        for (int level = 0; level < explicit.flows.size(); level++) {
            explicit.carry(level, HierarchyData.levelOf(u, level));
        }
        for (int component = 0; component < u.length; component++) {
            convection.get(component).applyFilled(u[component], -1, terms[component]);
        }
    }

    @Override
    public void implicitTerm(int component, HierarchyData u, HierarchyData term) {
        diffusion.get(component).evaluate(u, term);
    }

    @Override
    public void solve(int component, double weight, HierarchyData values, HierarchyData guess, HierarchyData term) {
        diffusion.get(component).solve(weight, values, guess, term);
    }
}
