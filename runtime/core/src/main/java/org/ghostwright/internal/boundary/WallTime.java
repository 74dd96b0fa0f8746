package org.ghostwright.internal.boundary;

import java.util.function.ToDoubleFunction;

/**
 * When a wall's values are taken.
 *
 * @param times those at which a value that changes is sampled
 * @param own the sample that is at the time itself
 * @param value turns the samples into the value
 */
public record WallTime(double[] times, int own, ToDoubleFunction<double[]> value) {
    public static WallTime at(double time) {
        return new WallTime(new double[] {time}, 0, samples -> samples[0]);
    }
}
