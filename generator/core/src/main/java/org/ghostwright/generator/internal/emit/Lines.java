package org.ghostwright.generator.internal.emit;

import java.util.StringJoiner;

/** Breaks long lines. */
final class Lines {
    private static final int WIDTH = 108;

    private Lines() {}

    /** Puts a break in place of the spaces at which a line would pass the width. */
    static String wrap(String text, String lineBreak) {
        return wrap(text, " ", lineBreak);
    }

    /** The same, but only after commas. */
    static String wrapList(String text, String lineBreak) {
        return wrap(text, "(?<=,) ", lineBreak);
    }

    private static String wrap(String text, String gap, String lineBreak) {
        StringJoiner lines = new StringJoiner(lineBreak);
        StringJoiner line = new StringJoiner(" ");
        for (String word : text.split(gap, -1)) {
            if (line.length() > 0 && line.length() + word.length() >= WIDTH) {
                lines.add(line.toString());
                line = new StringJoiner(" ");
            }
            line.add(word);
        }
        return lines.add(line.toString()).toString();
    }
}
