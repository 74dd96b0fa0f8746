package org.ghostwright.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard output. It tells a pipe that its reader has closed, as {@code head} does, from a write that failed. */
final class StandardOutput extends PrintWriter {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    }

    /** The system's message for it is in the user's language, so the kind of file decides. */
    static boolean hasNoReader(PrintWriter out) {
        try {
            return out instanceof StandardOutput
                    && out.checkError()
                    && ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
