package org.ghostwright.internal.multigrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.plan.Vectors;

/** Solves exactly on a grid of few cells, by an LU factorisation of the matrix that the residual kernel applies. */
final class DirectSolver implements CoarseSolver {
    /** Too few to be spread: one rank holds them all, and the others solve for none. */
    static final int MAX_CELLS = 128;

    private final Grid grid;
    private final Grid.State state;
    private final int[] boxes;
    private final int[] places;
    private final double[][] factors;
    private final int[] pivots;
    private final double[] work;
    private final double[][] residuals;

    /** Sets the ghost cells, and stores the residuals. */
    private final Pass refresh;

    /** On a singular grid, the solution with zero sum is taken. */
    DirectSolver(Grid grid, boolean singular) {
        this.grid = grid;
        state = grid.newState(false);
        int size = (int) grid.layout.ownCells();
        boxes = new int[size];
        places = new int[size];
        int[] next = {0};
        for (Region region : Region.own(grid.layout)) {
            Boxes.forEachCell(region.box(), (i, j, k) -> {
                boxes[next[0]] = region.array();
                places[next[0]++] = grid.frames.get(region.array()).index(i, j, k);
            });
        }
        residuals = grid.frames.allocate();
        refresh = new Pass(grid, state.x(), List.of(new Residual(grid, state, residuals)));
        factors = new double[size][size];
        for (int column = 0; column < size; column++) {
            state.x()[boxes[column]][places[column]] = -1;
            refresh.run();
            state.x()[boxes[column]][places[column]] = 0;
            for (int row = 0; row < size; row++) {
                factors[row][column] = residuals[boxes[row]][places[row]];
            }
        }
        if (singular && size > 0) {
            double weakest = IntStream.range(0, size)
                    .mapToDouble(row -> factors[row][row])
                    .min()
                    .orElseThrow();
            double shift = weakest > 0 ? weakest / size : Double.POSITIVE_INFINITY;
            Arrays.stream(factors).forEach(row -> Arrays.setAll(row, column -> row[column] + shift));
        }
        pivots = IntStream.range(0, size).toArray();
        work = new double[size];
        factorise();
    }

    private void factorise() {
        for (int column = 0; column < factors.length; column++) {
            int pivot = column;
            for (int row = column + 1; row < factors.length; row++) {
                pivot = Math.abs(factors[row][column]) > Math.abs(factors[pivot][column]) ? row : pivot;
            }
            double[] top = factors[pivot];
            factors[pivot] = factors[column];
            factors[column] = top;
            int source = pivots[pivot];
            pivots[pivot] = pivots[column];
            pivots[column] = source;
            for (int row = column + 1; row < factors.length; row++) {
                if (factors[row][column] != 0) {
                    eliminate(factors[row], top, column);
                }
            }
        }
    }

    private static void eliminate(double[] row, double[] top, int column) {
        double multiple = row[column] / top[column];
        row[column] = multiple;
        for (int j = column + 1; j < row.length; j++) {
            row[j] -= multiple * top[j];
        }
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Grid.State state() {
        return state;
    }

    @Override
    public void solve() {
        solveFor(state.b());
    }

    @Override
    public void solveFully() {
        grid.setWallValues(state, true);
        Vectors.clear(state.x());
        refresh.run();
        solveFor(residuals);
        grid.setWallValues(state, false);
    }

    private void solveFor(double[][] rightSide) {
        for (int row = 0; row < work.length; row++) {
            work[row] = rightSide[boxes[pivots[row]]][places[pivots[row]]] - dot(factors[row], 0, row);
        }
        for (int row = work.length - 1; row >= 0; row--) {
            work[row] = (work[row] - dot(factors[row], row + 1, work.length)) / factors[row][row];
            state.x()[boxes[row]][places[row]] = work[row];
        }
        refresh.run();
    }

    private double dot(double[] row, int from, int to) {
        double sum = 0;
        for (int column = from; column < to; column++) {
            sum += row[column] * work[column];
        }
        return sum;
    }
}
