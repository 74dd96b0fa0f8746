package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Ranks;
import org.ghostwright.io.internal.file.Failures;

/** The format of a checkpoint: a plotfile with one more file for the clock. */
public final class CheckpointFiles {
    static final String CLOCK = "Clock";
    private static final String FORMAT = "ghostwright-checkpoint";
    private static final int VERSION = 1;

    private CheckpointFiles() {}

    public static Evolution.Clock readClock(Path folder) {
        return Failures.about(folder, () -> {
            HeaderLines lines = new HeaderLines(folder, CLOCK);
            lines.version(FORMAT, VERSION);
            long steps = lines.integer(lines.value("steps", "\\d+"), "the steps", 0, Long.MAX_VALUE);
            return new Evolution.Clock(steps, real(lines, "time"), real(lines, "last-step"), real(lines, "fastest"));
        });
    }

    private static double real(HeaderLines lines, String key) {
        return Double.parseDouble(lines.value(key, "-?\\d{1,8}\\.\\d{1,24}(E-?\\d{1,3})?"));
    }

    public static void write(Path folder, Field field, Evolution.Clock clock, boolean replace) {
        Ranks ranks = field.hierarchy().domain().ranks();
        Draft.write(folder, replace, ranks, draft -> {
            AmrexWriter.write(draft, List.of(field), clock);
            draft.onFirst(() -> Files.writeString(
                    draft.path().resolve(CLOCK),
                    FORMAT + " " + VERSION + "\nsteps " + clock.steps() + "\ntime " + clock.time() + "\nlast-step "
                            + clock.lastStep() + "\nfastest " + clock.fastest() + "\n"));
            draft.onAll(() -> force(draft.path(), ranks));
        });
    }

    /** Only the process that wrote a file can push it out of its host's cache. */
    private static void force(Path folder, Ranks ranks) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(
                            each -> ranks.rank() == 0 || each.endsWith(DataFile.name(AmrexWriter.MAIN_SET, ranks)))
                    .filter(Files::isRegularFile)
                    .toList()) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
    }
}
