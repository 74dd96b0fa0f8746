package org.ghostwright.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostwright.BadInputException;

/**
 * Streams the points of a text table, as spreadsheets and people save one: with commas, semicolons, tabs or spaces,
 * decimal points or commas, and a header that names x, y and z in any order, or none. Other columns are skipped.
 */
public final class PointTable {
    private static final int BATCH = 8192;

    private PointTable() {}

    /**
     * Hands on the points in batches, each with the coordinates of its points in turn.
     *
     * @throws BadInputException at the first row that is wrong or ambiguous; the message gives its line
     */
    public static void read(Path file, int dimension, Consumer<double[]> batches) {
        List<String> names = List.of("x", "y", "z").subList(0, dimension);
        Failures.about(file, () -> {
            try (BufferedReader text = open(file)) {
                return stream(text, TableLayout.of(text, names), batches);
            }
        });
    }

    /** Numbers are the same in all encodings of one byte, so what is not UTF-8 can only spoil a title. */
    static BufferedReader open(Path file) throws IOException {
        BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file));
        bytes.mark(2);
        int first = bytes.read();
        int second = bytes.read();
        bytes.reset();
        Charset charset = first == 0xFE || first == 0
                ? StandardCharsets.UTF_16BE
                : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
        return new BufferedReader(new InputStreamReader(bytes, charset));
    }

    static long stream(BufferedReader text, TableLayout layout, Consumer<double[]> batches) throws IOException {
        double[] batch = new double[BATCH * layout.wanted()];
        int filled = 0;
        long rows = 0;
        try (CSVParser parser = layout.format().parse(text)) {
            for (CSVRecord record : parser) {
                if (layout.parse(record.toList(), parser.getCurrentLineNumber(), batch, filled)) {
                    rows++;
                    filled += layout.wanted();
                }
                if (filled == batch.length) {
                    batches.accept(batch.clone());
                    filled = 0;
                }
            }
        } catch (UncheckedIOException e) {
            throw new BadInputException("below line " + layout.linesSkipped() + ": " + e.getMessage(), e);
        }
        batches.accept(Arrays.copyOf(batch, filled));
        return rows;
    }
}
