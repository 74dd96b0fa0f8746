package org.ghostwright.io.internal.format;

import java.io.IOException;

/** The shape of a file's cells. Their indices lie on a uniform grid of logical coordinates. */
public interface Geometry {
    /** Returns its name, such as "polar". */
    String name();

    /** Returns whether a {@link Domain} has such cells. */
    boolean fitsDomain(int dimension);

    /** Returns the coordinate that a logical one stands for. */
    default double coordinate(int axis, double logical) {
        return logical;
    }

    /** Returns the volumes of a box's cells, x fastest. */
    double[] volumes(StoredMesh mesh, StoredField.Session file, int level, int box) throws IOException;
}
