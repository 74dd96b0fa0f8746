package org.ghostwright.io.internal.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostwright.Ranks;
import org.ghostwright.io.internal.file.Failures;

/** Finds the plotfiles in the folder of any code's run. */
public final class RunListing {
    /** Checkpoints, hidden drafts, and what AMReX has renamed to make way. */
    private static final Pattern OTHER = Pattern.compile("(?i).*(chk|check).*|\\..*|.*\\.(old\\.\\d+|temp)");

    private RunListing() {}

    public static List<Path> plotfiles(Path folder) {
        if (!Files.isDirectory(folder) || Files.exists(folder.resolve(AmrexHeader.NAME))) {
            return List.of();
        }
        List<Path> found = Failures.about(folder, () -> {
            try (Stream<Path> entries = Files.list(folder)) {
                return entries.filter(RunListing::isPlotfile)
                        .sorted(Comparator.comparing(
                                        (Path entry) -> entry.toString().length())
                                .thenComparing(Path::toString))
                        .toList();
            }
        });
        Map<Path, Double> times = found.stream()
                .collect(Collectors.toMap(
                        file -> file,
                        file -> PlotfileReader.openAny(file, Ranks.alone())
                                .contents()
                                .time()));
        return found.stream().sorted(Comparator.comparing(times::get)).toList();
    }

    private static boolean isPlotfile(Path entry) {
        String name = entry.getFileName().toString();
        return name.matches(".*\\d.*")
                && !OTHER.matcher(name).matches()
                && (name.matches(".*\\.(h5|hdf5)") || Files.exists(entry.resolve(AmrexHeader.NAME)));
    }
}
