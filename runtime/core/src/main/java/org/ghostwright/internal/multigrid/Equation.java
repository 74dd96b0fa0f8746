package org.ghostwright.internal.multigrid;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.Hierarchy;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.plan.Source;

/**
 * The operator and its walls, on the solver's own mesh.
 *
 * @param walls by {@link Face#number()}; those of periodic axes are not read
 */
public record Equation(Hierarchy mesh, Source shape, Sampled alpha, Sampled beta, List<Condition> walls) {
    /** The condition {@code a u + b du/dn = value}, with the outward normal. */
    public record Condition(Sampled a, Sampled b, Sampled value) {}

    /** Returns the frames that the solver keeps a level's boxes in. */
    public static Frames frames(Layout layout) {
        return Grid.frames(layout);
    }

    String place(int level, int faceAxis, int... cell) {
        return place(mesh, level, faceAxis, cell);
    }

    /** Names a cell's centre or low face in a message. */
    public static String place(Hierarchy mesh, int level, int faceAxis, int... cell) {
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
