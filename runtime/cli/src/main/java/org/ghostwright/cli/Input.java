package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.List;
import org.ghostwright.BadInputException;
import org.ghostwright.Field;
import org.ghostwright.io.Plotfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The file that a command reads, and which of its axes wrap around. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Input {
    @Parameters(paramLabel = "FILE", description = "An AMReX plotfile or a Chombo HDF5 file.")
    Path file;

    @Option(
            names = "--periodic",
            order = 70,
            split = ",",
            paramLabel = "AXIS",
            description = "The axes that wrap around, as in x,y. Other codes' files do not say.")
    private @Nullable List<Axis> periodic;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    private @Nullable Plotfile opened;

    Plotfile plotfile() {
        if (opened == null) {
            opened = Plotfile.open(file, Main.ranksOf(command));
        }
        return opened;
    }

    Field read(List<String> variables) {
        Field stored = plotfile().read(variables);
        return periodic == null
                ? stored
                : stored.periodicIn(
                        periodic.stream().mapToInt(axis -> axis.number).toArray());
    }

    /** Reads the variable that was asked for, or else the file's only one. */
    Field one(@Nullable String variable) {
        if (variable == null && plotfile().names().size() > 1) {
            throw new BadInputException(
                    file + ": choose one of " + String.join(", ", plotfile().names()) + " with --variable");
        }
        return read(variable == null ? plotfile().names() : List.of(variable));
    }
}
