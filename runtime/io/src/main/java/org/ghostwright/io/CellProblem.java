package org.ghostwright.io;

import java.util.Optional;
import java.util.function.Consumer;
import org.ghostwright.Adaptation;
import org.ghostwright.BadInputException;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Multigrid;
import org.ghostwright.Norms;
import org.ghostwright.SolveReport;
import org.ghostwright.VectorField;
import org.ghostwright.io.internal.problem.EquationSection;
import org.ghostwright.io.internal.problem.ExactSolution;

/** A steady problem whose unknowns are in the cells. */
public final class CellProblem implements Problem {
    private final EquationSection section;

    CellProblem(EquationSection section) {
        this.section = section;
    }

    /** Returns the mesh, or if the problem {@link #adapts} its base. */
    public Hierarchy hierarchy() {
        return section.rhs().hierarchy();
    }

    /** Returns the equation and the options, from which to build the solver. */
    public Multigrid.Builder solver() {
        return section.solver();
    }

    /** Returns the right side: point values at order 2, and cell averages at order 4 or 6. */
    public Field rhs() {
        return section.rhs();
    }

    /** Returns the exact solution, if the file gives one. A formula is evaluated by the first call. */
    public Optional<Field> exact() {
        return section.exact().map(ExactSolution::field);
    }

    /** Measures the error of a solution, if the file gives the exact one. Against a formula this stores no field. */
    public Optional<Norms> error(Field solution, SolveReport report) {
        return section.exact().map(exact -> exact.errorOf(solution, report.upToConstant()));
    }

    /** Returns a new copy of the velocity on the faces, if the problem is to {@link Multigrid#project project} one. */
    public Optional<VectorField> velocity() {
        return section.velocityOn(hierarchy());
    }

    /** Returns whether the file has {@code [adapt]}, and so is solved by {@link #adapt}. */
    public boolean adapts() {
        return section.adapts();
    }

    /** Solves on ever finer meshes, and returns the last round. */
    public Adaptation.Round adapt(Consumer<Adaptation.Round> listener) {
        return section.adapt(listener).orElseThrow(() -> new BadInputException("the problem has no [adapt]"));
    }

    /** Returns the variables in the cells that {@code [output]} lists. */
    public Field variables(Multigrid solver, Field rhs, Field solution, SolveReport report) {
        return section.output().variables(solver, rhs, solution, report);
    }

    /** Returns whether {@code [output]} lists the {@link Multigrid#fluxes flux}. */
    public boolean wantsFlux() {
        return section.output().wantsFlux();
    }

    @Override
    public String toString() {
        return "steady problem on " + hierarchy();
    }
}
