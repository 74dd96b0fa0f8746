package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import org.ghostwright.internal.sample.LineTracer;

/** A curve along a vector field, traced by arc length with adaptive steps. Past a periodic edge its coordinates go on. */
public final class FieldLine {
    /** Why a line ends. */
    public enum Ending {
        LENGTH,
        WALL,
        CLOSED,
        /** The field is zero or not finite there, or turns round. */
        NULL_POINT,
        /** It has a million points. */
        STEP_LIMIT
    }

    private final LineTracer line;

    private FieldLine(LineTracer line) {
        this.line = line;
    }

    /**
     * Traces one line.
     *
     * @param components the field along each axis
     * @param length the most arc length; a negative one runs against the field
     * @param tolerance the error allowed in a step, in base cells
     * @throws BadInputException if the start is outside the domain
     */
    public static FieldLine trace(List<Sampler> components, double[] start, double length, double tolerance) {
        int dimension = components.isEmpty() ? 1 : components.get(0).hierarchy().dimension();
        if (components.size() != dimension || start.length != dimension) {
            throw new BadInputException(
                    "a field line in " + dimension + "D needs that many components and coordinates, but has "
                            + components.size() + " and " + start.length);
        }
        Checks.positive("the size of the length", Math.abs(length));
        double[] point = Arrays.copyOf(start, 3);
        components.forEach(component -> component.at(point[0], point[1], point[2]));
        return new FieldLine(new LineTracer(
                components.get(0).hierarchy(), components, point, length, Checks.positive("the tolerance", tolerance)));
    }

    /** Returns the coordinates of each point in turn. */
    public double[] points() {
        return line.points();
    }

    /** Returns the arc length. */
    public double length() {
        return line.length();
    }

    public Ending ending() {
        return Ending.valueOf(line.ending().name());
    }

    @Override
    public String toString() {
        return "field line of length " + length() + " that ends by " + ending();
    }
}
