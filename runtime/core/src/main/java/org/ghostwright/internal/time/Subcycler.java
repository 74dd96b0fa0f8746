package org.ghostwright.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyOps;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.transfer.FluxRegister;
import org.ghostwright.internal.transfer.HierarchyAverage;
import org.ghostwright.internal.transfer.TimeInterpolation;

/**
 * Steps each level with {@link Rk4}, in the recursion of Berger and Colella (1989). A level finds its four terms. The next one
 * then takes its shorter steps, with ghost cells from those terms. Only then does the level move on, and it is refluxed and
 * averaged down.
 */
public final class Subcycler extends Integrator {
    private final Hierarchy mesh;
    private final LevelTerms equation;
    private final HierarchyOps ops;
    private final HierarchyAverage averageDown;

    /** By level: its steps in one of the base level, and how many of them it has taken. */
    private final long[] steps;

    private final long[] taken;

    // By level. The base has no registers.
    private final List<TimeInterpolation> coarser = new ArrayList<>();
    private final List<List<FluxRegister.Sums>> registers = new ArrayList<>(List.of(List.of()));

    // By component. A level's stage is done before a finer one reads it, so those arrays also hold it at the finer
    // one's times.
    private final HierarchyData[] values;
    private final HierarchyData[] saved;

    /** By stage and component. */
    private final HierarchyData[][] terms = new HierarchyData[Rk4.STAGES][];

    /** Without subcycling, every level takes one step for one of the base. */
    public Subcycler(
            Hierarchy mesh,
            HierarchyShape shape,
            int components,
            LevelTerms equation,
            boolean subcycled,
            Machine machine) {
        this.mesh = mesh;
        this.equation = equation;
        ops = new HierarchyOps(shape, machine);
        averageDown = new HierarchyAverage(shape, machine);
        steps = new long[shape.finest() + 1];
        taken = new long[steps.length];
        steps[0] = 1;
        for (int level = 0; level < steps.length; level++) {
            coarser.add(new TimeInterpolation(shape, equation.ghosts(level), machine.workers()));
            if (level > 0) {
                steps[level] = steps[level - 1]
                        * (subcycled
                                ? Arrays.stream(shape.level(level).ratio())
                                        .max()
                                        .orElseThrow()
                                : 1);
                FluxRegister register = new FluxRegister(shape.level(level).layout(), shape.level(level - 1), machine);
                registers.add(Stream.generate(() -> register.new Sums())
                        .limit(components)
                        .toList());
            }
        }
        values = shape.allocateEach(components);
        saved = shape.allocateEach(components);
        Arrays.setAll(terms, stage -> shape.allocateEach(components));
    }

    @Override
    void adopt(TimeLoop.State state, double time, boolean moved) {
        equation.adopt(state, time, moved);
        Arrays.stream(state.components()).forEach(averageDown::run);
    }

    @Override
    long cellUpdates() {
        return IntStream.range(0, steps.length)
                .mapToLong(level -> steps[level] * mesh.level(level).cells())
                .sum();
    }

    @Override
    boolean advance(TimeLoop.State state, Attempt attempt) {
        HierarchyData[] u = state.components();
        copy(u, saved);
        Arrays.fill(taken, 0);
        equation.beginStep();
        boolean done = false;
        try {
            if (advance(0, u, attempt)) {
                equation.finishStep(state, attempt);
                done = true;
            }
        } finally {
            if (!done) {
                copy(saved, u);
                registers.forEach(level -> level.forEach(FluxRegister.Sums::clear));
            }
        }
        return done;
    }

    private void copy(HierarchyData[] from, HierarchyData[] to) {
        for (int component = 0; component < from.length; component++) {
            ops.copy(from[component], to[component]);
        }
    }

    private boolean advance(int level, HierarchyData[] u, Attempt attempt) {
        double step = attempt.step / steps[level];
        double[] times = attempt.times(Rk4.SAMPLES, taken[level], steps[level]);
        for (int stage = 0; stage < Rk4.STAGES; stage++) {
            double rate = findTerms(new LevelTerms.Stage(level, stage, Rk4.SAMPLES, times), u, attempt);
            if (!attempt.meets(rate / steps[level], stage == 0 && taken[level] == 0)) {
                return false;
            }
        }
        if (level == 0 && !attempt.meetsMisfit(equation.misfitRate(), Rk4.SAMPLES)) {
            return false;
        }
        boolean refined = level + 1 < steps.length;
        for (long count = 0; refined && count < steps[level + 1] / steps[level]; count++) {
            if (!advance(level + 1, u, attempt)) {
                return false;
            }
        }
        for (int component = 0; component < u.length; component++) {
            ops.combine(level, u[component], withFirst(step, Rk4.WEIGHTS), withFirst(u, component));
            if (refined) {
                registers.get(level + 1).get(component).reflux(u[component].level(level));
                averageDown.run(u[component], level + 1);
            }
        }
        taken[level]++;
        return equation.finishLevel(
                level,
                times[times.length - 1],
                HierarchyData.levelOf(u, level),
                rate -> attempt.meets(rate / steps[level], false));
    }

    /** Finds a stage's terms, enters their fluxes in the registers, and returns its crossing rate. */
    private double findTerms(LevelTerms.Stage stage, HierarchyData[] u, Attempt attempt) {
        int level = stage.level();
        double step = attempt.step / steps[level];
        for (int component = 0; component < u.length; component++) {
            HierarchyData[] sources = withFirst(u, component);
            ops.combine(level, values[component], withFirst(step, Rk4.TABLE[stage.number()]), sources);
            for (int below = coarser.get(level).lowestLevel(); below < level; below++) {
                long parts = steps[level] / steps[below];
                double[] weights = Rk4.inShorterStep(
                        attempt.step / steps[below],
                        (double) (taken[level] % parts) / parts,
                        1.0 / parts,
                        stage.number());

                coarser.get(level).sum(below, weights, sources, values[component]);
            }
            equation.ghosts(level).fillWithinWalls(values[component], false);
        }
        double multiple = -step * Rk4.WEIGHTS[stage.number()];
        return equation.evaluate(
                stage,
                HierarchyData.levelOf(values, level),
                HierarchyData.levelOf(terms[stage.number()], level),
                (component, flux) -> {
                    if (level > 0) {
                        registers.get(level).get(component).addFine(flux, multiple);
                    }
                    if (level + 1 < steps.length) {
                        registers.get(level + 1).get(component).addCoarse(flux, multiple);
                    }
                });
    }

    /** Returns the weights of the step's first value and of some of its terms. */
    private static double[] withFirst(double step, double[] shares) {
        double[] weights = new double[1 + shares.length];
        Arrays.setAll(weights, term -> term == 0 ? 1 : step * shares[term - 1]);
        return weights;
    }

    private HierarchyData[] withFirst(HierarchyData[] u, int component) {
        HierarchyData[] all = new HierarchyData[1 + Rk4.STAGES];
        Arrays.setAll(all, term -> (term == 0 ? u : terms[term - 1])[component]);
        return all;
    }
}
