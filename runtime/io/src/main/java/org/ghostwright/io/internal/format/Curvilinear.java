package org.ghostwright.io.internal.format;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.internal.mesh.Boxes;

/**
 * Orthogonal coordinates, of which the first is a radius unless they are Cartesian. An angle that the mesh lacks runs all the way round.
 *
 * @param logarithmic whether the cells are even in the logarithm of the radius
 */
record Curvilinear(Kind kind, boolean logarithmic) implements Geometry {
    enum Kind {
        CARTESIAN,
        /** r, z and phi. */
        CYLINDRICAL,
        /** r, phi and z. */
        POLAR,
        /** r, theta and phi. */
        SPHERICAL
    }

    static Curvilinear ofAmrex(int number) {
        if (number < 0 || number >= AmrexHeader.COORDINATES.size()) {
            throw new BadInputException("the coordinate system must be from 0 to 2, but is " + number);
        }
        return new Curvilinear(Kind.valueOf(AmrexHeader.COORDINATES.get(number).name()), false);
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + (logarithmic ? " with a logarithmic radius" : "");
    }

    @Override
    public boolean fitsDomain(int dimension) {
        return !logarithmic && dimension <= (kind == Kind.CARTESIAN ? 3 : kind == Kind.CYLINDRICAL ? 2 : 1);
    }

    /** A domain that cannot have these coordinates keeps the logical ones. */
    Domain applyTo(Domain logical) {
        return fitsDomain(logical.dimension())
                ? logical.withCoordinates(
                        Domain.Coordinates.valueOf((kind == Kind.POLAR ? Kind.CYLINDRICAL : kind).name()))
                : logical;
    }

    @Override
    public double coordinate(int axis, double logical) {
        return logarithmic && axis == 0 ? Math.exp(logical) : logical;
    }

    @Override
    public double[] volumes(StoredMesh mesh, StoredField.Session file, int level, int number) {
        Box box = mesh.boxes().get(level).get(number);
        double[][] factors = new double[3][];
        Arrays.setAll(
                factors,
                axis -> IntStream.rangeClosed(box.lo(axis), box.hi(axis))
                        .mapToDouble(cell -> axis < box.dimension()
                                ? extent(
                                        axis,
                                        coordinate(axis, mesh.position(level, axis, cell)),
                                        coordinate(axis, mesh.position(level, axis, cell + 1)))
                                : whole(axis))
                        .toArray());
        DoubleStream.Builder volumes = DoubleStream.builder();
        Boxes.forEachCell(
                box,
                (i, j, k) ->
                        volumes.add(factors[0][i - box.lo(0)] * factors[1][j - box.lo(1)] * factors[2][k - box.lo(2)]));
        return volumes.build().toArray();
    }

    private double extent(int axis, double lo, double hi) {
        if (axis == 0 && kind != Kind.CARTESIAN) {
            return (hi - lo) * (kind == Kind.SPHERICAL ? (hi * hi + hi * lo + lo * lo) / 3 : (hi + lo) / 2);
        }
        return axis == 1 && kind == Kind.SPHERICAL ? 2 * Math.sin((hi + lo) / 2) * Math.sin((hi - lo) / 2) : hi - lo;
    }

    private double whole(int axis) {
        boolean round = kind != Kind.CARTESIAN && axis == (kind == Kind.POLAR ? 1 : 2);
        return round ? 2 * Math.PI : kind == Kind.SPHERICAL ? 2 : 1;
    }
}
