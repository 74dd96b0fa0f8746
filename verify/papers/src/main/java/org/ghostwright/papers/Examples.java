package org.ghostwright.papers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;

/** The project's example problems, which this jar carries. */
final class Examples {
    private Examples() {}

    static <T> T read(String name, Function<Path, T> reader) {
        try (InputStream text = Objects.requireNonNull(Examples.class.getResourceAsStream(name), name)) {
            Path file = Files.createTempFile("ghostwright", ".toml");
            try {
                return reader.apply(Files.write(file, text.readAllBytes()));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
