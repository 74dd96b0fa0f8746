package org.ghostwright.generator.internal.graph;

import java.util.List;
import java.util.stream.Stream;

/**
 * The element {@code array[base + sum(multiple * stride) + shift + step * i]} in iteration {@code i} of a row.
 *
 * @param base the name of an integer parameter, or empty for none
 */
public record Access(String array, String base, List<Move> moves, int shift, int step) {
    /** A multiple of the integer parameter with the given name. */
    public record Move(int multiple, String stride) {}

    /** Element {@code i} of a contiguous row. */
    public static Access row(String array, String base) {
        return new Access(array, base, List.of(), 0, 1);
    }

    public Access moved(int multiple, String stride) {
        if (multiple == 0) {
            return this;
        }
        List<Move> all = Stream.concat(moves.stream(), Stream.of(new Move(multiple, stride)))
                .toList();
        return new Access(array, base, all, shift, step);
    }

    public Access shifted(int elements) {
        return new Access(array, base, moves, shift + elements, step);
    }

    public Access withStep(int elements) {
        return new Access(array, base, moves, shift, elements);
    }

    /** Returns the index in iteration {@code i}, in the syntax that all target languages share. */
    public String index() {
        StringBuilder text = new StringBuilder(base);
        moves.forEach(move -> append(text, move.multiple, move.stride));
        append(text, shift, "");
        // The counter comes last, so that a compiler sees the rest as one loop invariant.
        append(text, step, "i");
        return text.toString();
    }

    private static void append(StringBuilder text, int multiple, String name) {
        if (multiple == 0) {
            return;
        }
        if (multiple < 0 || !text.isEmpty()) {
            text.append(multiple < 0 ? " - " : " + ");
        }
        int size = Math.abs(multiple);
        text.append(name.isEmpty() ? String.valueOf(size) : size == 1 ? name : size + " * " + name);
    }
}
