package org.ghostwright.internal.multigrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ghostwright.BadInputException;
import org.ghostwright.Multigrid;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Places;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.plan.Source;
import org.ghostwright.internal.plan.Vectors;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/** Cycles until the residual is small, and decides when to accelerate and when to stop. */
public final class Iteration {
    /** A cycle that leaves more of the residual than this calls for Krylov acceleration. */
    private static final double SLOW = 0.3;

    /** The residual that rounding the solution can cause, relative to the largest diagonal term. */
    private static final double ROUND_OFF = 4 * Math.ulp(1.0);

    /** How a solve ended. */
    public enum Ending {
        TOLERANCE,
        ROUND_OFF,
        FAILURE
    }

    /** The residuals are relative, and the first is that of the guess. */
    public record Outcome(
            Ending ending, double[] residuals, double meanRemoved, boolean singular, boolean accelerated) {}

    private final Cycling equation;
    private final Settings settings;
    private final Workers workers;
    private final List<Vectors> vectors;
    private final double[][][] unknowns;
    private final double[][][] rightSide;
    private final double[] history;
    private @Nullable Anderson anderson;

    public Iteration(Cycling equation, Settings settings, Machine machine) {
        this.equation = equation;
        this.settings = settings;
        workers = machine.workers();
        vectors = Vectors.of(equation.shape(), machine);
        unknowns = equation.unknowns();
        rightSide = equation.rightSide();
        history = new double[settings.maxCycles() + 1];
    }

    public Cycling equation() {
        return equation;
    }

    /** Solves an equation that is not singular from the guess in the unknowns, which stands in for the zero guess. */
    public Outcome improve() {
        double norm = equation.residual();
        equation.averageDown(rightSide);
        double reference = Math.max(Vectors.largest(vectors, rightSide), norm);
        history[0] = norm == 0 ? 0 : norm / reference;
        return iterate(reference, true, 0, (cycle, residual) -> {});
    }

    /**
     * Solves.
     *
     * @param loadGuess puts the first guess in the unknowns, or returns false if it is zero
     */
    public Outcome solve(BooleanSupplier loadGuess, Multigrid.Listener listener) {
        double reference = checkedNorm("the right side", rightSide);
        Arrays.stream(unknowns).forEach(Vectors::clear);
        double norm = equation.residual();
        reference = Math.max(reference, norm);
        double mean = equation.isSingular() ? equation.meanResidual() : 0;
        boolean guessed = reference > 0 && loadGuess.getAsBoolean();
        if (guessed) {
            checkedNorm("the first guess", unknowns);
        }
        if (mean != 0) {
            addConstant(-mean, rightSide);
        }
        if (guessed || mean != 0) {
            norm = equation.residual();
        }
        history[0] = norm == 0 ? 0 : norm / reference;
        Outcome outcome =
                iterate(reference, guessed, Math.abs(mean) > settings.tolerance() * reference ? mean : 0, listener);
        equation.averageDown(unknowns);
        if (equation.isSingular()) {
            addConstant(-vectors.get(0).mean(unknowns[0]), unknowns);
        }
        return outcome;
    }

    private Outcome iterate(double reference, boolean guessed, double mean, Multigrid.Listener listener) {
        Anderson accelerator = null;
        for (int cycle = 0; ; cycle++) {
            double residual = history[cycle];
            listener.cycleDone(cycle, residual);
            boolean slow = cycle > 1 && residual > SLOW * history[cycle - 1];
            boolean stalled = cycle == 0 ? guessed : (cycle > 1 || guessed) && residual > 0.5 * history[cycle - 1];
            Ending ending = residual <= settings.tolerance()
                    ? Ending.TOLERANCE
                    : !Double.isFinite(residual)
                            ? Ending.FAILURE
                            : stalled && residual * reference <= ROUND_OFF * equation.largestTerm()
                                    ? Ending.ROUND_OFF
                                    : cycle == settings.maxCycles() ? Ending.FAILURE : null;
            if (ending != null) {
                return new Outcome(
                        ending, Arrays.copyOf(history, cycle + 1), mean, equation.isSingular(), accelerator != null);
            }
            boolean full = cycle == 0 && !guessed && settings.fullMultigrid();
            if (accelerator == null
                    && !full
                    && (settings.krylov() == Multigrid.Krylov.ALWAYS
                            || (settings.krylov() == Multigrid.Krylov.WHEN_SLOW && slow))) {
                accelerator = accelerator();
            }
            double norm = full ? equation.fullCycle() : equation.cycle();
            if (accelerator != null && norm > settings.tolerance() * reference) {
                accelerator.improve();
                norm = equation.residual();
            }
            history[cycle + 1] = norm / reference;
        }
    }

    /** Its memory is taken only by the problems that need it. */
    private Anderson accelerator() {
        if (anderson == null) {
            anderson = new Anderson(equation.shape(), unknowns, workers);
        }
        anderson.restart();
        return anderson;
    }

    private void addConstant(double value, double[][][] arrays) {
        for (int level = 0; level < arrays.length; level++) {
            vectors.get(level).addConstant(value, arrays[level]);
        }
    }

    /** Averages down, since what covered cells hold does not count, and returns the largest magnitude. */
    private double checkedNorm(String name, double[][][] arrays) {
        equation.averageDown(arrays);
        double norm = 0;
        for (int level = arrays.length - 1; level >= 0; level--) {
            norm = Math.max(norm, vectors.get(level).largest(arrays[level]));
            if (!Double.isFinite(norm)) {
                refuse(name, level, arrays[level]);
            }
        }
        return norm;
    }

    private void refuse(String name, int level, double[][] arrays) {
        Source.Tier tier = equation.shape().level(level);
        tier.layout().transport().together(() -> {
            for (Region region : Region.own(tier.layout())) {
                Boxes.forEachCell(region.box(), (i, j, k) -> {
                    double value = arrays[region.array()][
                            tier.frames().get(region.array()).index(i, j, k)];
                    if (!Double.isFinite(value)) {
                        throw new BadInputException(name + " is " + value + " at "
                                + Places.name(equation.mesh(), level, Sampled.CENTRE, i, j, k));
                    }
                });
            }
        });
    }
}
