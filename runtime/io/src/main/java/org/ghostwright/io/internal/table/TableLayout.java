package org.ghostwright.io.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ghostwright.BadInputException;

/** How a text table is laid out, as its first lines show, and how its rows become numbers. */
final class TableLayout {
    private static final int MOST_LEADING_LINES = 1000;
    private static final int LONGEST_LINE = 1 << 16;
    private static final List<Character> DELIMITERS = List.of(';', '\t', '|', ',', ' ');
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eEdD][-+]?\\d+)?");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#([A-Z/0]+[!?]|N/A|NV)");
    /** Such as m, [km], (R_E) or 1/cm, but not a word for a missing number. */
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?![-+]?(nan|inf(inity)?|n/?a|null|none)$)(|-|[\\[(].*[\\])]|(1/|10\\^-?\\d+ ?)?[^-+.,#\\d].{0,19})");

    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final char delimiter;
    private final List<String> names;
    private final int[] columns;
    private final int width;
    private final int linesSkipped;
    private char decimalMark;

    /** Whether the next row is the first under a header. */
    private boolean mayBeUnits;

    private TableLayout(char delimiter, List<String> names, List<String> header, int linesSkipped) {
        this.delimiter = delimiter;
        this.names = names;
        this.linesSkipped = linesSkipped;
        columns = names.stream().mapToInt(header::indexOf).toArray();
        width = header.size();
        mayBeUnits = true;
        names.stream()
                .filter(name -> header.indexOf(name) != header.lastIndexOf(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("line " + linesSkipped + " names two columns " + name);
                });
    }

    /** Reads past any titles and the header. With no names given, every column of the first header is wanted. */
    static TableLayout of(BufferedReader text, List<String> names) throws IOException {
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        List<String> skipped = new ArrayList<>();
        while (skipped.size() < MOST_LEADING_LINES) {
            text.mark(LONGEST_LINE + 2);
            String line = text.readLine();
            if (line == null || line.length() > LONGEST_LINE) {
                break;
            }
            for (char delimiter : DELIMITERS) {
                List<String> fields = split(line, delimiter);
                List<String> header = fields.stream()
                        .map(TableLayout::plainName)
                        .filter(name -> delimiter != ' ' || !name.isEmpty())
                        .toList();
                if (names.isEmpty()
                        ? fields.size() > 1 && !isNumber(fields.get(0), delimiter) && columnsFollow(text, delimiter)
                        : header.containsAll(names)) {
                    return names.isEmpty()
                            ? new TableLayout(delimiter, fields, fields, skipped.size() + 1)
                            : new TableLayout(delimiter, names, header, skipped.size() + 1);
                }
                if (fields.size() >= Math.max(names.size(), delimiter == ' ' ? 1 : 2)
                        && fields.stream().allMatch(field -> isNumber(field, delimiter))) {
                    text.reset();
                    return withoutHeader(delimiter, names, skipped);
                }
            }
            skipped.add(line);
        }
        throw new BadInputException(
                "it has no header that names " + (names.isEmpty() ? "its columns" : String.join(", ", names))
                        + ", and no row of " + (names.isEmpty() ? "" : names.size() + " ") + "numbers");
    }

    /** Tells a header from a title of several words: numbers that are divided as it is follow, at once or under the units. */
    private static boolean columnsFollow(BufferedReader text, char delimiter) throws IOException {
        text.mark(3 * LONGEST_LINE);
        boolean numbers = text.lines()
                .limit(MOST_LEADING_LINES)
                .filter(line -> !line.isBlank() && !isComment(line.strip()))
                .limit(2)
                .map(line -> split(line, delimiter))
                .anyMatch(fields -> fields.size() > 1 && isNumber(fields.get(0), delimiter));
        text.reset();
        return numbers;
    }

    /** A title is harmless, but a line as wide as a row may be a damaged row, or a header in another order. */
    private static TableLayout withoutHeader(char delimiter, List<String> names, List<String> skipped) {
        if (names.isEmpty()) {
            throw new BadInputException(
                    "line " + (skipped.size() + 1) + " has numbers, but no header before it names the columns");
        }
        for (int line = 0; line < skipped.size(); line++) {
            if (!isComment(skipped.get(line).strip())
                    && split(skipped.get(line), delimiter).size() == names.size()) {
                throw new BadInputException(
                        "line " + (line + 1) + " is neither a row of numbers nor a header that names "
                                + String.join(", ", names) + "; mend it, or start it with #");
            }
        }
        TableLayout layout = new TableLayout(delimiter, names, names, skipped.size());
        layout.mayBeUnits = false;
        return layout;
    }

    /** Takes "X [m]", "x (km)" and "# x" for x. */
    private static String plainName(String field) {
        return field.toLowerCase(Locale.ROOT).replaceAll("^#|[\\[(][^\\[(]*[\\])]$|\\h", "");
    }

    private static List<String> split(String line, char delimiter) {
        try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
            return parser.stream()
                    .findFirst()
                    .map(record -> fields(record.toList(), delimiter))
                    .orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** Drops the empty fields that mean nothing: those at the end, and those between spaces. */
    private static List<String> fields(List<String> raw, char delimiter) {
        List<String> fields = new ArrayList<>();
        for (String field : raw) {
            String plain =
                    field.replace((char) 0xA0, ' ').replace((char) 0x2212, '-').strip();
            if (delimiter != ' ' || !plain.isEmpty()) {
                fields.add(plain);
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** A spreadsheet's error, such as #DIV/0! or #N/A, is a damaged value and no comment. */
    private static boolean isComment(String text) {
        return text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt();
    }

    private static boolean isNumber(String field, char delimiter) {
        return NUMBER.matcher(field).matches() && !(delimiter == ' ' && field.endsWith(","));
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .get();
    }

    CSVFormat format() {
        return format(delimiter);
    }

    List<String> names() {
        return names;
    }

    int wanted() {
        return columns.length;
    }

    int linesSkipped() {
        return linesSkipped;
    }

    /** Puts a row's wanted numbers in an array, or returns false for a blank row, a comment or the units. */
    boolean parse(List<String> raw, long linesRead, double[] target, int at) {
        List<String> fields = fields(raw, delimiter);
        if (fields.isEmpty() || isComment(fields.get(0))) {
            return false;
        }
        boolean units = mayBeUnits
                && Arrays.stream(columns)
                        .allMatch(column -> column >= fields.size()
                                || UNIT.matcher(fields.get(column)).matches());
        mayBeUnits = false;
        if (units) {
            return false;
        }
        long line = linesSkipped + linesRead;
        if (fields.size() > width) {
            throw new BadInputException("line " + line + " has " + fields.size() + " fields, but " + width
                    + " are expected. Name the columns in a header; with decimal commas, separate them by semicolons");
        }
        for (int wanted = 0; wanted < columns.length; wanted++) {
            target[at + wanted] =
                    number(columns[wanted] < fields.size() ? fields.get(columns[wanted]) : "", names.get(wanted), line);
        }
        return true;
    }

    private double number(String field, String name, long line) {
        double value = isNumber(field, delimiter)
                ? Double.parseDouble(field.replace(',', '.').replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new BadInputException("line " + line + ": " + name + " must be a finite number, but is \""
                    + field.substring(0, Math.min(40, field.length())) + "\"");
        }
        char mark = field.indexOf(',') >= 0 ? ',' : field.indexOf('.') >= 0 ? '.' : decimalMark;
        if (mark != decimalMark && decimalMark != 0) {
            throw new BadInputException("line " + line + ": \"" + field
                    + "\" has another decimal mark than the numbers before it, so one of them may group thousands");
        }
        decimalMark = mark;
        return value;
    }
}
