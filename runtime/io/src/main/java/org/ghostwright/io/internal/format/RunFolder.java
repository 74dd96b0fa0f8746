package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostwright.Evolution;
import org.ghostwright.Ranks;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.file.TemporaryPaths;

/** The folder of one run: plotfiles {@code plt000000} and so on by step, and its last checkpoint. */
public final class RunFolder {
    private static final String MARK = "Ghostwright-series";
    private static final String PLOT = "plt";
    private static final String CHECKPOINT = "chk";

    private final Path folder;
    private final boolean replace;
    private final Transport transport;
    private boolean begun;

    /** Takes whether the first new output removes those of an earlier run. */
    public RunFolder(Path folder, boolean replace, Ranks ranks) {
        this.folder = folder;
        this.replace = replace;
        transport = Transport.of(ranks);
    }

    /** Returns whether a run has written here, and refuses a folder that holds anything else. */
    public boolean holdsRun() {
        return Failures.about(folder, () -> {
            boolean marked = Files.exists(folder.resolve(MARK));
            if (!marked) {
                new OutputFolder(folder, false);
            }
            return marked;
        });
    }

    public Optional<Path> lastCheckpoint() {
        return Failures.about(folder, () -> entries(CHECKPOINT + "\\d+")).stream()
                .reduce((earlier, later) -> later);
    }

    /** Returns the plotfiles, in the order of their steps. */
    public List<Path> plotfiles() {
        return Failures.about(folder, () -> entries(PLOT + "\\d+"));
    }

    /** Adds a plotfile of the present values. */
    public void plot(Evolution evolution) {
        AmrexWriter.write(next(PLOT, evolution), List.of(evolution.field()), evolution.clock(), true);
    }

    /** Adds a checkpoint, and only then removes the one before it. */
    public void checkpoint(Evolution evolution) {
        Path written = next(CHECKPOINT, evolution);
        CheckpointFiles.write(written, evolution.field(), evolution.clock(), true);
        transport.onFirst(() -> Failures.about(
                folder,
                () -> remove(entries(CHECKPOINT + "\\d+").stream()
                        .filter(other -> !other.equals(written))
                        .toList())));
    }

    private Path next(String prefix, Evolution evolution) {
        if (!begun) {
            transport.onFirst(() -> Failures.about(folder, this::begin));
            begun = true;
        }
        return folder.resolve(
                String.format(Locale.ROOT, "%s%06d", prefix, evolution.clock().steps()));
    }

    private Path begin() throws IOException {
        if (replace) {
            remove(entries("(" + CHECKPOINT + "|" + PLOT + ")\\d+"));
        }
        entries(TemporaryPaths.LEFTOVER).forEach(TemporaryPaths::discard);
        return Files.writeString(Files.createDirectories(folder).resolve(MARK), "ghostwright-series 1\n");
    }

    /** All are checked for files of the user's before any is removed. */
    private Path remove(List<Path> folders) throws IOException {
        List<OutputFolder> checked = folders.stream()
                .map(each -> Failures.about(each.getFileName(), () -> new OutputFolder(each, true)))
                .toList();
        for (OutputFolder each : checked) {
            each.remove();
        }
        return folder;
    }

    private List<Path> entries(String pattern) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(pattern))
                    .sorted(Comparator.comparing(
                                    (Path entry) -> entry.toString().length())
                            .thenComparing(Path::toString))
                    .toList();
        }
    }

    public Path path() {
        return folder;
    }
}
