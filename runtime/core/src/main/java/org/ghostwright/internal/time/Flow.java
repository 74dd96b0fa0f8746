package org.ghostwright.internal.time;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.data.HierarchyOps;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.operator.Convection;
import org.ghostwright.internal.operator.FaceVelocity;
import org.ghostwright.internal.operator.FiniteVolumes;
import org.jspecify.annotations.Nullable;

/** The velocity on one level at one stage, and the measures of it that limit a step. */
final class Flow {
    final FaceVelocity velocity;
    private final int level;
    private final Level cells;
    private final HierarchyOps ops;

    /** By axis; empty if the unknowns are themselves the velocity. */
    private final List<Quantity> given;

    private final LevelData[] faces;

    /** By axis, the part of a changing velocity that no polynomial through its other samples fits. */
    private final LevelData[] misfit;

    private final boolean changes;
    private final LevelData work;
    private double sampledAt = Double.NaN;
    private double crossingRate;
    private double compression;
    private @Nullable Measures ofPatterns;

    private record Measures(double crossingRate, double compression) {}

    /** Takes whether to find the misfit. */
    Flow(
            Hierarchy mesh,
            int level,
            LevelShape shape,
            FiniteVolumes volumes,
            List<Quantity> given,
            boolean judged,
            HierarchyOps ops) {
        this.level = level;
        this.ops = ops;
        this.given = given;
        cells = mesh.level(level);
        velocity = new FaceVelocity(volumes, given.isEmpty());
        faces = IntStream.range(0, mesh.dimension()).mapToObj(velocity::along).toArray(LevelData[]::new);
        changes = given.stream().anyMatch(Quantity::changes);
        misfit = Stream.generate(shape::allocate)
                .limit(changes && judged ? faces.length : 0)
                .toArray(LevelData[]::new);
        work = shape.allocate();
    }

    /** Returns the most cells that the flow crosses along one axis in unit time. */
    double crossingRate() {
        return crossingRate;
    }

    /** Returns the largest {@code |div v|}, which bounds the rate at which the flow concentrates u. */
    double compression() {
        return compression;
    }

    /** Returns the crossing rate of the misfit, once every stage is sampled. It is large if the velocity jumped. */
    double misfitRate() {
        return rate(misfit);
    }

    /** Returns the most cells that the flow of some unknowns crosses in unit time, summed over the axes. */
    double summedCrossingRate(LevelData[] u) {
        double rate = 0;
        double[] weights = new double[u.length];
        // A sum of magnitudes is the largest of the sums with any signs.
        for (int signs = 0; signs < 1 << (u.length - 1); signs++) {
            for (int axis = 0; axis < u.length; axis++) {
                weights[axis] = (1 - 2 * ((signs >> axis) & 1)) * cells.spacing(0) / cells.spacing(axis);
            }
            ops.combine(level, work, weights, u);
            rate = Math.max(rate, rate(work));
        }
        return rate;
    }

    /** Samples the given velocity. For the misfit it also does at the times between this stage and the last. */
    void sample(LevelTerms.Stage stage) {
        Stages table = stage.table();
        boolean moved = false;
        for (int sample = table.sampleOf(stage.number() - 1) + 1;
                misfit.length > 0 && sample <= table.sampleOf(stage.number());
                sample++) {
            moved |= sampleAt(stage.times()[sample]);
            for (int axis = 0; axis < misfit.length; axis++) {
                ops.combine(
                        level,
                        misfit[axis],
                        new double[] {sample == 0 ? 0 : 1, table.misfit[sample]},
                        misfit[axis],
                        faces[axis]);
            }
        }
        if (sampleAt(stage.time()) || moved) {
            double amplitude = velocity.amplitude();
            if (Double.isNaN(amplitude)) {
                take(measure(faces, faces), 1);
            } else {
                if (ofPatterns == null) {
                    ofPatterns = measure(velocity.patterns(), velocity.patterns());
                }
                take(ofPatterns, Math.abs(amplitude));
            }
        }
    }

    /** Returns whether the faces did not yet hold the velocity of this time. */
    private boolean sampleAt(double time) {
        boolean first = Double.isNaN(sampledAt);
        if (!first && (!changes || time == sampledAt)) {
            return false;
        }
        for (int axis = 0; axis < faces.length; axis++) {
            if (first || given.get(axis).changes()) {
                velocity.sample(axis, given.get(axis), time);
            }
        }
        sampledAt = time;
        return true;
    }

    /** Takes the velocity from the unknowns, whose ghost cells must be filled. The operators are by component. */
    void interpolate(LevelData[] u, List<Convection> operators) {
        for (int axis = 0; axis < u.length; axis++) {
            velocity.interpolate(axis, u[axis], operators.get(axis).conditions());
        }
        for (int axis = 0; axis < u.length; axis++) {
            operators.get(axis).carry(u[axis]);
        }
        take(measure(u, faces), 1);
    }

    private Measures measure(LevelData[] speeds, LevelData[] normal) {
        velocity.divergence(normal, work);
        return new Measures(rate(speeds), ops.level(level).largest(work));
    }

    private void take(Measures measures, double factor) {
        crossingRate = Math.max(
                factor * measures.crossingRate,
                work.layout().transport().max(velocity.atWalls().crossingRate()));
        compression = factor * measures.compression;
    }

    /** Returns the crossing rate of some speeds, by axis. */
    private double rate(LevelData... speeds) {
        double rate = 0;
        for (int axis = 0; axis < speeds.length; axis++) {
            rate = Math.max(rate, ops.level(level).largest(speeds[axis]) / cells.spacing(axis));
        }
        return rate;
    }
}
