package org.ghostwright;

import org.ghostwright.internal.mesh.Frame;

/** One component of a field on one box, with its ghost cells: a view of a flat array in which x runs fastest. */
public final class Patch {
    private final Box box;
    private final Frame frame;
    private final double[] array;

    Patch(Box box, Frame frame, double[] array) {
        this.box = box;
        this.frame = frame;
        this.array = array;
    }

    /** Returns the cells of the patch, or the indices of its faces, edges or nodes, without the ghost cells. */
    public Box box() {
        return box;
    }

    /** Returns the field's own array, not a copy. */
    public double[] array() {
        return array;
    }

    /** Returns a cell's place in the array. Indices past the mesh's dimension are 0. */
    public int index(int i, int j, int k) {
        if (!frame.box().contains(i, j, k)) {
            throw new IndexOutOfBoundsException("cell (" + i + "," + j + "," + k + ") is outside " + frame.box());
        }
        return frame.index(i, j, k);
    }

    /** Returns the distance in the array between neighbours along an axis. */
    public int stride(int axis) {
        return frame.stride(axis);
    }

    public double get(int i, int j, int k) {
        return array[index(i, j, k)];
    }

    public void set(int i, int j, int k, double value) {
        array[index(i, j, k)] = value;
    }

    @Override
    public String toString() {
        return "patch " + box + " in an array over " + frame.box();
    }
}
