package org.ghostwright.internal.mesh;

import java.util.Locale;
import org.ghostwright.BadInputException;

/** Refuses work that cannot fit in the heap, before any of it is done. */
public final class Memory {
    private static final double GIGABYTE = 1e9;

    private Memory() {}

    public static void require(double bytes, String purpose) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > limit) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s needs %,.1f GB, but Java may use %,.1f GB",
                    purpose,
                    bytes / GIGABYTE,
                    limit / GIGABYTE));
        }
    }
}
