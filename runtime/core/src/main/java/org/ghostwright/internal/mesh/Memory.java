package org.ghostwright.internal.mesh;

import java.util.Arrays;
import java.util.Locale;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.Values;

/** Refuses work that cannot fit in the heap, before any of it is done. */
public final class Memory {
    // Doubles for each cell, with the user's fields. A solve's are for constant coefficients.
    private static final int SECOND_ORDER = 7;
    private static final int FOURTH_ORDER = 14;
    private static final int EVOLUTION = 40;

    private Memory() {}

    public static void require(double bytes, String purpose) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new BadInputException(
                    purpose + " needs " + size(bytes) + ", but Java may use " + size((double) limit));
        }
    }

    /** Requires some doubles for each of this rank's cells. */
    public static void require(Hierarchy mesh, int doubles, String purpose) {
        long cells = mesh.levels().stream()
                .flatMap(level -> Arrays.stream(level.ownBoxes()).mapToObj(level.boxes()::get))
                .mapToLong(Box::cells)
                .sum();
        require((double) cells * doubles * Double.BYTES, String.format(Locale.ROOT, "%s on %,d cells", purpose, cells));
    }

    public static void requireForSolve(Hierarchy mesh, Values values) {
        require(mesh, values == Values.POINT ? SECOND_ORDER : FOURTH_ORDER, "a solve");
    }

    public static void requireForEvolution(Hierarchy mesh, int components) {
        require(mesh, EVOLUTION * components, "an evolution");
    }

    public static String size(double bytes) {
        return bytes < 1e9
                ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
                : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
    }
}
