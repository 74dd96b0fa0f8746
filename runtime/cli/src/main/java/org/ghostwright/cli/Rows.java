package org.ghostwright.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;

/** A table of numbers: CSV that streams to standard output with round-trip precision, or rows kept for a JSON result. */
final class Rows {
    private final Console console;
    private List<String> columns = List.of();
    private final List<List<Double>> kept = new ArrayList<>();
    private final StringBuilder pending = new StringBuilder();

    Rows(Console console) {
        this.console = console;
    }

    /** Names the columns, unless they have names. */
    Rows head(List<String> names) {
        if (columns.isEmpty()) {
            columns = names;
            // A spreadsheet would run a name that starts like a formula.
            pending.append(CSVFormat.DEFAULT.format(names.stream()
                    .map(name -> name.replaceFirst("^(?=\\s*[=+@-])", "'"))
                    .toArray()));
        }
        return this;
    }

    static List<String> axes(int dimension) {
        return List.of("x", "y", "z").subList(0, dimension);
    }

    void add(double[] row) {
        if (console.json) {
            kept.add(Arrays.stream(row).boxed().toList());
            return;
        }
        if (pending.length() > 1 << 16) {
            console.say("%s", pending);
            pending.setLength(0);
        } else {
            pending.append(System.lineSeparator());
        }
        for (int column = 0; column < row.length; column++) {
            pending.append(column == 0 ? "" : ",").append(row[column]);
        }
    }

    /** Prints what is left, and returns the table as JSON has it. */
    Map<String, Object> finish() {
        console.say("%s", pending);
        return Console.object("columns", columns, "rows", kept);
    }
}
