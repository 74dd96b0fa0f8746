package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A smooth solution with the right side and wall values that go with it. Derivatives are taken numerically. */
record Manufactured(int dimension, SpatialFunction u, SpatialFunction alpha, SpatialFunction beta) {
    private static final double STEP = 1e-3;

    /** Has period 1 along every axis. */
    static final SpatialFunction WAVE = (x, y, z) ->
            Math.sin(2 * Math.PI * x + 1) * Math.cos(2 * Math.PI * y + 0.5) * Math.cos(2 * Math.PI * z - 0.3);

    static Manufactured poisson(int dimension) {
        return new Manufactured(dimension, WAVE, (x, y, z) -> 0, (x, y, z) -> 1);
    }

    static Manufactured varying(int dimension) {
        return new Manufactured(
                dimension, WAVE, (x, y, z) -> 3 + x * y, (x, y, z) -> 2 + Math.sin(2 * Math.PI * (x + y - z)));
    }

    static SpatialFunction derivative(SpatialFunction f, int axis) {
        return (x, y, z) -> {
            DoubleUnaryOperator along =
                    t -> f.at(x + (axis == 0 ? t : 0), y + (axis == 1 ? t : 0), z + (axis == 2 ? t : 0));
            return (8 * (along.applyAsDouble(STEP) - along.applyAsDouble(-STEP))
                            - along.applyAsDouble(2 * STEP)
                            + along.applyAsDouble(-2 * STEP))
                    / (12 * STEP);
        };
    }

    Field rhs(Hierarchy mesh) {
        return rhs(mesh, Values.POINT);
    }

    Field rhs(Hierarchy mesh, Values values) {
        return Field.of(mesh, values, "rhs").fill(rightSide());
    }

    SpatialFunction rightSide() {
        List<SpatialFunction> divergence = IntStream.range(0, dimension)
                .mapToObj(axis -> {
                    SpatialFunction slope = derivative(u, axis);
                    return derivative((x, y, z) -> beta.at(x, y, z) * slope.at(x, y, z), axis);
                })
                .toList();
        return (x, y, z) -> {
            double sum = alpha.at(x, y, z) * u.at(x, y, z);
            for (SpatialFunction term : divergence) {
                sum -= term.at(x, y, z);
            }
            return sum;
        };
    }

    Wall dirichlet() {
        return Wall.dirichlet(Coefficient.of(u));
    }

    Wall robin(SpatialFunction a, double b, int axis, int outward) {
        SpatialFunction slope = derivative(u, axis);
        return Wall.robin(
                Coefficient.of(a),
                Coefficient.of(b),
                Coefficient.of((x, y, z) -> a.at(x, y, z) * u.at(x, y, z) + b * outward * slope.at(x, y, z)));
    }

    Wall neumann(int axis, int outward) {
        SpatialFunction slope = derivative(u, axis);
        return Wall.neumann(Coefficient.of((x, y, z) -> outward * slope.at(x, y, z)));
    }

    double errorOf(Hierarchy mesh, Multigrid.Builder solver) {
        Field solution = Field.of(mesh, Values.POINT, "u");
        assertThat(solver.build().solve(rhs(mesh), solution).cycles()).isLessThanOrEqualTo(15);
        return Meshes.distance(solution, Field.of(mesh, Values.POINT, "u").fill(u));
    }
}
