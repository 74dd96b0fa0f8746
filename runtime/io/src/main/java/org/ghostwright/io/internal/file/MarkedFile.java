package org.ghostwright.io.internal.file;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.mesh.Memory;

/** Writes a single file whole or not at all. A mark near its start tells it from the files of the user. */
public final class MarkedFile {
    public static final String MARK = "Written by Ghostwright";
    /** NumPy's header has no place for a mark. Ours is told by its length, which NumPy does not choose for plain numbers. */
    public static final String NUMPY_MARK = "\u0093NUMPY\1\0\u00F6\0{'descr': '<f8'";

    private static final int MARKED_BYTES = 256;

    /** Writes the contents. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(OutputStream bytes) throws IOException;
    }

    private MarkedFile() {}

    /** Refuses a path that holds a file without the mark, or any file unless it is to be replaced. */
    public static void checkFree(Path path, boolean replace) {
        Failures.about(path, () -> {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                if (!isOurs(path)) {
                    throw new BadInputException("it exists, and Ghostwright did not write it; choose another name");
                }
                if (!replace) {
                    throw new BadInputException("it exists; choose another name, or force its replacement (--force)");
                }
            }
            return path;
        });
    }

    private static boolean isOurs(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream bytes = Files.newInputStream(path)) {
            String start = new String(bytes.readNBytes(MARKED_BYTES), StandardCharsets.ISO_8859_1);
            return start.contains(MARK) || start.startsWith(NUMPY_MARK);
        }
    }

    /** Writes the contents into a new file. */
    @FunctionalInterface
    public interface Drafter {
        void fill(Path draft) throws IOException;
    }

    /** Memory does not bound what is streamed, and a slip in an option should not fill the disk. */
    public static void requireRoom(Path folder, double bytes, String what) {
        File disk = folder.toFile();
        // A file system that does not tell its size says 0.
        if (disk.getTotalSpace() > 0 && bytes > disk.getUsableSpace()) {
            throw new BadInputException(what + " needs " + Memory.size(bytes) + ", but its disk has "
                    + Memory.size((double) disk.getUsableSpace()) + " free");
        }
    }

    public static void write(Path path, Contents contents) {
        draft(path, draft -> {
            try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(draft))) {
                contents.writeTo(bytes);
            }
        });
    }

    public static void draft(Path path, Drafter contents) {
        Failures.about(path, () -> {
            Path draft = TemporaryPaths.sibling(path.toAbsolutePath(), "partial");
            Files.createDirectories(draft.getParent());
            try {
                contents.fill(draft);
                return Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        });
    }
}
