package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem file that a command reads, and the changes to it. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProblemInput {
    @Parameters(paramLabel = "PROBLEM", description = "A problem file in TOML.")
    Path file;

    @Option(
            names = "--set",
            order = 1,
            paramLabel = "KEY=VALUE",
            description = "Change a key of the file, as in solver.tolerance=1e-8; may be repeated.")
    List<String> overrides = new ArrayList<>();
}
