package com.example;

import org.ghostwright.Coefficient;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;
import org.ghostwright.Norms;
import org.ghostwright.Regridding;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Tagging;
import org.ghostwright.Values;
import org.ghostwright.Wall;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        SpatialFunction exact = (x, y, z) -> Math.exp(-200 * (x * x + y * y));
        SpatialFunction source = (x, y, z) -> (800 - 160_000 * (x * x + y * y)) * exact.at(x, y, z);
        Regridding levels = Regridding.builder()
                .level(2, Tagging.gradientAbove(0.01))
                .level(2, Tagging.gradientAbove(0.1))
                .build();
        Field rhs = levels.start(
                Domain.unit(64, 64), on -> Field.of(on, Values.POINT, "rhs").fill(source), 0, Engine.shared());
        Hierarchy mesh = rhs.hierarchy();
        Field u = Field.of(mesh, Values.POINT, "u");
        Multigrid.on(mesh).walls(Wall.dirichlet(Coefficient.of(exact))).build().solve(rhs, u);

        double error = Norms.of(u.minus(Field.of(mesh, Values.POINT, "exact").fill(exact)))
                .max();
        if (mesh.levels().size() != 3 || error > 1e-3) {
            throw new AssertionError(mesh.levels().size() + " levels, and an error of " + error);
        }
    }
}
