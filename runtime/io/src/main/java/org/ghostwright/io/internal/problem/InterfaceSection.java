package org.ghostwright.io.internal.problem;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.InterfaceProblem;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Values;
import org.ghostwright.Wall;
import org.ghostwright.io.internal.formula.Term;

/** Turns {@code [interface]}, with its equation and options, into an immersed interface problem. */
public final class InterfaceSection {
    static final String NAME = "interface";

    private final ProblemFile file;
    private final Map<String, Term> names;
    private final InterfaceProblem problem;
    private final Optional<SpatialFunction> exact;

    public InterfaceSection(ProblemFile file) {
        this.file = file;
        Setting section = file.root
                .table("define", "domain", "equation", "boundary", "solver", NAME)
                .get(NAME)
                .table("level_set", "beta", "jump", "flux_jump", "method", "levels", "ratio", "tube");
        file.root.get("equation").find("velocity").ifPresent(velocity -> {
            throw velocity.refusal("a projection does not go with [interface]");
        });
        Setting equation = file.root.get("equation").table("alpha", "beta", "rhs", "exact", "order");
        new TreeMap<>(Map.of("alpha", 0, "beta", 1, "order", 2))
                .forEach((key, only) -> equation.find(key)
                        .filter(value -> value.isList()
                                || value.isTable()
                                || file.term(value).constant().orElse(-1) != only)
                        .ifPresent(value -> {
                            throw value.refusal("with an interface it must be " + only
                                    + (key.equals("beta")
                                            ? "; give interface.beta = [negative side, positive side] instead"
                                            : ""));
                        }));
        Setting levelSet = section.get("level_set");
        // Formulas read a stored level set as their free value.
        names = Map.of("level_set", levelSet.isTable() ? Term.of(Term.Variable.VALUE) : file.term(levelSet));
        Domain domain = new MeshSections(file, Map.of()).base().domain();
        if (levelSet.isTable()) {
            Field stored = file.stored(levelSet, domain, Values.POINT);
            problem = section.blamed(() -> InterfaceProblem.on(domain, stored, file.engine));
        } else {
            SpatialFunction formula = function(levelSet);
            problem = section.blamed(() -> InterfaceProblem.on(domain, formula));
        }
        problem.rhs(function(equation.get("rhs")));
        section.apply("beta", this::bySide, beta -> problem.beta(beta[0], beta[1]));
        section.apply("jump", this::function, problem::jump);
        section.apply("flux_jump", this::function, problem::fluxJump);
        section.apply("method", value -> value.choice(InterfaceProblem.Method.class), problem::method);
        section.apply("levels", Setting::integer, problem::levels);
        section.apply("ratio", Setting::integer, problem::ratio);
        section.apply("tube", file::number, problem::tube);
        BoundarySection walls = new BoundarySection(file, 2);
        for (int number = 0; number < 2; number++) {
            int axis = number;
            Arrays.stream(Wall.Side.values())
                    .forEach(side -> walls.at(axis, side)
                            .ifPresent(wall -> problem.wall(axis, side, function(dirichlet(wall)))));
        }
        file.root.find("solver").ifPresent(options -> {
            options.table("tolerance", "max_cycles").apply("tolerance", file::tolerance, problem::tolerance);
            options.apply("max_cycles", Setting::integer, problem::maxCycles);
        });
        exact = equation.find("exact").map(this::function);
    }

    private SpatialFunction function(Setting formula) {
        Term term = file.term(formula, names);
        return term.uses(Term.Variable.VALUE)
                ? (x, y, z) -> term.at(x, y, z, 0, problem.levelSet().at(x, y, z))
                : term.function(0);
    }

    private double[] bySide(Setting pair) {
        if (!pair.isList() || pair.list().size() != 2) {
            throw pair.refusal("it must be two numbers, as [negative side, positive side]");
        }
        return pair.list().stream().mapToDouble(file::number).toArray();
    }

    public InterfaceProblem problem() {
        return problem;
    }

    public Optional<SpatialFunction> exact() {
        return exact;
    }

    private static Setting dirichlet(Setting wall) {
        if (!wall.isTable() || !wall.keys().equals(Set.of("dirichlet"))) {
            throw wall.refusal(
                    "with an interface it must be a table such as { dirichlet = 0 }, and not neumann, robin or open");
        }
        return wall.get("dirichlet");
    }
}
