package org.ghostwright.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ghostwright.Box;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Patch;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Transfers;
import org.ghostwright.Values;
import org.ghostwright.internal.mesh.Boxes;

/**
 * The diffusing Gaussian of van Hooft's Basilisk page, by backward Euler steps on a fixed tree. Each leaf reads its
 * neighbours on its own level, which at a resolution boundary the transfers supply.
 */
final class TreeDiffusion {
    private static final double VISCOSITY = 0.03;
    private static final double AGE = 1 / (4 * VISCOSITY) - 4;
    private static final double STEP = 5e-4;
    private static final int STEPS = 2000;
    private static final double TOLERANCE = 1e-10;

    /** The leaves of one box. */
    private record Leaves(Patch u, double[] old, double[] next, List<Box> cells, double number) {}

    private final Field u;
    private final Consumer<Field> transfers;
    private final List<Leaves> boxes = new ArrayList<>();

    TreeDiffusion(Hierarchy tree, Transfers transfers, Values values, Engine engine) {
        u = Field.of(tree, values, 1, List.of("u")).fill(exact(tree.dimension(), 0));
        this.transfers = transfers.plan(u, engine);
        for (int level = 0; level < tree.levels().size(); level++) {
            for (int box = 0; box < tree.level(level).boxes().size(); box++) {
                Patch patch = u.patch(0, level, box);
                boxes.add(new Leaves(
                        patch,
                        patch.array().clone(),
                        patch.array().clone(),
                        tree.leaves(level, patch.box()),
                        VISCOSITY * STEP / Math.pow(tree.level(level).spacing(0), 2)));
            }
        }
    }

    static SpatialFunction exact(int dimension, double time) {
        return (x, y, z) -> Math.pow(AGE / (AGE + time), dimension / 2.0)
                * Math.exp(-(x * x + y * y) / (4 * VISCOSITY * (AGE + time)));
    }

    /** Returns the error at the end. The steps are so short that Jacobi's iteration converges in a few sweeps. */
    Field run() {
        for (int step = 0; step < STEPS; step++) {
            boxes.forEach(box -> System.arraycopy(box.u.array(), 0, box.old, 0, box.old.length));
            double change;
            do {
                transfers.accept(u);
                change = boxes.stream().mapToDouble(TreeDiffusion::sweep).max().orElseThrow();
            } while (change > TOLERANCE);
        }
        return u.minus(Field.of(u.hierarchy(), u.values(), "exact")
                .fill(exact(u.hierarchy().dimension(), STEP * STEPS)));
    }

    private static double sweep(Leaves box) {
        double[] values = box.u.array();
        int dimension = box.u.box().dimension();
        double[] change = {0};
        System.arraycopy(values, 0, box.next, 0, values.length);
        box.cells.forEach(cells -> Boxes.forEachRow(cells, (j, k) -> {
            int first = box.u.index(cells.lo(0), j, k);
            for (int at = first; at < first + cells.size(0); at++) {
                double neighbours = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    neighbours += values[at - box.u.stride(axis)] + values[at + box.u.stride(axis)];
                }
                box.next[at] = (box.old[at] + box.number * neighbours) / (1 + 2 * dimension * box.number);
                change[0] = Math.max(change[0], Math.abs(box.next[at] - values[at]));
            }
        }));
        System.arraycopy(box.next, 0, values, 0, values.length);
        return change[0];
    }
}
