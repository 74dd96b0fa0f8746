package org.ghostwright.benchmarks;

import java.util.List;
import org.ghostwright.Coefficient;
import org.ghostwright.Domain;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Wall;

/** The two problems of AMReX's test ABecLaplacian_C, on the unit cube. A second level covers its middle eighth. */
final class AmrexProblems {
    private static final double ALPHA = 1e-3;
    private static final double STEEPNESS = 10 * Math.log(3);

    private AmrexProblems() {}

    static Workload of(boolean variable, int cells, int levels) {
        Hierarchy mesh = Hierarchy.of(Domain.unit(cells, cells, cells));
        if (levels == 2) {
            mesh = mesh.withLevel(
                    2, List.of(mesh.domain().cells().grow(-cells / 4).refine(2)));
        }
        if (!variable) {
            return new Workload(
                    mesh,
                    Multigrid.on(mesh),
                    (x, y, z) -> 12 * Math.PI * Math.PI * (sines(2, x, y, z) + sines(4, x, y, z)),
                    (x, y, z) -> sines(2, x, y, z) + sines(4, x, y, z) / 4);
        }
        SpatialFunction exact = (x, y, z) -> cosines(2, x, y, z) + cosines(4, x, y, z) / 4;
        Wall held = Wall.dirichlet(Coefficient.of(exact));
        Multigrid.Builder solver = Multigrid.on(mesh)
                .alpha(Coefficient.of(ALPHA))
                .beta(Coefficient.of((x, y, z) -> 5.5 + 4.5 * step(x, y, z)))
                .walls(Wall.neumann(Coefficient.of(0)))
                .wall(0, Wall.Side.LOW, held)
                .wall(1, Wall.Side.HIGH, held);
        return new Workload(mesh, solver, (x, y, z) -> ALPHA * exact.at(x, y, z) - divergence(x, y, z), exact);
    }

    /** HPGMG-FV's problem, whose solution is not known. */
    static Workload ofHpgmg(int cells) {
        Hierarchy mesh = Hierarchy.of(Domain.unit(cells, cells, cells));
        return new Workload(
                mesh,
                Multigrid.on(mesh).beta(Coefficient.of((x, y, z) -> 1 + sines(2, x, y, z) / 4)),
                (x, y, z) -> Math.pow(sines(2, x, y, z), 7),
                (x, y, z) -> Double.NaN);
    }

    private static double divergence(double x, double y, double z) {
        double step = step(x, y, z);
        double laplacian = -12 * Math.PI * Math.PI * (cosines(2, x, y, z) + cosines(4, x, y, z));
        double outward = ((x - 0.5) * slope(x, y, z) + (y - 0.5) * slope(y, z, x) + (z - 0.5) * slope(z, x, y))
                / radius(x, y, z);
        return (5.5 + 4.5 * step) * laplacian + 4.5 * STEEPNESS * (1 - step * step) * outward;
    }

    /** The derivative of the solution along the first coordinate. */
    private static double slope(double along, double a, double b) {
        return -Math.PI
                * (2 * Math.sin(2 * Math.PI * along) * cosines(2, 0, a, b)
                        + Math.sin(4 * Math.PI * along) * cosines(4, 0, a, b));
    }

    private static double step(double x, double y, double z) {
        return 1 - 2 / (1 + Math.exp(2 * STEEPNESS * (radius(x, y, z) - 0.25)));
    }

    private static double radius(double x, double y, double z) {
        return Math.sqrt((x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5) + (z - 0.5) * (z - 0.5));
    }

    private static double sines(int k, double x, double y, double z) {
        return Math.sin(k * Math.PI * x) * Math.sin(k * Math.PI * y) * Math.sin(k * Math.PI * z);
    }

    private static double cosines(int k, double x, double y, double z) {
        return Math.cos(k * Math.PI * x) * Math.cos(k * Math.PI * y) * Math.cos(k * Math.PI * z);
    }
}
