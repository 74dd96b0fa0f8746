package org.ghostwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ghostwright.BadInputException;
import org.ghostwright.io.internal.table.TableReader;

/**
 * Streams the points of a text table, as spreadsheets and people save one: with commas, semicolons, tabs or spaces,
 * decimal points or commas, and a header that names x, y and z in any order, or none. Other columns are skipped.
 */
public final class PointTable {
    private PointTable() {}

    /**
     * Hands on the points in batches, each with the coordinates of its points in turn. The path "-" is standard input.
     *
     * @throws BadInputException at the first row that is wrong or ambiguous; the message gives its line
     */
    public static void read(Path file, int dimension, Consumer<double[]> batches) {
        TableReader.readColumns(file, List.of("x", "y", "z").subList(0, dimension), batches);
    }
}
