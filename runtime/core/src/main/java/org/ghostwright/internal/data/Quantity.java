package org.ghostwright.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Places;
import org.ghostwright.internal.mesh.Region;

/**
 * A coefficient of an equation as a solver reads it on its own mesh. Whether it gives point values or averages is settled
 * when it is made.
 */
public interface Quantity {
    /**
     * Fills a region of cells or faces, in any storage order. The region lies past no wall. Unless the quantity is a
     * {@link #function}, it lies in or just beside the box that it names, which is one of this rank's.
     */
    void fill(int level, Region region, Centring centring, double time, Frame frame, double[] target);

    /**
     * Does {@link #fill} in plain rows, and checks the values.
     *
     * @throws BadInputException if one is not finite; the message gives the name and the place
     */
    default void fillFinite(
            String name,
            Hierarchy mesh,
            int level,
            Region region,
            Centring centring,
            double time,
            Frame frame,
            double[] target) {
        fill(level, region, centring, time, frame, target);
        Box box = region.box();
        Boxes.forEachRow(box, (j, k) -> {
            int first = frame.number(box.lo(0), j, k);
            for (int i = 0; i < box.size(0); i++) {
                double value = target[frame.index(first + i)];
                if (!Double.isFinite(value)) {
                    throw new BadInputException(name + " is " + value + " near "
                            + Places.name(mesh, level, centring.normal(), box.lo(0) + i, j, k));
                }
            }
        });
    }

    /** Returns the value if it is the same everywhere. */
    default OptionalDouble constant() {
        return OptionalDouble.empty();
    }

    /** Returns whether it depends on the time. */
    default boolean changes() {
        return false;
    }

    /** Returns the steady quantity that this one is at a time. */
    default Quantity at(double time) {
        return this;
    }

    /** Returns it at the time 0, if every rank can evaluate it anywhere. */
    default Optional<SpatialFunction> function() {
        return Optional.empty();
    }

    /** Returns this quantity plus a multiple of another. */
    default Quantity plus(double weight, Quantity other) {
        return constant().isPresent() && other.constant().isPresent()
                ? new Constant(
                        constant().getAsDouble() + weight * other.constant().getAsDouble())
                : new Sum(this, weight, other);
    }

    /** The same everywhere. */
    record Constant(double value) implements Quantity {
        @Override
        public void fill(int level, Region region, Centring centring, double time, Frame frame, double[] target) {
            Box box = region.box();
            Boxes.forEachRow(box, (j, k) -> {
                for (int phase = 0; phase < frame.phases(); phase++) {
                    int at = frame.index(box.lo(0) + phase, j, k);
                    int count = frame.cellsInPhase(box.size(0), phase);
                    if (count > 0) {
                        Arrays.fill(target, at, at + count, value);
                    }
                }
            });
        }

        @Override
        public OptionalDouble constant() {
            return OptionalDouble.of(value);
        }

        @Override
        public Optional<SpatialFunction> function() {
            return Optional.of((x, y, z) -> value);
        }
    }

    /** A function for each time. Past a periodic edge it is taken from the other side, so that a face has one value. */
    record OfFunction(
            Hierarchy mesh, Values values, DoubleFunction<SpatialFunction> atTime, boolean changes, Kernels kernels)
            implements Quantity {
        @Override
        public void fill(int level, Region region, Centring centring, double time, Frame frame, double[] target) {
            if (frame.phases() > 1) {
                Frame rows = new Frame(region.box());
                double[] inRows = rows.allocate();
                fill(level, region, centring, time, rows, inRows);
                new BoxCopy(rows, region.box(), frame, region.box()).run(inRows, target, false);
                return;
            }
            int normal = centring.normal();
            Box space = mesh.level(level).indexSpace();
            Box whole = normal >= 0 && mesh.domain().isPeriodic(normal) ? space : centring.pointsOf(space);
            Quadrature quadrature = new Quadrature(mesh.level(level), values == Values.AVERAGE, normal, kernels);
            for (Layout.Overlap image :
                    new Layout(space, mesh.domain()::isPeriodic, List.of(whole)).overlaps(region.box())) {
                quadrature.fill(atTime.apply(time), image.source(), frame, frame.index(image.part()), target);
            }
        }

        @Override
        public Optional<SpatialFunction> function() {
            return Optional.of(atTime.apply(0));
        }

        @Override
        public Quantity at(double time) {
            return new OfFunction(mesh, values, any -> atTime.apply(time), false, kernels);
        }
    }

    /** A steady pattern times a function of the time. */
    record Scaled(Quantity pattern, DoubleUnaryOperator amplitude) implements Quantity {
        @Override
        public void fill(int level, Region region, Centring centring, double time, Frame frame, double[] target) {
            at(time).fill(level, region, centring, time, frame, target);
        }

        @Override
        public boolean changes() {
            return true;
        }

        @Override
        public Quantity at(double time) {
            return new Sum(new Constant(0), amplitude.applyAsDouble(time), pattern);
        }

        @Override
        public Optional<SpatialFunction> function() {
            return at(0).function();
        }
    }

    /** One quantity plus a multiple of another. */
    record Sum(Quantity first, double weight, Quantity second) implements Quantity {
        @Override
        public void fill(int level, Region region, Centring centring, double time, Frame frame, double[] target) {
            Frame own = new Frame(region.box());
            double[] added = own.allocate();
            first.fill(level, region, centring, time, frame, target);
            second.fill(level, region, centring, time, own, added);
            Boxes.forEachCell(
                    region.box(), (i, j, k) -> target[frame.index(i, j, k)] += weight * added[own.index(i, j, k)]);
        }

        @Override
        public boolean changes() {
            return first.changes() || second.changes();
        }

        @Override
        public Quantity at(double time) {
            return new Sum(first.at(time), weight, second.at(time));
        }

        @Override
        public Optional<SpatialFunction> function() {
            return first.function()
                    .flatMap(f -> second.function().map(g -> (x, y, z) -> f.at(x, y, z) + weight * g.at(x, y, z)));
        }
    }
}
