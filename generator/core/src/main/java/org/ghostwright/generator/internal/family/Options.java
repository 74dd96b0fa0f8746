package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.MultiIndices;

/** A family's options as the user wrote them, read with checks. */
public record Options(Map<String, String> values) {
    public static final int MAX_DEGREE = 15;
    private static final int MAX_DIMENSION = 6;
    private static final int MAX_RATIO = 64;
    private static final int MAX_ORDER = 10;

    public boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name, String fallback) {
        return values.getOrDefault(name, fallback).strip().toLowerCase(Locale.ROOT);
    }

    int integer(String name, int fallback, int least, int most) {
        List<Integer> all = integers(name, text(name, String.valueOf(fallback)), least, most);
        if (all.size() != 1) {
            throw new InvalidRequestException(name + " must be one number, but is " + values.get(name));
        }
        return all.get(0);
    }

    int dimension(int least, int most) {
        return integer("dimension", Math.min(most, Math.max(least, 2)), least, most);
    }

    int dimension() {
        return dimension(1, MAX_DIMENSION);
    }

    /** Reads one entry for each axis; a single entry stands for all. */
    List<Integer> perAxis(String name, int fallback, int dimension, int least, int most) {
        return spread(name, integers(name, text(name, String.valueOf(fallback)), least, most), dimension);
    }

    List<Integer> ratios(int dimension) {
        List<Integer> ratio = perAxis("ratio", 2, dimension, 1, MAX_RATIO);
        if (ratio.stream().allMatch(entry -> entry == 1)) {
            throw new InvalidRequestException("ratio must be at least 2 along some axis");
        }
        return ratio;
    }

    /** Spells a ratio for a kernel's name. */
    static String ratioName(List<Integer> ratio) {
        return ratio.stream().distinct().count() == 1 ? ratio.get(0).toString() : MultiIndices.join(ratio, "x");
    }

    int order() {
        int order = integer("order", 4, 2, MAX_ORDER);
        if (order % 2 != 0) {
            throw new InvalidRequestException("order must be even, because the stencils are centred, but is " + order);
        }
        return order;
    }

    /** Reads the order of a stencil that is centred on a cell, and serves its faces. */
    int oddOrder() {
        int order = integer("order", 5, 1, MAX_ORDER - 1);
        if (order % 2 == 0) {
            throw new InvalidRequestException(
                    "order must be odd, because the stencil is centred on the upwind cell, but is " + order);
        }
        return order;
    }

    String valuesName() {
        return choicePerAxis("values", List.of("average", "point"), 1).get(0);
    }

    /** Returns whether the cells hold averages, as opposed to values at their centres. */
    boolean averages() {
        return valuesName().equals("average");
    }

    /** Reads one of the choices for each axis. The first is the default. */
    List<String> choicePerAxis(String name, List<String> choices, int axes) {
        return spread(
                name,
                split(text(name, choices.get(0)), ",").stream()
                        .map(entry -> oneOf(name, entry, choices))
                        .toList(),
                axes);
    }

    private static <T> List<T> spread(String name, List<T> entries, int count) {
        if (entries.size() != 1 && entries.size() != count) {
            throw new InvalidRequestException(
                    name + " has " + entries.size() + " entries, but needs 1" + (count == 1 ? "" : " or " + count));
        }
        return entries.size() == count ? entries : Collections.nCopies(count, entries.get(0));
    }

    private static String oneOf(String name, String value, Collection<String> choices) {
        if (!choices.contains(value)) {
            throw new InvalidRequestException(
                    name + " must be one of " + String.join(", ", choices) + ", but is \"" + value + "\"");
        }
        return value;
    }

    static List<String> split(String text, String separator) {
        return Arrays.stream(text.split(separator, -1)).map(String::strip).toList();
    }

    /** Parses whole numbers between commas. */
    public static List<Integer> integers(String name, String text, int least, int most) {
        List<Integer> numbers = new ArrayList<>();
        for (String entry : split(text, ",")) {
            if (!entry.matches("[-+]?\\d{1,9}")) {
                throw new InvalidRequestException(name + " must be whole numbers, but is \"" + text + "\"");
            }
            int number = Integer.parseInt(entry);
            if (number < least || number > most) {
                throw new InvalidRequestException(
                        name + " must be from " + least + " to " + most + ", but is " + number);
            }
            numbers.add(number);
        }
        return numbers;
    }
}
