package org.ghostwright.io.internal.format;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Domain;

/** Where the cells of an HDF5 plotfile lie, by the attributes that Chombo, GRChombo, AMReX and PLUTO give the file and its base level. */
record Hdf5Geometry(Attributes root, Attributes base) {
    /** In the order of PLUTO's numbers for them, from 1. */
    private static final List<Curvilinear.Kind> OF_PLUTO = List.of(
            Curvilinear.Kind.CARTESIAN,
            Curvilinear.Kind.CYLINDRICAL,
            Curvilinear.Kind.POLAR,
            Curvilinear.Kind.SPHERICAL);

    double time() {
        return root.number("time", base.number("time", 0));
    }

    private boolean isPluto() {
        return base.has("domBeg1");
    }

    Curvilinear cells() {
        if (isPluto()) {
            return new Curvilinear(
                    OF_PLUTO.get(base.has("geometry") ? base.count("geometry", OF_PLUTO.size()) - 1 : 0),
                    base.number("logr", 0) != 0);
        }
        return Curvilinear.ofAmrex((int) root.number("coordinate_system", 0));
    }

    /** With PLUTO's logarithmic radius, x is that logarithm. */
    Domain domain(Box space) {
        double[] lo = new double[space.dimension()];
        double[] hi = new double[space.dimension()];
        for (int axis = 0; axis < lo.length; axis++) {
            double spacing = base.along(base.has("vec_dx") ? "vec_dx" : "dx", axis, Double.NaN)
                    * base.number("g_x" + (axis + 1) + "stretch", 1);
            double origin = isPluto() ? base.number("domBeg" + (axis + 1), 0) : root.along("prob_lo", axis, 0);
            lo[axis] = base.has("prob_hi")
                    ? base.along("prob_lo", axis, Double.NaN)
                    : (axis == 0 && cells().logarithmic() ? Math.log(origin) : origin) + space.lo(axis) * spacing;
            hi[axis] = base.along("prob_hi", axis, lo[axis] + space.size(axis) * spacing);
        }
        return cells().applyTo(Domain.of(lo, hi, space))
                .periodicIn(IntStream.range(0, lo.length)
                        .filter(axis -> base.number("is_periodic_" + axis, root.number("is_periodic_" + axis, 0)) != 0)
                        .toArray());
    }
}
