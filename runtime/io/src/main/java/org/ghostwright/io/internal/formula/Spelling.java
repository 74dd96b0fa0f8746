package org.ghostwright.io.internal.formula;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Words the refusal of a name that is not known. */
public final class Spelling {
    private Spelling() {}

    /** Suggests the nearest known name if one is near, and else lists them. */
    public static String unknown(String kind, String name, List<String> known) {
        String plain = name.toLowerCase(Locale.ROOT);
        Optional<String> nearest = known.stream()
                .min(Comparator.comparingInt(other -> edits(plain, other)))
                .filter(other -> edits(plain, other) <= (other.length() + 1) / 3);
        return "unknown " + kind + " \"" + name + "\"; "
                + nearest.map(other -> "did you mean \"" + other + "\"?")
                        .orElse("the choices are " + String.join(", ", known));
    }

    /** Levenshtein's distance. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
