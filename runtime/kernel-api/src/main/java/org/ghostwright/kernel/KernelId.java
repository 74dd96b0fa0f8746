package org.ghostwright.kernel;

import java.util.List;

/**
 * Names a kernel.
 *
 * @param family what the kernel does
 * @param degree the degree of the polynomials that it reproduces
 * @param ratio the refinement ratio along each axis
 * @param variant which member of the family it is
 */
public record KernelId(String family, int degree, List<Integer> ratio, List<Integer> variant) {
    /** Copies the lists. */
    public KernelId {
        ratio = List.copyOf(ratio);
        variant = List.copyOf(variant);
    }

    /** A {@link TransferKernel} from coarse cells to their children, on Zhang's stencil with a non-negative anchor. */
    public static KernelId interpolation(boolean averages, int degree, List<Integer> ratio, List<Integer> anchor) {
        return new KernelId(averages ? "average" : "point", degree, ratio, anchor);
    }

    /** Returns what the variants of one kernel share, such as {@code "average p4 r[2, 2]"}. */
    public String group() {
        return family + " p" + degree + " r" + ratio;
    }

    @Override
    public String toString() {
        return variant.isEmpty() ? group() : group() + " " + variant;
    }
}
