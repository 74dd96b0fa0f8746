package org.ghostwright;

import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.immersed.NodeCycle;
import org.ghostwright.internal.immersed.NodeSolution;
import org.ghostwright.internal.multigrid.Iteration;
import org.ghostwright.internal.multigrid.Settings;

/** The equations of an {@link InterfaceProblem} on its nodes, and after a solve their solution. */
public final class InterfaceSolver {
    private final Hierarchy hierarchy;
    private final Engine engine;
    private final NodeSolution solution;
    private final Settings settings;
    private final Iteration iteration;
    private final Turns turns;

    InterfaceSolver(NodeCycle cycle, NodeSolution solution, Settings settings, Engine engine) {
        hierarchy = cycle.mesh();
        turns = new Turns("this interface solver", hierarchy.domain().ranks());
        this.engine = engine;
        this.solution = solution;
        this.settings = settings;
        iteration = new Iteration(cycle, settings, engine.machine());
    }

    /** Returns the cells whose corners are the nodes. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns the number of nodes that are not on a wall. */
    public int unknowns() {
        return solution.unknowns();
    }

    /**
     * Solves from zero.
     *
     * @throws NotConvergedException if the residual reaches neither the tolerance nor round-off
     */
    public SolveReport solve(Multigrid.Listener listener) {
        turns.take();
        try {
            return SolveReport.of(iteration.solve(() -> false, listener::cycleDone), settings);
        } finally {
            turns.release();
        }
    }

    /** Returns x and y of each node in turn. */
    public double[] points() {
        return solution.points();
    }

    /** Returns the solution at each node. One that lies on the interface has the negative side's. */
    public double[] values() {
        turns.take();
        try {
            return solution.values();
        } finally {
            turns.release();
        }
    }

    /** Returns the largest error at a node. */
    public double errorAgainst(SpatialFunction exact) {
        return solution.largestError(values(), exact);
    }

    /** Returns the solution at the cells' centres, to the same order, as a field to write, sample or plot. */
    public Field field(String name) {
        Field field = Field.of(hierarchy, Values.POINT, name);
        turns.take();
        try {
            solution.toCentres(field);
        } finally {
            turns.release();
        }
        AverageDown.plan(field, engine).run(field);
        return field;
    }

    @Override
    public String toString() {
        return "interface solver on " + hierarchy;
    }
}
