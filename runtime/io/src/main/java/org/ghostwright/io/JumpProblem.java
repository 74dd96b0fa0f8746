package org.ghostwright.io;

import java.util.Optional;
import org.ghostwright.InterfaceProblem;
import org.ghostwright.SpatialFunction;
import org.ghostwright.io.internal.problem.InterfaceSection;

/** A steady problem that has an {@code [interface]}, and so has its unknowns at nodes. */
public final class JumpProblem implements Problem {
    private final InterfaceSection section;

    JumpProblem(InterfaceSection section) {
        this.section = section;
    }

    public InterfaceProblem problem() {
        return section.problem();
    }

    /** Returns the exact solution, if the file gives one. */
    public Optional<SpatialFunction> exact() {
        return section.exact();
    }

    @Override
    public String toString() {
        return problem().toString();
    }
}
