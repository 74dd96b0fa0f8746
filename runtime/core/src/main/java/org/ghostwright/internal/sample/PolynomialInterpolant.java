package org.ghostwright.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * In each leaf, the polynomial of Zhang's centred stencil, evaluated in Newton's form. Faces, edges and nodes take the tensor
 * stencil, which meets the values on all of the leaf's borders.
 */
public final class PolynomialInterpolant extends Interpolant {
    /** A thread's values on the stencil, its basis polynomials by axis and order, its cell, and that cell's level and box. */
    private record Work(double[] table, double[][] basis, int[] base, int[] leaf) {}

    private final Hierarchy mesh;
    private final HierarchyData data;
    private final int size;
    private final double[][][] newton = new double[3][][];

    /** By axis: a position in cells, plus this, has as its floor the index at which the stencil is based. */
    private final double[] toBase = new double[3];

    /** By axis: how far past a cell's low side its value sits. */
    private final double[] places = new double[3];
    /** The orders along each axis, from the last in the table to the first. */
    private final int[][] orders;

    private final int[] strides;
    private final ThreadLocal<Work> work;

    /**
     * The field must have its ghost cells filled, for half the degree rounded up.
     *
     * @param betweenPoints whether a polynomial holds from one value's place to the next, and not within a cell
     */
    public PolynomialInterpolant(
            Hierarchy mesh, HierarchyData data, boolean averages, int degree, boolean betweenPoints, Kernels kernels) {
        super(mesh.domain());
        this.mesh = mesh;
        this.data = data;
        size = degree + 1;
        Centring centring = data.level(0).shape().centring();
        for (int axis = 0; axis < 3; axis++) {
            boolean nodal = centring.isNodal(axis);
            newton[axis] = kernels.get(Catalogue.newtonBasis(averages && !nodal, degree), double[][].class);
            places[axis] = nodal ? 0 : 0.5;
            toBase[axis] = axis < mesh.dimension() && (nodal || betweenPoints) ? 1 - places[axis] : 0;
        }
        strides = new int[] {1, size, size * size};
        List<int[]> all = new ArrayList<>();
        Boxes.forEachCell(
                Boxes.of(mesh.dimension(), axis -> 0, axis -> degree), (a, b, c) -> all.add(new int[] {a, b, c}));
        Collections.reverse(all);
        orders = all.stream()
                .filter(order ->
                        centring.nodeAxes() != 0 || Arrays.stream(order).sum() <= degree)
                .toArray(int[][]::new);
        work = ThreadLocal.withInitial(
                () -> new Work(new double[size * size * size], new double[3][size], new int[3], new int[2]));
    }

    @Override
    void markOwners(double x, double y, double z, BitSet ranks) {
        Work own = find(x, y, z);
        ranks.set(data.level(own.leaf[0]).layout().owner(own.leaf[1]).rank());
    }

    private Work find(double x, double y, double z) {
        Work own = work.get();
        int level = data.size();
        int box = -1;
        while (box < 0) {
            level--;
            box = data.level(level)
                    .layout()
                    .boxAt(place(own, level, 0, x), place(own, level, 1, y), place(own, level, 2, z));
        }
        own.leaf[0] = level;
        own.leaf[1] = box;
        return own;
    }

    @Override
    double atDistances(double x, double y, double z) {
        Work own = find(x, y, z);
        int level = own.leaf[0];
        int box = own.leaf[1];
        Frame frame = data.level(level).frame(box);
        double[] values = data.level(level).array(box);

        for (int[] order : orders) {
            own.table[index(order)] = values[
                    frame.index(
                            own.base[0] + (int) newton[0][2 * size][order[0]],
                            own.base[1] + (int) newton[1][2 * size][order[1]],
                            own.base[2] + (int) newton[2][2 * size][order[2]])];
        }
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            takeDifferences(own.table, axis);
        }
        double sum = 0;
        for (int[] order : orders) {
            sum += own.table[index(order)] * own.basis[0][order[0]] * own.basis[1][order[1]] * own.basis[2][order[2]];
        }
        return sum;
    }

    /** Returns the cell along an axis, and evaluates the basis in it. */
    private int place(Work own, int number, int axis, double distance) {
        Level level = mesh.level(number);
        double position = axis < mesh.dimension() ? distance / level.spacing(axis) : 0;
        int cell = Math.min((int) position, level.indexSpace().size(axis) - 1);
        int base = Math.min((int) (position + toBase[axis]), cell + (int) Math.ceil(toBase[axis]));
        for (int order = 0; order < size; order++) {
            double value = 0;
            for (int power = order; power >= 0; power--) {
                value = value * (position - base - places[axis]) + newton[axis][size + order][power];
            }
            own.basis[axis][order] = value;
        }
        own.base[axis] = level.indexSpace().lo(axis) + base;
        return level.indexSpace().lo(axis) + cell;
    }

    /** Works in place, since a difference reads only entries that come later in the list. */
    private void takeDifferences(double[] table, int axis) {
        for (int[] order : orders) {
            int first = index(order) - order[axis] * strides[axis];
            double difference = 0;
            for (int position = 0; position <= order[axis]; position++) {
                difference += newton[axis][order[axis]][position] * table[first + position * strides[axis]];
            }
            table[index(order)] = difference;
        }
    }

    private int index(int[] order) {
        return order[0] + strides[1] * order[1] + strides[2] * order[2];
    }
}
