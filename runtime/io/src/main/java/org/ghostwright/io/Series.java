package org.ghostwright.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Evolution;
import org.ghostwright.Ranks;
import org.ghostwright.internal.ranks.Transport;

/** The folder of one run: plotfiles {@code plt000000} and so on by step, and its last checkpoint. */
public final class Series {
    private static final String MARK = "Ghostwright-series";
    private static final String PLOT = "plt";
    private static final String CHECKPOINT = "chk";

    /** What to do about an earlier run in the folder. */
    public enum Earlier {
        REFUSE,
        /** Its plotfiles and checkpoint are removed when the first new one is written. */
        REPLACE,
        CONTINUE
    }

    private final Path folder;
    private final Earlier earlier;
    private final Transport transport;
    private boolean begun;

    private Series(Path folder, Earlier earlier, Ranks ranks) {
        transport = Transport.of(ranks);
        this.folder = folder;
        this.earlier = earlier;
    }

    /**
     * Checks a folder, and changes nothing yet.
     *
     * @throws BadInputException if it is in the way
     */
    public static Series at(Path folder, Earlier earlier) {
        return at(folder, earlier, Ranks.alone());
    }

    /** The same for a run on some ranks. */
    public static Series at(Path folder, Earlier earlier, Ranks ranks) {
        return Failures.about(folder, () -> {
            if (!Files.exists(folder.resolve(MARK))) {
                new OutputFolder(folder, false);
            } else if (earlier == Earlier.REFUSE) {
                throw new BadInputException(
                        "it holds an earlier run; continue it (--restart), replace it (--force), or choose another name");
            }
            return new Series(folder, earlier, ranks);
        });
    }

    /** Returns the last checkpoint, if the earlier run is to be continued and got as far as one. */
    public Optional<Checkpoint> lastCheckpoint() {
        List<Path> all =
                earlier == Earlier.CONTINUE ? Failures.about(folder, () -> entries(CHECKPOINT + "\\d+")) : List.of();
        return all.isEmpty() ? Optional.empty() : Optional.of(Checkpoint.read(all.get(all.size() - 1), transport));
    }

    /** Returns the plotfiles, in the order of their steps. */
    public List<Path> plotfiles() {
        return Failures.about(folder, () -> entries(PLOT + "\\d+"));
    }

    /** Adds a plotfile of the present values. */
    public void plot(Evolution evolution) {
        Plotfile.write(
                next(PLOT, evolution), evolution.field(), evolution.clock().time(), true);
    }

    /** Adds a checkpoint, and only then removes the one before it. */
    public void checkpoint(Evolution evolution) {
        Path written = next(CHECKPOINT, evolution);
        new Checkpoint(evolution.field(), evolution.clock()).write(written, true);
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
        if (earlier == Earlier.REPLACE) {
            remove(entries("(" + CHECKPOINT + "|" + PLOT + ")\\d+"));
        }
        entries(OutputFolder.LEFTOVER).forEach(OutputFolder::discard);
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
}
