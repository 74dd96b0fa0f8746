package org.ghostwright.internal.multigrid;

import org.ghostwright.Multigrid;

/** The solver's options, which {@link Multigrid.Builder} describes. */
public record Settings(
        double tolerance,
        int maxCycles,
        int preSweeps,
        int postSweeps,
        Multigrid.Ordering ordering,
        Multigrid.Blocking blocking,
        boolean fullMultigrid,
        Multigrid.Krylov krylov) {
    /** Returns these settings with as many sweeps before the correction as after it. */
    Settings symmetric() {
        int half = (preSweeps + postSweeps + 1) / 2;
        return new Settings(tolerance, maxCycles, half, half, ordering, blocking, fullMultigrid, krylov);
    }

    /** Returns the default settings with a stopping rule. */
    public static Settings withTolerance(double tolerance, int maxCycles) {
        return new Settings(
                tolerance,
                maxCycles,
                0,
                4,
                Multigrid.Ordering.RED_BLACK,
                Multigrid.Blocking.COMBINED,
                true,
                Multigrid.Krylov.WHEN_SLOW);
    }
}
