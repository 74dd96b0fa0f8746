package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.mesh.Frame;

/**
 * Consecutive cells along x in one box, as a {@link MeshLoop} hands them to its action. It moves on afterwards, so do not keep
 * it. It reads any field on the loop's boxes. In a field of faces, edges or nodes, a cell's index is that of its low one.
 */
public final class Row {
    private final Hierarchy mesh;
    private final int level;
    private final int box;
    private final double[] offsets = new double[3];
    private int i;
    private int j;
    private int k;
    private int count;

    /** Another mesh that has been found to have the same box. */
    private Hierarchy alike;

    Row(Hierarchy mesh, int level, int box, Centring centring) {
        this.mesh = mesh;
        this.level = level;
        this.box = box;
        alike = mesh;
        Arrays.setAll(offsets, axis -> centring.in(mesh.dimension()).isNodal(axis) ? -0.5 : 0);
    }

    void moveTo(int first, int row, int plane, int cells) {
        i = first;
        j = row;
        k = plane;
        count = cells;
    }

    void forEachCell(Consumer<Row> action) {
        int end = i + count;
        for (count = 1; i < end; i++) {
            action.accept(this);
        }
    }

    public int level() {
        return level;
    }

    /** Returns the number of cells. */
    public int count() {
        return count;
    }

    /** Returns the first cell's index along an axis. */
    public int first(int axis) {
        return axis == 0 ? i : axis == 1 ? j : k;
    }

    /** Returns a coordinate of one of the row's cells, counted from 0: of its centre, or in a loop over faces of the face's. */
    public double coordinate(int axis, int cell) {
        return mesh.level(level).centre(axis, first(axis) + (axis == 0 ? cell : 0) + offsets[axis]);
    }

    /** Returns the array that holds the row in a component of a field. */
    public double[] array(Field field, int component) {
        return on(field).component(component).array(box);
    }

    /** Returns the first cell's place in that array, which is the same for every component. */
    public int index(Field field) {
        Frame frame = on(field).frame(box);
        if (!frame.box().contains(i, j, k) || i + count - 1 > frame.box().hi(0)) {
            throw new BadInputException(
                    this + " leaves " + frame.box() + ", which is all that " + field.names() + " holds there");
        }
        return frame.index(i, j, k);
    }

    /** Returns the distance in that array between neighbours along an axis. */
    public int stride(Field field, int axis) {
        return on(field).frame(box).stride(axis);
    }

    /** Returns the value in the first cell. */
    public double get(Field field, int component) {
        return array(field, component)[index(field)];
    }

    public void set(Field field, int component, double value) {
        array(field, component)[index(field)] = value;
    }

    @SuppressWarnings("ReferenceEquality") // It only saves the comparison.
    private LevelData on(Field field) {
        Hierarchy other = field.hierarchy();
        if (other != mesh && other != alike) {
            List<Box> boxes = level < other.levels().size() ? other.level(level).boxes() : List.of();
            if (box >= boxes.size()
                    || !boxes.get(box).equals(mesh.level(level).boxes().get(box))) {
                throw new BadInputException("this loop was planned for another mesh than that of " + field.names());
            }
            alike = other;
        }
        return field.data().level(level);
    }

    @Override
    public String toString() {
        return "the row of " + count + " from (" + i + "," + j + "," + k + ") on level " + level;
    }
}
