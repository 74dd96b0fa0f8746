package org.ghostwright.internal.boundary;

import org.ghostwright.internal.boundary.WallFaces.Plane;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.mesh.Boxes;

/**
 * The walls as convection meets them. A boundary condition acts only on the faces where flow enters. The others are
 * outflow faces, where u is extrapolated from inside, and only diffusion feels the condition.
 */
public final class InflowOutflow implements BoundaryFill {
    /**
     * Flow that enters at less than this share of its speed one cell inside runs along the wall. So the rounding or the
     * interpolation error in a velocity that should be zero there does not impose the condition on the cells inside.
     */
    private static final double GRAZING = 0.01;

    private final RobinFill conditions;
    private final WallVelocity velocity;
    private final WallFaces walls;
    private final double[] thirdDifference;

    // What the last fill found: u and the speed by plane and face, and the largest entering flux by plane.
    private final double[][] values;
    private final double[][] speeds;
    private final double[] inflows;

    /** @param thirdDifference weights by which to tell a jump, before which the extrapolation is constant; or none */
    public InflowOutflow(RobinFill conditions, WallVelocity velocity, double[] thirdDifference) {
        this.thirdDifference = thirdDifference;
        this.conditions = conditions;
        this.velocity = velocity;
        walls = conditions.walls;
        values = walls.allocate();
        speeds = walls.allocate();
        inflows = new double[values.length];
    }

    @Override
    public void fill(BoxData data) {
        walls.forEach(plane -> fill(plane, data.array(plane.box())));
    }

    private void fill(Plane plane, double[] u) {
        int number = plane.number();
        inflows[number] = 0;
        conditions.prepare(plane, u);
        Boxes.forEachCell(plane.faces().box(), (i, j, k) -> {
            int last = plane.last(i, j, k);
            double speed = velocity.inward(plane, i, j, k, 0);
            double trust = trust(u, last, plane.out());
            double extrapolated = u[last] + trust * walls.polynomial.extrapolatedRise(u, last, plane.out());
            double value = speed > 0 ? fillInflow(plane, u, i, j, k, extrapolated) : extrapolated;
            if (!(speed > GRAZING * Math.abs(velocity.inward(plane, i, j, k, 1)))) {
                walls.polynomial.extrapolate(u, last, plane.out(), plane.ghosts());
                WallPolynomial.flatten(u[last], trust, u, last, plane.out(), plane.ghosts());
            }
            values[number][plane.faces().index(i, j, k)] = value;
            speeds[number][plane.faces().index(i, j, k)] = Math.abs(speed);
            inflows[number] = Math.max(inflows[number], speed * Math.abs(value));
        });
    }

    private double trust(double[] u, int last, int out) {
        double difference = 0;
        for (int depth = 1; depth < thirdDifference.length; depth++) {
            difference += thirdDifference[depth] * (u[last - depth * out] - u[last]);
        }
        return difference == 0 ? 1 : walls.polynomial.trust(difference, u, last, out);
    }

    /**
     * Fills the ghost cells of a face, and returns the value that flow brings in through it. Where the condition has a
     * slope, that value comes from cells downstream, and the polynomial would amplify their noise tenfold. So on rough
     * data it gives way to the line through the last cell, as in Tan and Shu's WENO extrapolation.
     */
    private double fillInflow(Plane plane, double[] u, int i, int j, int k, double extrapolated) {
        int out = plane.out();
        int last = plane.last(i, j, k);
        double b = conditions.b[plane.number()][plane.faces().index(i, j, k)];
        double rise = conditions.rise(plane, u, i, j, k);
        walls.polynomial.constrain(rise, u, last, out, plane.ghosts());
        double value = u[last] + rise;
        double trust = b == 0 ? 1 : walls.polynomial.trust(value - extrapolated, u, last, out);
        if (trust == 1) {
            return value;
        }
        double linear = conditions.linearValue(plane, u, i, j, k);
        WallPolynomial.flatten(linear, trust, u, last, out, plane.ghosts());
        return linear + trust * (value - linear);
    }

    /** Puts the values that the last fill found on the walls' faces. The face data are by axis. */
    public void setFaces(LevelData[] faceValues) {
        walls.forEach(plane -> {
            double[] target = faceValues[plane.side().axis()].array(plane.box());
            Boxes.forEachCell(
                    plane.faces().box(),
                    (i, j, k) -> target[plane.cells().index(i, j, k)] =
                            values[plane.number()][plane.faces().index(i, j, k)]);
        });
    }

    /** Returns the speed through a face times the width of its cell, at the last fill. */
    public double speedTimesSpacing(int plane, int face) {
        return speeds[plane][face] * walls.planes.get(plane).spacing();
    }

    /** Returns the largest flux that entered through this rank's faces at the last fill. */
    public double largestInflow() {
        double largest = 0;
        for (double inflow : inflows) {
            largest = Math.max(largest, inflow);
        }
        return largest;
    }
}
