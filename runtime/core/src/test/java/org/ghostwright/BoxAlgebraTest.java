package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Boxes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxAlgebraTest {
    private static List<Box> randomBoxes(int dimension, int count, Random random) {
        return Stream.generate(() -> Meshes.cube(dimension, 0, random.nextInt(5))
                        .shift(random.ints(3, -12, 8).toArray()))
                .limit(count)
                .toList();
    }

    private static List<List<Integer>> cells(List<Box> boxes) {
        List<List<Integer>> cells = new ArrayList<>();
        boxes.forEach(box -> Boxes.forEachCell(box, (i, j, k) -> cells.add(List.of(i, j, k))));
        return cells;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void subtractionAndUnionAgreeWithSetsOfCells(int dimension) {
        Random random = new Random(dimension);
        for (int trial = 0; trial < 20; trial++) {
            List<Box> boxes = randomBoxes(dimension, 1 + random.nextInt(80), random);
            Set<List<Integer>> inside = new HashSet<>(cells(boxes));
            Set<List<Integer>> outside = new HashSet<>(cells(List.of(Meshes.cube(dimension, -9, 9))));
            outside.removeAll(inside);
            List<List<Integer>> union = cells(BoxMerging.union(boxes));
            List<List<Integer>> rest = cells(Boxes.subtract(Meshes.cube(dimension, -9, 9), boxes));
            assertThat(union).hasSameSizeAs(inside);
            assertThat(Set.copyOf(union).equals(inside)).isTrue();
            assertThat(rest).hasSameSizeAs(outside);
            assertThat(Set.copyOf(rest).equals(outside)).isTrue();
        }
    }

    @Test
    void unionUndoesAnyCut() {
        Box whole = Meshes.box(-5, 0, 3, 20, 17, 11);
        assertThat(BoxMerging.union(Boxes.tiles(whole, 4, 3, 5))).containsExactly(whole);
    }
}
