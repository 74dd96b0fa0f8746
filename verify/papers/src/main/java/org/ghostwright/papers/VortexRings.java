package org.ghostwright.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ghostwright.Field;
import org.ghostwright.Norms;
import org.ghostwright.Values;
import org.ghostwright.io.CellProblem;
import org.ghostwright.io.Problem;

/** The solution errors in Table 3 of Zhang (2011). Below 64 base cells a ring's tube is less than four of them across. */
final class VortexRings {
    private static final List<String> TABLE = List.of(
            "3.37e-01 6.31e-02 4.26e-03 2.84e-04",
            "3.88e-02 2.29e-03 1.77e-05 9.28e-07",
            "5.22e-02 3.54e-03 1.32e-04 8.53e-06");

    private VortexRings() {}

    static List<Comparison> rows(Papers.Request request) {
        List<Norms> errors = new ArrayList<>();
        for (int cells = 16; cells <= Math.min(128, request.finest()); cells *= 2) {
            request.progress().accept("Solving on " + cells + " base cells.");
            List<String> size = List.of("domain.cells=" + Collections.nCopies(3, cells));
            CellProblem problem = Examples.read(
                    "vortex-rings.toml", file -> (CellProblem) Problem.read(file, size, request.engine()));
            Field solution = Field.of(problem.hierarchy(), Values.AVERAGE, "solution");
            problem.solver().build(request.engine()).solve(problem.rhs(), solution);
            errors.add(Norms.aboutMean(solution.minus(problem.exact().orElseThrow())));
        }
        return ErrorTable.rows("error", 16, 64, TABLE, errors);
    }
}
