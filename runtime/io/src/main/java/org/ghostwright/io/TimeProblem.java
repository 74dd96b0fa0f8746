package org.ghostwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Ranks;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.problem.EvolveSection;
import org.ghostwright.io.internal.problem.ProblemFile;

/** A problem of convection and diffusion from a TOML file. docs/problem-files.md lists the keys. */
public final class TimeProblem {
    private final EvolveSection section;

    private TimeProblem(EvolveSection section) {
        this.section = section;
    }

    /**
     * Reads a problem.
     *
     * @param overrides changes to the file, each as in {@code evolve.end=2}
     * @throws BadInputException if anything is wrong; the message names the line and the key
     */
    public static TimeProblem read(Path file, List<String> overrides, Engine engine) {
        return read(file, overrides, engine, Ranks.alone());
    }

    /** The same on a domain that is shared by some ranks. */
    public static TimeProblem read(Path file, List<String> overrides, Engine engine, Ranks ranks) {
        return Failures.about(
                file,
                () -> new TimeProblem(new EvolveSection(
                        file, new ProblemFile(file, overrides, engine, ranks, ProblemFile.Kind.IN_TIME))));
    }

    /** Starts from the initial values. The components are called u, v and w. */
    public Evolution start() {
        return section.start();
    }

    /** Goes on from a checkpoint. */
    public Evolution resume(Checkpoint checkpoint) {
        return section.resume(checkpoint.field(), checkpoint.clock());
    }

    /** Returns the time at which the run ends. */
    public double end() {
        return section.schedule().end();
    }

    /** Returns the exact solution on a run's present mesh and at its time, if the file gives one. */
    public Optional<Field> exact(Evolution evolution) {
        return section.exact(evolution);
    }

    /** Runs to the end, with plotfiles and checkpoints. The listener is called after each step. */
    public void run(Evolution evolution, Series series, Runnable listener) {
        section.schedule().run(evolution, series.folder(), listener);
    }

    @Override
    public String toString() {
        return "problem in time that ends at t = " + end();
    }
}
