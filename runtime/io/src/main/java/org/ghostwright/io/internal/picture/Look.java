package org.ghostwright.io.internal.picture;

import java.util.List;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;

/**
 * What the user has chosen for a picture of a field. A bound that is NaN, and a threshold of 0, follow the data.
 *
 * @param region its low corner and then its high one, or nothing for the whole domain
 */
public record Look(
        Scale.Kind scale, double threshold, double least, double most, ColourMap colours, List<Double> region) {
    public static final Look USUAL =
            new Look(Scale.Kind.LINEAR, 0, Double.NaN, Double.NaN, ColourMap.SEQUENTIAL, List.of());

    /** Returns the part of a domain's axis that is drawn. */
    Scale extent(Domain domain, int axis) {
        if (!region.isEmpty() && region.size() != 2 * domain.dimension()) {
            throw new BadInputException("the corners of a region in " + domain.dimension() + "D need "
                    + domain.dimension() + " coordinates each");
        }
        double lo = region.isEmpty() ? domain.lo(axis) : Math.max(domain.lo(axis), region.get(axis));
        double hi =
                region.isEmpty() ? domain.hi(axis) : Math.min(domain.hi(axis), region.get(domain.dimension() + axis));
        if (!(lo < hi)) {
            throw new BadInputException("the region holds nothing of the domain, which along " + "xyz".charAt(axis)
                    + " runs from " + domain.lo(axis) + " to " + domain.hi(axis));
        }
        return Scale.linear(lo, hi);
    }
}
