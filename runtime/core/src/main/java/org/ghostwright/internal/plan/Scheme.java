package org.ghostwright.internal.plan;

/**
 * An interpolation, for one kind of values.
 *
 * @param wholeNeighbourhood whether, at ratio 2, a stencil over all of a cell's neighbours comes before Zhang's
 */
public record Scheme(boolean averages, int degree, boolean smallestNorm, boolean bounded, boolean wholeNeighbourhood) {
    public static Scheme centred(boolean averages, int degree) {
        return new Scheme(averages, degree, false, false, false);
    }
}
