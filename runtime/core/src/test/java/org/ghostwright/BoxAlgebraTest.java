package org.ghostwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Exchanger;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.plan.CopyPlan;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.internal.run.Transport;
import org.ghostwright.internal.run.Workers;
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

    @Test
    void copiesBetweenProcessesInOneMessageEachWay() throws InterruptedException {
        Box space = Box.ofSize(12, 12);
        Layout layout = new Layout(space, axis -> true, Boxes.tiles(space, 4, 6), box -> box % 2);
        Frames frames = Frames.around(layout, 2);
        Exchanger<double[]> wire = new Exchanger<>();
        double[][][] arrays = new double[2][layout.size()][];
        List<Thread> processes = new ArrayList<>();
        for (int number = 0; number < 2; number++) {
            int rank = number;
            CopyPlan.Builder ghosts = CopyPlan.disjoint(frames, frames);
            for (int box = 0; box < layout.size(); box++) {
                for (Box part : Boxes.subtract(frames.get(box).box(), layout.box(box))) {
                    ghosts.add(layout.overlaps(part), box);
                }
                if (layout.owner(box) == rank) {
                    Frame frame = frames.get(box);
                    double[] array = frame.allocate();
                    Boxes.forEachCell(layout.box(box), (i, j, k) -> array[frame.index(i, j, k)] = 100 * i + j);
                    arrays[rank][box] = array;
                }
            }
            CopyPlan plan = ghosts.build(
                    new Machine(new Workers(1), Engine.shared().machine().kernels(), new Pipe(rank, wire)));
            processes.add(new Thread(() -> plan.copy(arrays[rank], arrays[rank])));
        }
        processes.forEach(Thread::start);
        for (Thread process : processes) {
            process.join();
        }
        for (int box = 0; box < layout.size(); box++) {
            Frame frame = frames.get(box);
            double[] array = arrays[layout.owner(box)][box];
            Boxes.forEachCell(
                    frame.box(),
                    (i, j, k) -> assertThat(array[frame.index(i, j, k)])
                            .isEqualTo(100 * Math.floorMod(i, 12) + Math.floorMod(j, 12)));
        }
    }

    private record Pipe(int rank, Exchanger<double[]> wire) implements Transport {
        @Override
        public void exchange(List<Message> outgoing, List<Message> incoming) {
            try {
                double[] received = wire.exchange(outgoing.get(0).values());
                System.arraycopy(received, 0, incoming.get(0).values(), 0, received.length);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
