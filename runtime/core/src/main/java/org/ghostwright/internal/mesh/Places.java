package org.ghostwright.internal.mesh;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.Hierarchy;

/** Names places in messages. */
public final class Places {
    private Places() {}

    /** Names a cell by its indices too. */
    public static String cell(Hierarchy mesh, int level, int... cell) {
        return Arrays.stream(cell, 0, mesh.dimension())
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(",", "the cell (", ") at "))
                + name(mesh, level, -1, cell);
    }

    /** Names a cell's low face along an axis, or for a negative axis its centre. */
    public static String name(Hierarchy mesh, int level, int faceAxis, int... cell) {
        return IntStream.range(0, mesh.dimension())
                        .mapToObj(axis -> String.format(
                                Locale.ROOT,
                                "%c = %.6g",
                                "xyz".charAt(axis),
                                mesh.level(level).centre(axis, cell[axis] - (axis == faceAxis ? 0.5 : 0))))
                        .collect(Collectors.joining(", "))
                + " on level " + level;
    }
}
