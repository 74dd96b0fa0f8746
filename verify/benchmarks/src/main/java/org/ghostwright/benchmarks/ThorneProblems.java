package org.ghostwright.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.Coefficient;
import org.ghostwright.Domain;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;
import org.ghostwright.SpatialFunction;
import org.ghostwright.internal.mesh.Boxes;

/**
 * The problems of Thorne's chapter 9, with two refined levels over his base grid. The patterns follow his description:
 * each patch is refined fully, or holds one, two or four smaller ones.
 */
final class ThorneProblems {
    static final List<String> PATTERNS = List.of("Full", "One", "Two", "Four");

    private ThorneProblems() {}

    static Workload of(boolean variable, String pattern) {
        Hierarchy mesh = Hierarchy.of(Domain.of(new double[2], new double[] {1, 4}, Box.ofSize(512, 2048)));
        for (int level = 0; level < 2; level++) {
            mesh = mesh.withLevel(
                    2,
                    mesh.level(level).boxes().stream()
                            .flatMap(patch -> inside(patch, pattern))
                            .map(box -> box.refine(2))
                            .toList());
        }
        SpatialFunction exact = (x, y, z) -> x * wave(x, 0) * wave(y / 4, 0);
        Multigrid.Builder solver = Multigrid.on(mesh).tolerance(1e-6);
        if (variable) {
            solver.beta(Coefficient.of((x, y, z) -> 1 + exact.at(x, y, z)));
        }
        return new Workload(mesh, solver, (x, y, z) -> rightSide(x, y, variable), exact);
    }

    private static Stream<Box> inside(Box patch, String pattern) {
        return switch (pattern) {
            case "Full" -> Stream.of(patch);
            case "One" -> Stream.of(middle(patch));
            case "Two" ->
                Boxes.tiles(patch, patch.size(0), patch.size(1) / 2).stream().map(ThorneProblems::middle);
            default ->
                Boxes.tiles(patch, patch.size(0) / 2, patch.size(1) / 2).stream()
                        .map(ThorneProblems::middle);
        };
    }

    private static Box middle(Box box) {
        return Boxes.of(2, axis -> box.lo(axis) + box.size(axis) / 4, axis -> box.hi(axis) - box.size(axis) / 4);
    }

    private static double rightSide(double x, double y, boolean variable) {
        double alongX = x * wave(x, 0);
        double alongY = wave(y / 4, 0);
        double laplacian = (2 * wave(x, 1) + x * wave(x, 2)) * alongY + alongX * wave(y / 4, 2) / 16;
        double slopeX = (wave(x, 0) + x * wave(x, 1)) * alongY;
        double slopeY = alongX * wave(y / 4, 1) / 4;
        return variable ? -(1 + alongX * alongY) * laplacian - slopeX * slopeX - slopeY * slopeY : -laplacian;
    }

    /** A derivative of {@code sin(pi s) exp(s^2)}. */
    private static double wave(double s, int derivative) {
        double sine = Math.sin(Math.PI * s);
        double cosine = Math.PI * Math.cos(Math.PI * s);
        return Math.exp(s * s)
                * (derivative == 0
                        ? sine
                        : derivative == 1
                                ? cosine + 2 * s * sine
                                : 4 * s * cosine + (2 + 4 * s * s - Math.PI * Math.PI) * sine);
    }
}
