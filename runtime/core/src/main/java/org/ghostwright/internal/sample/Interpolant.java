package org.ghostwright.internal.sample;

/** A field as a function of the distances from the domain's low sides. */
public sealed interface Interpolant permits Continuous, Piecewise {
    double at(double x, double y, double z);

    /** Stores the value of each point, and empties the batch. */
    default void sample(Batch batch, double[] values) {
        for (int point = 0; point < batch.count; point++) {
            values[batch.targets[point]] = at(batch.x[point], batch.y[point], batch.z[point]);
        }
        batch.count = 0;
    }
}
