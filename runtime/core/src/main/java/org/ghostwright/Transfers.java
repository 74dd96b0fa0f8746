package org.ghostwright;

import java.util.function.Consumer;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.transfer.HierarchyAverage.Order;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.WaveletEstimate;

/** A restriction, which gives covered cells their values, with the prolongation that gives fine cells theirs. Immutable. */
public final class Transfers {
    /** The mean of the children, with multilinear prolongation. For point values; exact for linear fields. */
    public static final Transfers LINEAR = new Transfers(Interpolation.ofWholeNeighbourhood(1), Order.SECOND);

    /**
     * The least-squares quadratics of van Hooft's Basilisk page, with restriction from leaves only. For point values at
     * ratio 2; exact for quadratics.
     */
    public static final Transfers QUADRATIC = new Transfers(Interpolation.ofWholeNeighbourhood(2), Order.THIRD);

    private final Interpolation prolongation;
    private final Order order;

    private Transfers(Interpolation prolongation, Order order) {
        this.prolongation = prolongation;
        this.order = order;
    }

    /** Returns the mean of the children with a polynomial interpolation. For cell averages both conserve. */
    public static Transfers of(Interpolation interpolation) {
        return new Transfers(interpolation, Order.SECOND);
    }

    /** Returns a plan that restricts a field of this shape, from the finest level down, and then fills its ghost cells. */
    public Consumer<Field> plan(Field like, Engine engine) {
        return restriction(like, engine).andThen(GhostFill.plan(like, prolongation, engine)::run);
    }

    Consumer<Field> restriction(Field like, Engine engine) {
        return AverageDown.plan(like, order, engine)::run;
    }

    void restrict(Bundle fields, Engine engine) {
        AverageDown.plan(fields, order, engine).run(fields);
    }

    /** A prolongation that is only for point values takes averages as such. */
    WaveletEstimate wavelets(Field like, Machine machine) {
        Memory.require(like.hierarchy(), like.names().size() + 3, "the wavelet estimate");
        Values values = prolongation.suits(like.values()) ? like.values() : Values.POINT;
        return new WaveletEstimate(like.shape(), order, new InterpolationContext(prolongation.scheme(values), machine));
    }

    Transfers bounded() {
        return new Transfers(prolongation.bounded(), order);
    }

    Interpolation prolongation() {
        return prolongation;
    }

    @Override
    public String toString() {
        return (order == Order.THIRD ? "quadratic restriction" : "the mean of the children") + ", with " + prolongation;
    }
}
