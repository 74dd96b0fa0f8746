package org.ghostwright.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;

/** An elliptic problem from a TOML file. docs/problem-files.md lists the keys. */
public final class Problem {
    private final Hierarchy hierarchy;
    private final Multigrid.Builder solver;
    private final Field rhs;
    private final Optional<Field> exact;

    private Problem(Path file, List<String> overrides, Engine engine) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException("a problem is a TOML file, but this is a folder");
        }
        Setting root = Setting.read(file);
        overrides.forEach(root::override);
        root.table("domain", "level", "equation", "boundary", "solver");
        Setting equation = root.get("equation").table("alpha", "beta", "rhs", "exact", "order");
        equation.find("order").filter(order -> order.integer() != 2).ifPresent(order -> {
            throw order.refusal("the solver is of order 2, not " + order.integer());
        });
        hierarchy = ProblemMesh.read(root, file);
        Quantities quantities = new Quantities(file, hierarchy, engine);
        solver = Multigrid.on(hierarchy);
        equation.find("alpha").map(quantities::coefficient).ifPresent(solver::alpha);
        equation.find("beta").map(quantities::coefficient).ifPresent(solver::beta);
        new ProblemWalls(root, hierarchy.dimension()).applyTo(solver, quantities);
        root.find("solver").ifPresent(this::tune);
        rhs = quantities.field(equation.get("rhs"), "rhs");
        exact = equation.find("exact").map(setting -> quantities.field(setting, "exact"));
    }

    /**
     * Reads a problem, and evaluates its right side.
     *
     * @param overrides changes to the file, each as in {@code solver.tolerance=1e-8}
     * @throws BadInputException if anything is wrong; the message names the line and the key
     */
    public static Problem read(Path file, List<String> overrides, Engine engine) {
        return Failures.about(file, () -> new Problem(file, overrides, engine));
    }

    private void tune(Setting options) {
        options.table("tolerance", "max_cycles", "sweeps", "ordering", "blocking", "full_multigrid", "krylov");
        tune(options, "tolerance", Setting::number, solver::tolerance);
        tune(options, "max_cycles", Setting::integer, solver::maxCycles);
        tune(options, "sweeps", Problem::pair, pair -> solver.sweeps(pair[0], pair[1]));
        tune(options, "ordering", value -> value.choice(Multigrid.Ordering.class), solver::ordering);
        tune(options, "blocking", value -> value.choice(Multigrid.Blocking.class), solver::blocking);
        tune(options, "full_multigrid", Setting::flag, solver::fullMultigrid);
        tune(options, "krylov", value -> value.choice(Multigrid.Krylov.class), solver::krylov);
    }

    private static <T> void tune(
            Setting options, String key, Function<Setting, T> read, Function<T, Multigrid.Builder> set) {
        options.find(key).ifPresent(setting -> {
            T value = read.apply(setting);
            setting.blamed(() -> set.apply(value));
        });
    }

    private static int[] pair(Setting sweeps) {
        if (sweeps.list().size() != 2) {
            throw sweeps.refusal("it needs two numbers: the sweeps before the correction, and after it");
        }
        return sweeps.list().stream().mapToInt(Setting::integer).toArray();
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns the equation and the options, from which to build the solver. */
    public Multigrid.Builder solver() {
        return solver;
    }

    /** Returns the right side, as point values. */
    public Field rhs() {
        return rhs;
    }

    /** Returns the exact solution, if the file gives one. */
    public Optional<Field> exact() {
        return exact;
    }
}
