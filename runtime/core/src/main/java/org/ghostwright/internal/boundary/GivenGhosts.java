package org.ghostwright.internal.boundary;

import java.util.function.BiConsumer;
import org.ghostwright.Level;
import org.ghostwright.Place;
import org.ghostwright.internal.mesh.Cursor;

/** One thread's means of finding a ghost cell from a function of the user's. */
final class GivenGhosts {
    private final BiConsumer<Place, double[]> function;
    private final Cursor cursor;
    private final WallTime when;
    private final double[] nodes;
    private final int dimension;
    private final double[] state;

    /** By component and time. */
    private final double[][] samples;

    /** Takes the two nodes of a Gauss rule for averages, or the centre for point values. */
    GivenGhosts(WallRule.Given rule, Level level, int axis, WallTime when, double[] nodes, int components) {
        function = rule.function();
        cursor = new Cursor(level, axis, 0);
        this.when = when;
        this.nodes = nodes;
        dimension = level.indexSpace().dimension();
        state = new double[components];
        samples = new double[components][when.times().length];
    }

    /** Turns the state of the mirrored cell into that of a ghost cell. A function that reads no time or place is called once. */
    void find(int i, int j, int k, double[] values) {
        cursor.moveTo(i, j, k);
        sample(when.own(), values);
        boolean changes = cursor.timeRead();
        for (int time = 0; time < when.times().length && changes; time++) {
            if (time != when.own()) {
                sample(time, values);
            }
        }
        for (int component = 0; component < values.length; component++) {
            values[component] =
                    changes ? when.value().applyAsDouble(samples[component]) : samples[component][when.own()];
        }
    }

    private void sample(int time, double[] mirrored) {
        cursor.setTime(when.times()[time]);
        int points = nodes.length == 1 ? 1 : 1 << dimension;
        for (int point = 0; point < points && (point == 0 || cursor.placeRead()); point++) {
            for (int axis = 0; axis < dimension; axis++) {
                cursor.offset(axis, nodes[(point >> axis) & 1]);
            }
            System.arraycopy(mirrored, 0, state, 0, state.length);
            function.accept(cursor, state);
            for (int component = 0; component < state.length; component++) {
                double mean = point == 0 ? state[component] : samples[component][time];
                samples[component][time] = mean + (state[component] - mean) / (point + 1);
            }
        }
    }
}
