package org.ghostwright;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.internal.exec.Alone;
import org.ghostwright.internal.exec.Transport;

/** A rectangle of space, the cells of the base level that fill it, which axes wrap around, and the processes that share it. Immutable. */
public final class Domain {
    /** What the axes mean. In curved coordinates x is the radius, and volumes are those of whole rings or shells. */
    public enum Coordinates {
        CARTESIAN,
        /** Symmetric about an axis, in 1D or 2D: x is r, and y is z. */
        CYLINDRICAL,
        /** Symmetric about a point, in 1D. */
        SPHERICAL;

        /** Returns the word for these coordinates in a problem file. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final double[] lo;
    private final double[] hi;
    private final Box cells;
    private final boolean[] periodic;
    private final Transport transport;
    private final Coordinates coordinates;

    private Domain(
            double[] lo, double[] hi, Box cells, boolean[] periodic, Transport transport, Coordinates coordinates) {
        if (coordinates != Coordinates.CARTESIAN) {
            requireRadius(coordinates, cells.dimension(), lo[0], periodic[0]);
        }
        this.coordinates = coordinates;
        this.transport = transport;
        this.lo = lo;
        this.hi = hi;
        this.cells = cells;
        this.periodic = periodic;
    }

    private static void requireRadius(Coordinates coordinates, int dimension, double inner, boolean periodic) {
        if (dimension > (coordinates == Coordinates.CYLINDRICAL ? 2 : 1)) {
            throw new BadInputException(coordinates + " coordinates are for "
                    + (coordinates == Coordinates.CYLINDRICAL ? "1D and 2D" : "1D") + ", but the domain has "
                    + dimension + " axes");
        }
        if (inner < 0) {
            throw new BadInputException(
                    "in " + coordinates + " coordinates x is the radius, but it starts at " + inner);
        }
        if (periodic) {
            throw new BadInputException("in " + coordinates + " coordinates x is the radius, which cannot be periodic");
        }
    }

    /** Returns a Cartesian domain with walls on every side. */
    public static Domain of(double[] lo, double[] hi, Box cells) {
        if (lo.length != cells.dimension() || hi.length != cells.dimension()) {
            throw new BadInputException("the domain has " + cells.dimension() + " axes of cells, but its corners have "
                    + lo.length + " and " + hi.length + " coordinates");
        }
        if (cells.isEmpty()) {
            throw new BadInputException("the domain needs at least one cell along each axis, but has " + cells);
        }
        for (int axis = 0; axis < lo.length; axis++) {
            if (!(hi[axis] > lo[axis] && Double.isFinite(hi[axis] - lo[axis]))) {
                throw new BadInputException("the domain must have a positive, finite length, but along "
                        + "xyz".charAt(axis) + " it runs from " + lo[axis] + " to " + hi[axis]);
            }
        }
        return new Domain(
                Arrays.copyOf(lo, 3),
                Arrays.copyOf(hi, 3),
                cells,
                new boolean[3],
                Alone.PROCESS,
                Coordinates.CARTESIAN);
    }

    /** Returns the unit interval, square or cube, with the given numbers of cells. */
    public static Domain unit(int... cells) {
        double[] ones = new double[cells.length];
        Arrays.fill(ones, 1);
        return of(new double[cells.length], ones, Box.ofSize(cells));
    }

    /** Returns this domain with exactly the given axes periodic: 0 for x, 1 for y, 2 for z. */
    public Domain periodicIn(int... axes) {
        boolean[] wraps = new boolean[3];
        for (int axis : axes) {
            if (axis < 0 || axis >= dimension()) {
                throw new BadInputException("a domain in " + dimension() + "D has no axis "
                        + (axis == 1 ? "y" : axis == 2 ? "z" : axis) + " to make periodic");
            }
            wraps[axis] = true;
        }
        return new Domain(lo, hi, cells, wraps, transport, coordinates);
    }

    /** Returns the same space filled with other cells. */
    public Domain withCells(Box other) {
        Domain walled = of(Arrays.copyOf(lo, dimension()), Arrays.copyOf(hi, dimension()), other);
        return new Domain(lo, hi, walled.cells, periodic, transport, coordinates);
    }

    /**
     * Returns this domain in other coordinates. If the radius starts at 0, that side is the axis, and needs no condition.
     *
     * @throws BadInputException if the domain has too many axes for them, or the radius is negative or periodic
     */
    public Domain withCoordinates(Coordinates other) {
        return new Domain(lo, hi, cells, periodic, transport, other);
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    /**
     * Guards an operation that knows only Cartesian coordinates.
     *
     * @param operation its name in the message, such as "order 4"
     * @throws BadInputException if the coordinates are curved
     */
    void requireCartesian(String operation) {
        if (coordinates != Coordinates.CARTESIAN) {
            throw new BadInputException(
                    operation + " needs cartesian coordinates, but the domain's are " + coordinates);
        }
    }

    /**
     * Returns this domain shared by some processes. Each level of a mesh on it is dealt out to them, which reorders the
     * level's boxes and cuts some of them.
     */
    public Domain sharedBy(Ranks ranks) {
        return new Domain(lo, hi, cells, periodic, Transport.of(ranks), coordinates);
    }

    /** Returns the processes that share this domain. By default this one is alone. */
    public Ranks ranks() {
        return transport;
    }

    public int dimension() {
        return cells.dimension();
    }

    /** Returns the coordinate of the low side, or 0 past the dimension. */
    public double lo(int axis) {
        return lo[axis];
    }

    /** Returns the coordinate of the high side, or 0 past the dimension. */
    public double hi(int axis) {
        return hi[axis];
    }

    /** Returns the cells of the base level. */
    public Box cells() {
        return cells;
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    Transport transport() {
        return transport;
    }

    void requireAlone(String purpose) {
        if (transport.count() > 1) {
            throw new BadInputException(
                    purpose + " runs in one process, but the domain is shared by " + transport.count() + " ranks");
        }
    }

    /** Compares all but the ranks. */
    boolean sameAs(Domain other) {
        return cells.equals(other.cells)
                && coordinates == other.coordinates
                && Arrays.equals(lo, other.lo)
                && Arrays.equals(hi, other.hi)
                && Arrays.equals(periodic, other.periodic);
    }

    @Override
    public String toString() {
        return IntStream.range(0, dimension())
                        .mapToObj(axis -> "[" + lo[axis] + ", " + hi[axis] + (periodic[axis] ? ") periodic" : "]"))
                        .collect(Collectors.joining(" x "))
                + " in the cells " + cells + (coordinates == Coordinates.CARTESIAN ? "" : ", " + coordinates);
    }
}
