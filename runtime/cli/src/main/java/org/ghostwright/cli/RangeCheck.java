package org.ghostwright.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ghostwright.AverageDown;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.StreamedRefinement;
import org.ghostwright.Summary;
import org.ghostwright.Values;

/** Readies a file's variables for interpolation, and reports those that it takes out of their range. */
final class RangeCheck {
    /** The share of its range by which a variable may leave that without a word. */
    private static final double MUCH = 0.05;

    /** By variable, for the result. */
    final Map<String, Object> found = new LinkedHashMap<>();

    private final Path file;
    private final Console console;
    private final boolean bounded;
    private final Map<String, Summary> before = new HashMap<>();

    RangeCheck(Path file, Console console, boolean bounded) {
        this.file = file;
        this.console = console;
        this.bounded = bounded;
    }

    /** Takes whether the interpolation reads neighbours, and so would spread a value that is not finite. */
    void prepare(Field field, boolean spreads, Engine engine) {
        for (String name : field.names()) {
            Summary summary = field.component(name).summary();
            before.put(name, summary);
            if (spreads && (!Double.isFinite(summary.min()) || !Double.isFinite(summary.max()))) {
                throw new BadInputException(
                        file + ": " + name
                                + " holds values that are not finite, which would spread; choose other variables with --variable");
            }
        }
        if (field.values() == Values.AVERAGE) {
            // In real files, covered cells need not be the means of their children.
            AverageDown.plan(field, engine).run(field);
        }
    }

    void note(Field fine) {
        for (String name : fine.names()) {
            Summary after = fine.component(name).summary();
            note(name, after.min(), after.max());
        }
    }

    void note(StreamedRefinement fine) {
        List<String> names = fine.coarse().names();
        IntStream.range(0, names.size())
                .forEach(component -> note(names.get(component), fine.min(component), fine.max(component)));
    }

    private void note(String name, double min, double max) {
        Summary old = Objects.requireNonNull(before.get(name));
        double rounding = 1e-12 * Math.max(-old.min(), old.max());
        boolean changesSign = (old.min() >= 0 && min < -rounding) || (old.max() <= 0 && max > rounding);
        if (changesSign || Math.max(old.min() - min, max - old.max()) > MUCH * (old.max() - old.min()) + rounding) {
            found.put(name, Console.object("min", min, "max", max, "changes_sign", changesSign));
            console.progress(
                    "%s %s: it ran from %.6g to %.6g, and now from %.6g to %.6g.%s",
                    name,
                    changesSign ? "changes its sign" : "leaves its range",
                    old.min(),
                    old.max(),
                    min,
                    max,
                    bounded ? "" : " If the data are not smooth, pass --bounded.");
        }
    }
}
