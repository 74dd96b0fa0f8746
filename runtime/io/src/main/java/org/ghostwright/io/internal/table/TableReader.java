package org.ghostwright.io.internal.table;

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
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostwright.BadInputException;
import org.ghostwright.io.internal.file.Failures;

/** Reads the numbers of a text table. */
public final class TableReader {
    private static final int BATCH = 8192;

    /** A whole table, row after row. */
    public record Table(List<String> names, double[] numbers) {}

    private TableReader() {}

    /** Hands on the named columns in batches of whole rows. */
    public static void readColumns(Path file, List<String> names, Consumer<double[]> batches) {
        Failures.about(file, () -> {
            try (BufferedReader text = open(file)) {
                return stream(text, TableLayout.of(text, names), batches);
            }
        });
    }

    public static Table readAll(Path file) throws IOException {
        try (BufferedReader text = open(file)) {
            TableLayout layout = TableLayout.of(text, List.of());
            DoubleStream.Builder all = DoubleStream.builder();
            stream(text, layout, batch -> Arrays.stream(batch).forEach(all));
            return new Table(layout.names(), all.build().toArray());
        }
    }

    /** Numbers are the same in all encodings of one byte, so what is not UTF-8 can only spoil a title. */
    private static BufferedReader open(Path file) throws IOException {
        BufferedInputStream bytes =
                new BufferedInputStream(file.toString().equals("-") ? System.in : Files.newInputStream(file));
        bytes.mark(2);
        int first = bytes.read();
        int second = bytes.read();
        bytes.reset();
        Charset charset = first == 0xFE || first == 0
                ? StandardCharsets.UTF_16BE
                : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
        return new BufferedReader(new InputStreamReader(bytes, charset));
    }

    private static long stream(BufferedReader text, TableLayout layout, Consumer<double[]> batches) throws IOException {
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
