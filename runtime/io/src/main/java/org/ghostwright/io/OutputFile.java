package org.ghostwright.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.ghostwright.BadInputException;

/** A single file of results. It appears whole or not at all, and replaces only a file that names Ghostwright near its start. */
public final class OutputFile {
    static final String MARK = "Written by Ghostwright";
    private static final int MARKED_BYTES = 256;

    /** Writes the contents. */
    @FunctionalInterface
    interface Contents {
        void writeTo(OutputStream bytes) throws IOException;
    }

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
        return Failures.about(path, () -> {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                if (!isOurs(path)) {
                    throw new BadInputException("it exists, and Ghostwright did not write it; choose another name");
                }
                if (!replace) {
                    throw new BadInputException("it exists; choose another name, or force its replacement (--force)");
                }
            }
            return new OutputFile(path);
        });
    }

    private static boolean isOurs(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(path)) {
            return new String(bytes.readNBytes(MARKED_BYTES), StandardCharsets.ISO_8859_1).contains(MARK);
        }
    }

    public Path path() {
        return path;
    }

    void write(Contents contents) {
        Failures.about(path, () -> {
            Path draft = OutputFolder.sibling(path.toAbsolutePath(), "partial");
            Files.createDirectories(draft.getParent());
            try {
                try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(draft))) {
                    contents.writeTo(bytes);
                }
                return Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        });
    }
}
