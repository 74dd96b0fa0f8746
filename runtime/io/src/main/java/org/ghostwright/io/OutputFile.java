package org.ghostwright.io;

import java.nio.file.Path;
import org.ghostwright.BadInputException;
import org.ghostwright.io.internal.file.MarkedFile;

/** A single file of results. It appears whole or not at all, and replaces only a file that names Ghostwright near its start. */
public final class OutputFile {
    private final Path path;

    private OutputFile(Path path) {
        this.path = path;
    }

    /**
     * Checks a path, and writes nothing yet.
     *
     * @throws BadInputException if something is in the way
     */
    public static OutputFile at(Path path, boolean replace) {
        MarkedFile.checkFree(path, replace);
        return new OutputFile(path);
    }

    public Path path() {
        return path;
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
