package org.ghostwright;

import java.util.List;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.SharedPoints;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.transfer.HierarchyAverage;
import org.ghostwright.internal.transfer.HierarchyAverage.Order;

/**
 * A plan that sets every covered cell to the mean of its children, from the finest level down. For cell averages this
 * is exact; for point values it is of second order. A face or an edge gets the mean of the fine ones that make it up, also on
 * the border of the finer level, and a node the value of the fine node in its place. In curved coordinates, averages
 * count with their true volumes or areas, so a plan serves only one kind of values there.
 */
public final class AverageDown {
    private final Hierarchy hierarchy;
    private final List<Centring> centrings;
    private final int ghosts;
    private final Values values;
    private final Order order;
    private final Turns turns;
    private final List<HierarchyAverage> plans;

    /** For each field and level, the plan that gives shared faces, edges and nodes one value. */
    private final List<List<CopyPlan>> agreements;

    private AverageDown(Bundle bundle, Order order, Engine engine) {
        Field like = bundle.first();
        hierarchy = like.hierarchy();
        turns = new Turns("this average-down", hierarchy.domain().ranks());
        this.order = order;
        centrings = bundle.centrings();
        if (order == Order.THIRD) {
            like.require(Centring.CELL, "the quadratic restriction");
        }
        ghosts = like.ghosts();
        values = like.values();
        plans = bundle.shapes().stream()
                .map(shape -> new HierarchyAverage(shape, order.suiting(values == Values.AVERAGE), engine.machine()))
                .toList();
        agreements = bundle.shapes().stream()
                .map(shape -> shape.levels().stream()
                        .filter(level -> bundle.isStaggered())
                        .map(level -> SharedPoints.agreement(level, engine.machine()))
                        .toList())
                .toList();
    }

    /** Plans on the shared engine. */
    public static AverageDown plan(Field like) {
        return plan(like, Engine.shared());
    }

    /** Plans for every field with the mesh, the centring and the ghost width of the given one. */
    public static AverageDown plan(Field like, Engine engine) {
        return plan(like, Order.SECOND, engine);
    }

    /** The same for vectors. */
    public static AverageDown plan(VectorField like, Engine engine) {
        return plan(like.bundle(), Order.SECOND, engine);
    }

    static AverageDown plan(Field like, Order order, Engine engine) {
        return plan(Bundle.of(like), order, engine);
    }

    static AverageDown plan(Bundle like, Order order, Engine engine) {
        return new AverageDown(like, order, engine);
    }

    /** Averages every component down. */
    public void run(Field field) {
        run(Bundle.of(field));
    }

    public void run(VectorField vector) {
        run(vector.bundle());
    }

    /** Averages one level onto the one below, as a scheme does when that level has caught up in time. */
    public void run(Field field, int fineLevel) {
        Checks.range("the fine level", fineLevel, 1, hierarchy.levels().size() - 1);
        run(Bundle.of(field), fineLevel, fineLevel);
    }

    void run(Bundle bundle) {
        run(bundle, hierarchy.levels().size() - 1, 1);
    }

    private void run(Bundle bundle, int finest, int last) {
        Field field = bundle.first();
        if (order == Order.THIRD) {
            field.require(Values.POINT, "the quadratic restriction");
        }
        if (hierarchy.domain().coordinates() != Domain.Coordinates.CARTESIAN) {
            bundle.require(centrings, values, "this average-down in curved coordinates");
        }
        bundle.require(centrings, "this average-down");
        field.requireShape(hierarchy, ghosts, "this average-down");
        turns.take();
        try {
            for (int component = 0; component < field.names().size(); component++) {
                for (int axis = 0; axis < plans.size(); axis++) {
                    HierarchyData data = bundle.fields().get(axis).data(component);
                    CopyPlan.copy(agreements.get(axis), data, data);
                    for (int level = finest; level >= last; level--) {
                        plans.get(axis).run(data, level);
                    }
                }
            }
        } finally {
            turns.release();
        }
    }

    @Override
    public String toString() {
        return "average-down of " + centrings + " on " + hierarchy;
    }
}
