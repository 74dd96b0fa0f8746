package org.ghostwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.multigrid.Settings;
import org.ghostwright.internal.transfer.StencilKind;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@code alpha u - div(beta grad u) = rhs} on a hierarchy, to second order in point values or to fourth or sixth
 * order in cell averages, by Thorne's AMR multigrid. A solver is built once and serves any number of right sides, one at a time.
 */
public final class Multigrid {
    /** The order in which Gauss-Seidel visits cells. */
    public enum Ordering {
        RED_BLACK,
        /** Row by row. It uses no vectors, and only one thread in each box. */
        NATURAL
    }

    /** How sweeps use the cache. The choice changes no bit of the result. */
    public enum Blocking {
        /** Each sweep runs over the whole level. */
        NONE,
        /** The sweeps follow each other through skewed blocks. */
        SKEWED,
        /** The correction before them and the residual after them join the same blocks. */
        COMBINED
    }

    /** When cycles are accelerated by a Krylov method, which takes more memory. */
    public enum Krylov {
        NEVER,
        WHEN_SLOW,
        ALWAYS
    }

    /** Hears of a solve's progress. */
    @FunctionalInterface
    public interface Listener {
        /** Is called with 0 for the first guess, and then after each cycle, with the relative residual. */
        void cycleDone(int cycle, double residual);
    }

    private final Hierarchy hierarchy;
    private final Engine engine;
    private final Turns turns;

    /** Null after an update that failed. */
    private @Nullable PlannedSolver planned;

    private volatile int order;

    private Multigrid(Builder builder, Engine engine) {
        this.engine = engine;
        hierarchy = builder.hierarchy;
        turns = new Turns("this solver", hierarchy.domain().ranks());
        planned = new PlannedSolver(hierarchy, builder.operator(), builder.options(), engine);
        order = planned.order();
    }

    /** Starts to describe a solver. Unless told otherwise it solves Poisson's equation with u = 0 on the walls. */
    public static Builder on(Hierarchy hierarchy) {
        return new Builder(hierarchy);
    }

    /** Returns the order of the solutions: the one asked for, or 2 if beta jumps, which no wider stencil follows. */
    public int order() {
        return order;
    }

    /**
     * Makes this the solver that a builder would now build, at a fraction of the cost. Its plans and arrays stay, unless
     * the options differ or the equation changes its kind: a coefficient begins or ceases to be a constant, the problem to
     * be singular, or above second order beta to jump; or the ratio of the axes' betas changes. Fields are read again, and so is a function in a new {@link
     * Coefficient}.
     *
     * @throws BadInputException if the builder is for another hierarchy, or as {@link Builder#build(Engine)} does. After
     *     a bad coefficient the solver serves nothing until an update succeeds.
     */
    public void update(Builder builder) {
        if (!builder.hierarchy.sameBoxes(hierarchy)
                || !builder.hierarchy.domain().equals(hierarchy.domain())) {
            throw new BadInputException("a solver keeps its mesh, but this builder is for another; build a new solver");
        }
        turns.take();
        try {
            planned = changedInPlace(builder);
            if (planned == null) {
                planned = new PlannedSolver(hierarchy, builder.operator(), builder.options(), engine);
            }
            order = planned.order();
        } finally {
            turns.release();
        }
    }

    /** If this fails, nothing holds the old solver any more, so its memory is free for a new one. */
    private @Nullable PlannedSolver changedInPlace(Builder builder) {
        PlannedSolver old = planned;
        planned = null;
        return old != null && old.changeTo(builder.operator(), builder.options()) ? old : null;
    }

    /** Does {@link #solve(Field, Field, Listener)} without a listener. */
    public SolveReport solve(Field rhs, Field solution) {
        return solve(rhs, solution, (cycle, residual) -> {});
    }

    /**
     * Solves for one right side. Both fields hold one component of the values that the order takes, on the solver's hierarchy.
     *
     * @param solution the first guess, and then the result; its covered cells get the means of their children
     * @throws BadInputException if a value is not finite; the message gives its place
     * @throws NotConvergedException if the residual reaches neither the tolerance nor round-off
     */
    public SolveReport solve(Field rhs, Field solution, Listener listener) {
        return inTurn(solver -> solver.solve(rhs, solution, listener::cycleDone));
    }

    /**
     * Sets a field to {@code alpha u - div(beta grad u)}, and returns it. This is the operator that {@link #solve} inverts,
     * with the values on the walls. Here and in the next three methods, only the leaves of u are read, all fields hold the
     * values that the order takes, and what is covered gets the mean of what covers it.
     */
    public Field apply(Field u, Field result) {
        return inTurn(solver -> solver.derived().apply(u, result));
    }

    /** Sets a field to a right side less the {@link #apply operator} on u, and returns it. */
    public Field residual(Field rhs, Field u, Field result) {
        return inTurn(solver -> solver.derived().residual(rhs, u, result));
    }

    /**
     * Sets a vector on the faces to {@code -beta grad u}, and returns it. These are the solver's own fluxes: they match
     * across levels, and their divergence is the {@link #apply operator} without alpha.
     */
    public VectorField fluxes(Field u, VectorField result) {
        return inTurn(solver -> solver.derived().fluxes(u, result));
    }

    /** Sets a field with a component for each axis to the gradient of u in the cells, and returns it. */
    public Field gradient(Field u, Field result) {
        return inTurn(solver -> solver.derived().gradient(u, result));
    }

    /** Does {@link #project(VectorField, Field, Listener)} without a listener. */
    public SolveReport project(VectorField velocity, Field potential) {
        return project(velocity, potential, (cycle, residual) -> {});
    }

    /**
     * Subtracts {@code beta grad potential} from a velocity on the faces, so that its divergence falls to the tolerance in every
     * leaf. Beta is one over the density, and alpha must be 0. A Neumann wall of 0 keeps the flow through it, and a Dirichlet
     * wall lets that change.
     *
     * @param potential the first guess, and then the result
     * @throws BadInputException if no wall lets the flow change, and more enters than leaves; the velocity then stays as it was
     */
    public SolveReport project(VectorField velocity, Field potential, Listener listener) {
        return inTurn(solver -> solver.projection().run(velocity, potential, listener::cycleDone));
    }

    boolean betaJumps() {
        return inTurn(PlannedSolver::betaJumps);
    }

    private <T> T inTurn(Function<PlannedSolver, T> work) {
        turns.take();
        try {
            if (planned == null) {
                throw new IllegalStateException("this solver has no equation, because its last update failed");
            }
            return work.apply(planned);
        } finally {
            turns.release();
        }
    }

    /** The equation and the options of a solver. */
    public static final class Builder {
        private static final int MAX_CYCLES = 100_000;
        private static final int MAX_SWEEPS = 32;

        private final Hierarchy hierarchy;
        private final List<Wall> walls = Operator.defaultWalls();
        private Coefficient alpha = Coefficient.of(0);
        private List<Coefficient> betas = List.of(Coefficient.of(1));
        private int order = 2;
        private StencilKind stencil = StencilKind.SYMMETRIC;
        private double tolerance = 1e-10;
        private boolean stopAtDiscretisationError;
        private int maxCycles = 100;
        private int preSweeps = 0;
        private int postSweeps = 4;
        private Ordering ordering = Ordering.RED_BLACK;
        private Blocking blocking = Blocking.COMBINED;
        private boolean fullMultigrid = true;
        private Krylov krylov = Krylov.WHEN_SLOW;

        private Builder(Hierarchy hierarchy) {
            this.hierarchy = hierarchy;
        }

        /** Sets the order: 2 for point values, which is the default, or 4 or 6 for cell averages; see {@link Multigrid#order}. */
        public Builder order(int value) {
            if (value != 2 && value != 4 && value != 6) {
                throw new BadInputException("the order must be 2, 4 or 6, but is " + value);
            }
            if (value > 2) {
                hierarchy.domain().requireCartesian("order " + value);
                Operator.requireOneRatioPerLevel(hierarchy, "order " + value);
            }
            order = value;
            return this;
        }

        /** Sets the stencil that interpolates ghost cells at order 4 or 6, by its name in {@link Interpolation#withStencil}. */
        public Builder stencil(String name) {
            stencil = StencilKind.parse(name);
            return this;
        }

        /** Sets alpha. The default is 0. */
        public Builder alpha(Coefficient value) {
            alpha = value;
            return this;
        }

        /** Sets beta, which must be positive. The default is 1. */
        public Builder beta(Coefficient value) {
            betas = List.of(value);
            return this;
        }

        /** Sets a beta for each axis, which multiplies the derivative along it. */
        public Builder beta(Coefficient... byAxis) {
            if (byAxis.length != hierarchy.dimension()) {
                throw new BadInputException(
                        "beta has " + byAxis.length + " entries, but the mesh has " + hierarchy.dimension() + " axes");
            }
            betas = List.of(byAxis);
            return this;
        }

        /** Sets the condition on every wall. The domain's periodic axes have none, and the side at r = 0 is none. */
        public Builder walls(Wall wall) {
            Collections.fill(walls, wall.steady());
            return this;
        }

        /**
         * Sets the condition at one end of an axis.
         *
         * @throws BadInputException if that is at r = 0, and the wall is not a Neumann wall of 0
         */
        public Builder wall(int axis, Wall.Side side, Wall wall) {
            if (axis == 0 && side == Wall.Side.LOW && hasAxis() && !wall.isInsulating()) {
                throw new BadInputException("in " + hierarchy.domain().coordinates()
                        + " coordinates the side at r = 0 is no wall, and takes no condition but a Neumann wall of 0");
            }
            walls.set(Operator.wallNumber(hierarchy.domain(), axis, side), wall.steady());
            return this;
        }

        /** Sets the relative residual at which to stop; see {@link SolveReport}. The default is 1e-10. */
        public Builder tolerance(double value) {
            tolerance = Checks.tolerance(value);
            return this;
        }

        /**
         * Sets whether a solve also stops once its algebraic error is below a tenth of the discretisation error, which it
         * estimates on cells of twice the width. Where there is no sound estimate, as when beta jumps or the scheme is
         * exact, it goes on to the tolerance. {@link SolveReport#discretisationError} tells which happened. By default it
         * does not.
         */
        public Builder stopAtDiscretisationError(boolean wanted) {
            stopAtDiscretisationError = wanted;
            return this;
        }

        /** Sets the number of cycles after which a solve fails. The default is 100. */
        public Builder maxCycles(int count) {
            maxCycles = Checks.range("the most cycles", count, 1, MAX_CYCLES);
            return this;
        }

        /**
         * Sets the sweeps before and after the coarse correction. The default is 0 and 4. Levels of ratio 3 or more take
         * proportionally more.
         */
        public Builder sweeps(int before, int after) {
            preSweeps = Checks.range("the sweeps before the correction", before, 0, MAX_SWEEPS);
            postSweeps = Checks.range("the sweeps after the correction", after, 1, MAX_SWEEPS);
            return this;
        }

        /** The default is {@link Ordering#RED_BLACK}. */
        public Builder ordering(Ordering value) {
            ordering = value;
            return this;
        }

        /** The default is {@link Blocking#COMBINED}. */
        public Builder blocking(Blocking value) {
            blocking = value;
            return this;
        }

        /** Sets whether the first cycle from a zero guess is a full multigrid cycle. By default it is. */
        public Builder fullMultigrid(boolean wanted) {
            fullMultigrid = wanted;
            return this;
        }

        /** The default is {@link Krylov#WHEN_SLOW}. */
        public Builder krylov(Krylov value) {
            krylov = value;
            return this;
        }

        /** Sets the solver up on the shared engine. */
        public Multigrid build() {
            return build(Engine.shared());
        }

        /**
         * Sets the solver up.
         *
         * @throws BadInputException if a coefficient is not finite, or beta is not positive; the message gives the place
         */
        public Multigrid build(Engine engine) {
            return new Multigrid(this, engine);
        }

        @Override
        public String toString() {
            return "multigrid builder of order " + order + " on " + hierarchy;
        }

        private boolean hasAxis() {
            return hierarchy.level(0).layout().metric().hasAxis();
        }

        private Operator operator() {
            List<Wall> sides = new ArrayList<>(walls);
            if (hasAxis()) {
                sides.set(0, Wall.neumann(Coefficient.of(0)));
            }
            return new Operator(alpha, betas, List.copyOf(sides));
        }

        PlannedSolver.Options options() {
            if (order == 2 && !stencil.equals(StencilKind.SYMMETRIC)) {
                throw new BadInputException("a choice of stencil needs order 4 or 6, but the order is 2");
            }
            return new PlannedSolver.Options(order, stencil, stopAtDiscretisationError, settings());
        }

        private Settings settings() {
            return new Settings(
                    tolerance,
                    maxCycles,
                    preSweeps,
                    postSweeps,
                    ordering == Ordering.RED_BLACK,
                    Settings.Blocking.valueOf(blocking.name()),
                    fullMultigrid,
                    Settings.Krylov.valueOf(krylov.name()));
        }
    }

    @Override
    public String toString() {
        return "multigrid of order " + order + " on " + hierarchy;
    }
}
