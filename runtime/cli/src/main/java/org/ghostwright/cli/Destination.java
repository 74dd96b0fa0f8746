package org.ghostwright.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntFunction;
import org.ghostwright.io.OutputFile;
import org.ghostwright.io.Plotfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where output goes. */
final class Destination {
    @Option(
            names = "--out",
            order = 80,
            paramLabel = "PATH",
            description = "What to write. Default: a free name in this folder, after the input's.")
    private @Nullable Path folder;

    @Option(names = "--force", order = 81, description = "Replace PATH if Ghostwright wrote it.")
    boolean force;

    /** Returns the folder of a plotfile, once it is known that it can be written. */
    Path choose(Path input, String suffix) {
        Path chosen = name(input, suffix, ".plt", false);
        Plotfile.checkWritable(chosen, force);
        return chosen;
    }

    OutputFile file(Path input, String ending) {
        return OutputFile.at(name(input, "", ending, false), force);
    }

    /** Returns the folder that was asked for, or else the first free default, or the last taken one. */
    Path name(Path input, String suffix, String ending, boolean lastTaken) {
        if (folder != null) {
            return folder;
        }
        Path whole = input.toAbsolutePath().normalize();
        String stem = String.valueOf((whole.endsWith("Header") ? Objects.requireNonNull(whole.getParent()) : whole)
                                .getFileName())
                        .replaceFirst("\\.\\w+$", "")
                + suffix;
        IntFunction<Path> numbered = copy -> Path.of(stem + (copy < 2 ? "" : "-" + copy) + ending);
        int copy = 1;
        while (!force && Files.exists(numbered.apply(copy))) {
            copy++;
        }
        return numbered.apply(lastTaken ? copy - 1 : copy);
    }
}
