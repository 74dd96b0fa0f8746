package org.ghostwright.internal.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.Box;

/** Joins small boxes into large ones, because a solver needs long rows and room for temporal blocking. */
public final class BoxMerging {
    private BoxMerging() {}

    /** Returns the cells of some boxes as disjoint boxes. The result depends only on the cells, and not on how they were cut. */
    public static List<Box> union(List<Box> boxes) {
        return sweep(boxes, boxes.get(0).dimension() - 1);
    }

    /**
     * Merges each cross-section along the lower axes, and extends its boxes for as long as the next cross-section has
     * them too.
     */
    private static List<Box> sweep(List<Box> boxes, int axis) {
        if (axis < 0) {
            return boxes.isEmpty() ? List.of() : List.of(boxes.get(0));
        }
        int[] cuts = boxes.stream()
                .flatMapToInt(box -> IntStream.of(box.lo(axis), box.hi(axis) + 1))
                .distinct()
                .sorted()
                .toArray();
        Deque<Box> waiting = boxes.stream()
                .sorted(Comparator.comparingInt(box -> box.lo(axis)))
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Box> crossed = new ArrayList<>();
        Map<Box, Integer> openSince = new LinkedHashMap<>();
        List<Box> merged = new ArrayList<>();
        for (int cut : cuts) {
            crossed.removeIf(box -> box.hi(axis) < cut);
            while (!waiting.isEmpty() && waiting.getFirst().lo(axis) == cut) {
                crossed.add(waiting.removeFirst());
            }
            Map<Box, Integer> continued = new LinkedHashMap<>();
            for (Box section :
                    sweep(crossed.stream().map(box -> box.with(axis, 0, 0)).toList(), axis - 1)) {
                continued.put(section, Objects.requireNonNullElse(openSince.remove(section), cut));
            }
            openSince.forEach((section, since) -> merged.add(section.with(axis, since, cut - 1)));
            openSince = continued;
        }
        return merged;
    }
}
