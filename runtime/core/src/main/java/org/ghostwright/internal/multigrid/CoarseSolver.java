package org.ghostwright.internal.multigrid;

/** Solves for a correction on one grid, nearly or exactly. */
interface CoarseSolver {
    Grid grid();

    Grid.State state();

    /** Sets the unknowns from the right side alone, by a V-cycle, and leaves their ghost cells fresh. */
    void solve();

    /** The same by full multigrid, and with the grid's wall values. */
    void solveFully();
}
