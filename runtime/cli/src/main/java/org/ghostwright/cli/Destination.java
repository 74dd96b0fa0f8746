package org.ghostwright.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostwright.io.Plotfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a plotfile goes. */
final class Destination {
    @Option(
            names = "--out",
            order = 80,
            paramLabel = "DIR",
            description = "The plotfile to write. Default: a free name in this folder, after the input's.")
    private @Nullable Path folder;

    @Option(names = "--force", order = 81, description = "Replace DIR if it is a plotfile that Ghostwright wrote.")
    boolean force;

    /** Returns the folder, once it is known that it can be written. */
    Path choose(Path input, String suffix) {
        Path chosen = folder;
        if (chosen == null) {
            String stem = String.valueOf(input.toAbsolutePath().normalize().getFileName())
                            .replaceFirst("\\.\\w+$", "")
                    + suffix;
            chosen = Path.of(stem + ".plt");
            for (int copy = 2; !force && Files.exists(chosen); copy++) {
                chosen = Path.of(stem + "-" + copy + ".plt");
            }
        }
        Plotfile.checkWritable(chosen, force);
        return chosen;
    }
}
