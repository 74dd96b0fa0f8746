package org.ghostwright.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.kernel.internal.Catalogue;

/** The Delaunay cells in a {@link DualCell} at ratio 2. Those of a pattern of refined corners are sorted into bins when it is first met. */
final class Tessellations {
    private static final int BINS = 8;

    /** @param leaves for each vertex, its {@link LeafWeights#FIELDS} as offsets from the dual cell, with its corner for a box */
    record Cell(Polytope shape, int[] leaves) {}

    private final int dimension;
    private final double[][] table;
    private final Map<Integer, Cell> cells = new ConcurrentHashMap<>();
    private final AtomicReferenceArray<Cell[][]> byPattern = new AtomicReferenceArray<>(1 << 8);

    Tessellations(int dimension, Kernels kernels) {
        this.dimension = dimension;
        table = kernels.get(Catalogue.delaunayCells(dimension), double[][].class);
    }

    /** Finds the cell that holds a point, given as fractions of the dual cell, and its distances. Round-off may leave it just outside. */
    Cell find(int pattern, double x, double y, double z, double[] distances) {
        Cell[][] bins = byPattern.get(pattern);
        if (bins == null) {
            bins = sort(pattern);
            byPattern.set(pattern, bins);
        }
        Cell[] near = bins[(int) (x * BINS) + BINS * ((int) (y * BINS) + BINS * (int) (z * BINS))];
        Cell best = near[0];
        double deepest = Double.NEGATIVE_INFINITY;
        for (Cell cell : near) {
            double depth = cell.shape.measure(x * Polytope.SIDE, y * Polytope.SIDE, z * Polytope.SIDE, distances);
            if (depth >= 0) {
                return cell;
            }
            best = depth > deepest ? cell : best;
            deepest = Math.max(deepest, depth);
        }
        best.shape.measure(x * Polytope.SIDE, y * Polytope.SIDE, z * Polytope.SIDE, distances);
        return best;
    }

    /** A bin between fine centres belongs to the finer level, but round-off can bring a point to its edge. It gets all cells. */
    private Cell[][] sort(int pattern) {
        Cell[] all = IntStream.range(0, table.length)
                .filter(row -> ((int) table[row][0] & pattern) == 0 && ((int) table[row][1] & ~pattern) == 0)
                .mapToObj(row -> cells.computeIfAbsent(row, this::cell))
                .toArray(Cell[]::new);
        double side = (double) Polytope.SIDE / BINS;
        List<Cell[]> bins = new ArrayList<>();
        Boxes.forEachCell(Boxes.of(dimension, axis -> 0, axis -> BINS - 1), (i, j, k) -> {
            Cell[] near = Arrays.stream(all)
                    .filter(cell -> cell.shape.mayMeet(i * side, j * side, k * side, side))
                    .sorted(Comparator.comparing(cell -> cell.shape.measure(
                                    (i + 0.5) * side,
                                    (j + 0.5) * side,
                                    (k + 0.5) * side,
                                    new double[Polytope.MOST_FACES])
                            < 0))
                    .toArray(Cell[]::new);
            bins.add(isBetweenFineCentres(pattern, i, j, k) ? all : near);
        });
        return bins.toArray(Cell[][]::new);
    }

    /** The first and last quarter along an axis lie between the children of one corner, and the rest between those of both. */
    private boolean isBetweenFineCentres(int pattern, int... bin) {
        return IntStream.range(0, 1 << dimension)
                .allMatch(corner -> (pattern >> corner & 1) == 1
                        || IntStream.range(0, dimension)
                                .anyMatch(axis -> (corner >> axis & 1) == 1
                                        ? bin[axis] < BINS / 4
                                        : bin[axis] >= BINS - BINS / 4));
    }

    private Cell cell(int row) {
        List<int[]> vertices = new ArrayList<>();
        for (int entry = 2; entry < table[row].length; entry++) {
            for (long bits = (long) table[row][entry]; bits > 1; bits >>= 9) {
                vertices.add(new int[] {(int) (bits & 7) - 1, (int) (bits >> 3 & 7) - 1, (int) (bits >> 6 & 7) - 1});
            }
        }
        return new Cell(
                new Polytope(dimension, vertices.toArray(int[][]::new)),
                vertices.stream().flatMapToInt(this::leaf).toArray());
    }

    /** Fine centres are at the odd quarters. */
    private IntStream leaf(int[] at) {
        int finer = at[0] & 1;
        int corner = IntStream.range(0, dimension)
                .map(axis -> ((at[axis] + 1) / Polytope.SIDE) << axis)
                .sum();
        return IntStream.concat(
                IntStream.range(0, 3)
                        .map(axis -> finer == 1 && axis < dimension ? (at[axis] + 1) / 2 : at[axis] / Polytope.SIDE),
                IntStream.of(finer, corner));
    }
}
