package org.ghostwright.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;

/** Places as the command line spells them. */
final class Coordinates {
    /** The plane across an axis. */
    record Plane(int axis, double at) {}

    /** What lies between two points. */
    record Span(double[] from, double[] to) {}

    private Coordinates() {}

    static double[] point(String text, int dimension) {
        String[] parts = text.split(",", -1);
        if (parts.length != dimension) {
            throw new BadInputException("a point in " + dimension + "D needs " + dimension
                    + " coordinates between commas, but is \"" + text + "\"");
        }
        return Arrays.stream(parts).mapToDouble(Coordinates::number).toArray();
    }

    /** Reads a line or a region. */
    static Span span(String what, String text, int dimension) {
        String[] ends = text.split(":", -1);
        if (ends.length != 2) {
            throw new BadInputException("a " + what
                    + " is two points with a colon between them, as in 0,0.5:1,0.75, but is \"" + text + "\"");
        }
        return new Span(point(ends[0], dimension), point(ends[1], dimension));
    }

    /** Reads {@code z=0.5}. No text means the whole of a 2D domain, or the middle of a 3D one across z. */
    static Plane plane(String text, Domain domain) {
        if (text.isEmpty()) {
            return new Plane(2, (domain.lo(2) + domain.hi(2)) / 2);
        }
        if (domain.dimension() < 3 || !text.matches("[xyzXYZ]=.*")) {
            throw new BadInputException(
                    domain.dimension() < 3
                            ? "only a 3D file can be cut by a plane"
                            : "a plane is given as in z=0.5, but is \"" + text + "\"");
        }
        Plane plane = new Plane("xyz".indexOf(Character.toLowerCase(text.charAt(0))), number(text.substring(2)));
        if (plane.at < domain.lo(plane.axis) || plane.at > domain.hi(plane.axis)) {
            throw new BadInputException("the plane " + text + " is outside the domain, which runs from "
                    + domain.lo(plane.axis) + " to " + domain.hi(plane.axis));
        }
        return plane;
    }

    static double number(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException("a coordinate or a bound must be a number, but is \"" + text + "\"", e);
        }
    }
}
