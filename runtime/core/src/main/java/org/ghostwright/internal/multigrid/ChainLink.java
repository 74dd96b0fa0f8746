package org.ghostwright.internal.multigrid;

import org.ghostwright.internal.plan.Vectors;

/** The cycles from one grid of a chain down. */
final class ChainLink implements CoarseSolver {
    private final Grid grid;
    private final Rung rung;
    private final Chains.Below below;
    private final boolean preSmooths;

    ChainLink(Grid grid, Chains.Below below, Settings settings) {
        this.grid = grid;
        this.below = below;
        rung = new Rung(
                grid,
                grid.newState(false),
                new Smoother(grid, below.transfer().by, settings),
                below.transfer(),
                null,
                false);
        preSmooths = settings.preSweeps() > 0;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Grid.State state() {
        return rung.state;
    }

    @Override
    public void solve() {
        if (preSmooths) {
            Vectors.clear(rung.state.x());
            rung.descend();
        } else {
            rung.restrictRhs();
        }
        below.correct();
        rung.ascend(!preSmooths, false);
    }

    @Override
    public void solveFully() {
        grid.setWallValues(rung.state, true);
        below.guess(rung);
        rung.start(below.hasWalls());
        below.correct();
        rung.ascend(false, false);
        grid.setWallValues(rung.state, false);
    }
}
