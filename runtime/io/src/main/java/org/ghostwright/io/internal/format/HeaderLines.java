package org.ghostwright.io.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.io.internal.file.TextFile;

/** Reads one of a plotfile's text files line by line. Every refusal names the line and what was expected on it. */
final class HeaderLines {
    private static final int MOST_MEGABYTES = 500;
    private static final int QUOTED_LENGTH = 60;
    private static final Pattern BOX =
            Pattern.compile("\\(\\s*\\(([^()]*)\\)\\s*\\(([^()]*)\\)\\s*\\(([^()]*)\\)\\s*\\)");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern PLAIN_PATH = Pattern.compile("[\\w./+-]{1,250}");

    private final String name;
    private final Iterator<String> lines;
    private final long total;
    private int read;
    private String last = "";
    /** The next line, unless all are read. */
    private String next = "";

    HeaderLines(Path folder, String name) throws IOException {
        this.name = name;
        String text = TextFile.read(inside(folder, name), MOST_MEGABYTES);
        total = text.lines().count();
        lines = text.lines().iterator();
        advance();
    }

    private void advance() {
        last = next;
        next = lines.hasNext() ? lines.next().strip() : "";
    }

    /** Resolves a name from a header, which must not lead out of the plotfile. */
    static Path inside(Path folder, String name) {
        if (!PLAIN_PATH.matcher(name).matches() || name.startsWith("/") || name.contains("..")) {
            throw new BadInputException("the file name " + quoted(name) + " is not a plain path inside the plotfile");
        }
        return folder.resolve(name);
    }

    String line(String what) {
        if (read == total) {
            throw new BadInputException(name + " is truncated: it ends after line " + read + ", before " + what);
        }
        read++;
        advance();
        return last;
    }

    /** Skips lines up to the next one that starts with a text. */
    void skipTo(String start) {
        while (read < total && !next.startsWith(start)) {
            line(start);
        }
    }

    boolean nextStartsWith(String start) {
        return read < total && next.startsWith(start);
    }

    /** Reads a line with the given number of words. */
    String[] words(String what, int count) {
        String[] words = SPACES.split(line(what), count + 1);
        if (words.length != count) {
            throw unexpected(what);
        }
        return words;
    }

    /** Reads a line of a key and a value. */
    String value(String key, String pattern) {
        String[] words = words(key, 2);
        if (!words[0].equals(key) || !words[1].matches(pattern)) {
            throw unexpected(key);
        }
        return words[1];
    }

    /** Reads the line that names one of Ghostwright's own formats, and returns the version. */
    int version(String format, int latest) {
        long version = integer(value(format, "\\d+"), "the format version", 1, Integer.MAX_VALUE);
        if (version > latest) {
            throw new BadInputException(
                    "a later release of Ghostwright wrote it; this one reads " + format + " " + latest);
        }
        return (int) version;
    }

    int integer(String what, int least, int most) {
        return (int) integer(line(what), what, least, most);
    }

    long integer(String word, String what, long least, long most) {
        if (!isInteger(word, 18) || Long.parseLong(word) < least || Long.parseLong(word) > most) {
            throw unexpected(what + ", from " + least + " to " + most);
        }
        return Long.parseLong(word);
    }

    /** Parses a count of things that each take at least one of the remaining lines. */
    int count(String word, String what) {
        int count = (int) integer(word, what, 1, Integer.MAX_VALUE);
        if (count > total - read) {
            throw new BadInputException(name + " is truncated: line " + read + " gives " + count + " as " + what
                    + ", but only " + (total - read) + " lines follow");
        }
        return count;
    }

    double[] reals(String what, int count) {
        try {
            String[] words = words(what, count);
            double[] reals = new double[count];
            for (int at = 0; at < count; at++) {
                reals[at] = Double.parseDouble(words[at]);
                if (!Double.isFinite(reals[at])) {
                    throw unexpected(what);
                }
            }
            return reals;
        } catch (NumberFormatException e) {
            throw unexpected(what);
        }
    }

    List<TypedBox> boxes(String what, int count, int dimension) {
        List<TypedBox> boxes = parseBoxes(line(what), dimension);
        if (boxes.size() != count) {
            throw unexpected(what);
        }
        return boxes;
    }

    /** Returns the well-formed boxes in a text.  */
    static List<TypedBox> parseBoxes(String text, int dimension) {
        List<TypedBox> boxes = new ArrayList<>();
        for (Matcher box = BOX.matcher(text); box.find(); ) {
            int[] lo = indices(box.group(1));
            int[] hi = indices(box.group(2));
            int[] centring = indices(box.group(3));
            List<Integer> type = Arrays.stream(centring).boxed().toList();
            if (lo.length == dimension
                    && hi.length == dimension
                    && type.size() == dimension
                    && List.of(0, 1).containsAll(type)) {
                boxes.add(new TypedBox(Box.of(lo, hi), type));
            }
        }
        return boxes;
    }

    /** Returns the integers between commas, or none if anything else is there. */
    private static int[] indices(String text) {
        String[] words = text.split(",", -1);
        int[] indices = new int[words.length];
        for (int at = 0; at < words.length; at++) {
            if (!isInteger(words[at], 9)) {
                return new int[0];
            }
            indices[at] = Integer.parseInt(words[at]);
        }
        return indices;
    }

    /** A pattern would take most of the time of opening a file, which runs before Java has compiled anything. */
    private static boolean isInteger(String word, int mostDigits) {
        int first = word.startsWith("-") ? 1 : 0;
        for (int at = first; at < word.length(); at++) {
            if (word.charAt(at) < '0' || word.charAt(at) > '9') {
                return false;
            }
        }
        return word.length() > first && word.length() - first <= mostDigits;
    }

    BadInputException unexpected(String what) {
        return new BadInputException(
                "line " + read + " of " + name + " should give " + what + ", but is " + quoted(last));
    }

    private static String quoted(String text) {
        String plain = text.replaceAll("\\p{Cntrl}", "?");
        return "\"" + (plain.length() > QUOTED_LENGTH ? plain.substring(0, QUOTED_LENGTH) + "..." : plain) + "\"";
    }
}
