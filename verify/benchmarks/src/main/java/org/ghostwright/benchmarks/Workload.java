package org.ghostwright.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;
import org.ghostwright.Norms;
import org.ghostwright.SolveReport;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;

/** A problem with a known solution. */
record Workload(Hierarchy mesh, Multigrid.Builder solver, SpatialFunction rhs, SpatialFunction exact, Values values) {
    /** A tolerance that the first cycle meets. */
    private static final double ONE_PASS = 0.5;

    Workload(Hierarchy mesh, Multigrid.Builder solver, SpatialFunction rhs, SpatialFunction exact) {
        this(mesh, solver, rhs, exact, Values.POINT);
    }

    /** Takes names as in {@code amrex:poisson:128:1}, {@code thorne:variable:Two} and {@code apart:10000}. */
    static Workload named(String name) {
        String[] parts = name.split(":", -1);
        return switch (parts[0]) {
            case "amrex" ->
                AmrexProblems.of(parts[1].equals("variable"), Integer.parseInt(parts[2]), Integer.parseInt(parts[3]));
            case "thorne" -> ThorneProblems.of(parts[1].equals("variable"), parts[2]);
            case "fourth" ->
                AmrexProblems.of(false, Integer.parseInt(parts[1]), 1).atFourthOrder(1e-10);
            case "hpgmg" -> AmrexProblems.ofHpgmg(Integer.parseInt(parts[1])).atFourthOrder(ONE_PASS);
            case "apart" -> boxes(Integer.parseInt(parts[1]), 6);
            case "touching" -> boxes(Integer.parseInt(parts[1]), 4);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Boxes of 8 cells a side, so many coarse cells from one to the next. Those that do not touch cannot be merged. */
    private static Workload boxes(int boxes, int pitch) {
        int side = (int) Math.ceil(Math.cbrt(boxes));
        int cells = (pitch * side + 17) / 16 * 16;
        List<Box> fine = IntStream.range(0, boxes)
                .mapToObj(box -> Box.ofSize(4, 4, 4)
                        .shift(
                                2 + pitch * (box % side),
                                2 + pitch * (box / side % side),
                                2 + pitch * (box / side / side))
                        .refine(2))
                .toList();
        Hierarchy mesh = Hierarchy.of(Domain.unit(cells, cells, cells)).withLevel(2, fine);
        Workload poisson = AmrexProblems.of(false, cells, 1);
        return new Workload(mesh, Multigrid.on(mesh), poisson.rhs, poisson.exact);
    }

    private Workload atFourthOrder(double tolerance) {
        return new Workload(mesh, solver.order(4).tolerance(tolerance), rhs, exact, Values.AVERAGE);
    }

    Field field(SpatialFunction function) {
        return Field.of(mesh, values, "u").fill(function);
    }

    Field solution() {
        Field solution = Field.of(mesh, values, "u");
        solver.build().solve(field(rhs), solution);
        return solution;
    }

    /** Solves once, and returns the statistics with the largest error. */
    Outcome solve() {
        Field solution = Field.of(mesh, values, "u");
        SolveReport report = solver.build().solve(field(rhs), solution);

        return new Outcome(
                report.cycles(), Norms.of(solution.minus(field(exact))).max());
    }

    record Outcome(int cycles, double error) {}
}
