package org.ghostwright.internal.multigrid;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.plan.CopyPlan;
import org.ghostwright.internal.plan.Vectors;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.kernel.internal.Varying;

/** The operator on the boxes of one resolution. */
final class Grid {
    private static final int ROW_ALIGNMENT = 8;
    private static final int LONG_ROW = 32;

    final Layout layout;
    final Frames frames;
    final double[] spacing;
    final Coefficients coefficients;
    /** The positions of this rank's boxes. Only they have boundaries. */
    final int[] own;

    final Boundary[] boundaries;
    final CopyPlan exchange;
    final Machine machine;

    /** The unknowns, right side and boundary terms of one equation on a grid, each by box. */
    record State(double[][] x, double[][] b, double[][] terms) {}

    Grid(
            Layout layout,
            Frames frames,
            double[] spacing,
            Coefficients coefficients,
            Boundary.Rules atCoarseFine,
            Boundary.Rules walls,
            Machine machine) {
        this.layout = layout;
        this.frames = frames;
        this.spacing = spacing;
        this.coefficients = coefficients;
        this.machine = machine;
        own = layout.own();
        CopyPlan.Builder copies = CopyPlan.disjoint(frames, frames);
        boundaries = new Boundary[layout.size()];
        Map<Object, GhostTable> tables = new ConcurrentHashMap<>(boundaries.length);
        Neighbours[] neighbours = new Neighbours[layout.size()];
        machine.workers().forEach(boundaries.length, layout.cells(), (box, worker) -> {
            neighbours[box] = new Neighbours(layout, box);
            if (layout.isHere(box)) {
                // Where beta varies, so do the rules.
                Object shape = coefficients.varying == Varying.NONE ? neighbours[box].shape() : box;
                boundaries[box] = new Boundary(
                        layout.box(box),
                        tables.computeIfAbsent(
                                shape,
                                key -> new GhostTable(
                                        layout,
                                        box,
                                        frames.get(box),
                                        neighbours[box],
                                        atCoarseFine,
                                        walls,
                                        machine.kernels())));
            }
        });
        for (int box = 0; box < boundaries.length; box++) {
            for (Face face : Face.all(layout.dimension())) {
                copies.add(neighbours[box].exchanged(face), box);
            }
        }
        exchange = copies.build(machine);
    }

    /**
     * Returns frames of two phases, with one layer of ghost cells. An array's header takes two doubles, so with two
     * cells before each phase, and padding after it, the long rows of a large array start on vector boundaries.
     */
    static Frames frames(Layout layout) {
        return Frames.of(layout, (box, owner) -> {
            int first = (box.lo(0) & ~1) - 4;
            int length = ((box.hi(0) + 1 - first) / ROW_ALIGNMENT + 1) * ROW_ALIGNMENT;
            return Frame.split(
                    box.size(0) < LONG_ROW ? box.grow(1) : box.grow(1).with(0, first, first + length - 1), owner, 0);
        });
    }

    int dimension() {
        return layout.dimension();
    }

    Vectors vectors() {
        return new Vectors(layout, frames, machine);
    }

    State newState(boolean withWallValues) {
        State state = new State(frames.allocate(), frames.allocate(), new double[layout.size()][]);
        for (int box : own) {
            state.terms[box] = boundaries[box].table.newTerms();
        }
        setWallValues(state, withWallValues);
        return state;
    }

    /** Sets every term to zero, or those at walls to the equation's values. */
    void setWallValues(State state, boolean wanted) {
        for (int box : own) {
            boundaries[box].table.setTerms(state.terms[box], wanted);
        }
    }
}
