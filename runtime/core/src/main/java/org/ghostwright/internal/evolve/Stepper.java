package org.ghostwright.internal.evolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ghostwright.internal.multigrid.Cycling;
import org.ghostwright.internal.multigrid.Iteration;
import org.ghostwright.internal.plan.Sampling;
import org.ghostwright.internal.plan.Vectors;
import org.ghostwright.internal.volume.Averages;
import org.ghostwright.internal.volume.Diffusion;
import org.ghostwright.internal.volume.Volumes;

/**
 * Takes steps of {@code du/dt = -div(v u) + div(nu grad u) + source} on one mesh, with diffusion implicit. The new
 * values are sums of divergences, so they conserve whatever the tolerance of the implicit solves is.
 */
public final class Stepper {
    /**
     * What belongs to one component.
     *
     * @param solver makes the solver of {@code alpha u - div(nu grad u) = rhs} for an alpha
     */
    public record Component(Diffusion diffusion, Averages source, DoubleFunction<Iteration> solver) {}

    private final Volumes volumes;
    private final Convection convection;
    private final List<Component> components;
    private final Consumer<Iteration.Outcome> solved;
    private final List<Iteration> solvers = new ArrayList<>();
    private double solversStep;

    // By component, and the two terms then by stage.
    private final double[][][][] stage;
    private final double[][][][] sources;
    private final double[][][][][] explicit;
    private final double[][][][][] implicit;
    private double sourcesAt = Double.NaN;

    /** The listener hears of each implicit solve, and may throw. */
    public Stepper(
            Volumes volumes, Convection convection, List<Component> components, Consumer<Iteration.Outcome> solved) {
        this.volumes = volumes;
        this.convection = convection;
        this.components = components;
        this.solved = solved;
        stage = allocate(components.size());
        sources = allocate(components.size());
        explicit = components.stream().map(component -> allocate(Ark4.STAGES)).toArray(double[][][][][]::new);
        implicit = components.stream()
                .map(component -> allocate(component.diffusion.vanishes() ? 0 : Ark4.STAGES))
                .toArray(double[][][][][]::new);
    }

    private double[][][][] allocate(int count) {
        return Stream.generate(volumes::allocate).limit(count).toArray(double[][][][]::new);
    }

    public double crossingRate(double time, double[][][][] u) {
        return convection.crossingRate(time, u);
    }

    public double largest(double[][][] values) {
        return Vectors.largest(volumes.vectors(), values);
    }

    /** Advances the components, which change only if every stage succeeds. */
    public void advance(double[][][][] u, double time, double step) {
        for (int number = 0; number < Ark4.STAGES; number++) {
            double now = time + Ark4.TIMES[number] * step;
            for (int component = 0; component < u.length; component++) {
                findStage(component, number, u[component], now, step);
            }
            sampleSources(now);
            convection.setVelocity(now, stage);
            for (int component = 0; component < u.length; component++) {
                double[][][] source = sources[component];
                double[][][] term = explicit[component][number];
                volumes.cells().forEach(span -> Volumes.copy(span, source, term));
                convection.add(stage[component], term);
            }
        }
        for (int component = 0; component < u.length; component++) {
            combine(component, u[component], step, Ark4.WEIGHTS, Ark4.WEIGHTS, u[component]);
            volumes.averageDown(u[component]);
        }
    }

    /** Leaves a stage's values with their ghost cells filled, and their diffusion term. */
    private void findStage(int component, int number, double[][][] u, double now, double step) {
        Diffusion diffusion = components.get(component).diffusion;
        double[][][] values = stage[component];
        diffusion.setTime(now);
        combine(component, u, step, Ark4.EXPLICIT[number], Ark4.IMPLICIT[number], values);
        if (number > 0 && !diffusion.vanishes()) {
            solve(solver(component, step), values, implicit[component][number - 1], Ark4.DIAGONAL * step);
        } else {
            diffusion.prepare(values);
        }
        if (!diffusion.vanishes()) {
            double[][][] term = implicit[component][number];
            volumes.cells().forEach(span -> {
                Volumes.clear(span, term);
                diffusion.addTo(span, term);
            });
        }
    }

    /** Solves {@code u - weight div(nu grad u) = values} in place, from the guess that the term is as in the stage before. */
    private void solve(Iteration solver, double[][][] values, double[][][] earlierTerm, double weight) {
        Cycling equation = solver.equation();
        volumes.cells().forEach(span -> {
            Volumes.clear(span, equation.rightSide());
            volumes.add(span, 1 / weight, values, equation.rightSide());
            Volumes.copy(span, values, equation.unknowns());
            volumes.add(span, weight, earlierTerm, equation.unknowns());
        });
        solved.accept(solver.improve());
        // The last residual has filled the ghost cells, which are taken along.
        for (int level = 0; level < values.length; level++) {
            for (int box = 0; box < values[level].length; box++) {
                System.arraycopy(equation.unknowns()[level][box], 0, values[level][box], 0, values[level][box].length);
            }
        }
    }

    private Iteration solver(int component, double step) {
        if (step != solversStep) {
            solvers.clear();
            components.forEach(each -> solvers.add(each.solver.apply(1 / (Ark4.DIAGONAL * step))));
            solversStep = step;
        }
        return solvers.get(component);
    }

    private void combine(
            int component,
            double[][][] start,
            double step,
            double[] ofExplicit,
            double[] ofImplicit,
            double[][][] target) {
        volumes.cells().forEach(span -> {
            Volumes.copy(span, start, target);
            for (int number = 0; number < ofExplicit.length; number++) {
                volumes.add(span, step * ofExplicit[number], explicit[component][number], target);
                if (implicit[component].length > 0) {
                    volumes.add(span, step * ofImplicit[number], implicit[component][number], target);
                }
            }
        });
    }

    private void sampleSources(double time) {
        for (int component = 0; component < sources.length && time != sourcesAt; component++) {
            Averages source = components.get(component).source;
            if (source.changes() || Double.isNaN(sourcesAt)) {
                volumes.sample("the source", source, Sampling.CELLS, time, false, sources[component]);
            }
        }
        sourcesAt = time;
    }
}
