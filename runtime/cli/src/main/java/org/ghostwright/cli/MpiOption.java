package org.ghostwright.cli;

import picocli.CommandLine.Option;

/** Marks a command that can run on several ranks. {@link Main} looks for the flag first, so that only one rank reports a mistake in the others. */
final class MpiOption {
    static final String NAME = "--mpi";

    @Option(
            names = NAME,
            arity = "0",
            order = 92,
            description = "Share the work with the other processes that mpirun or srun has started.")
    boolean wanted;
}
