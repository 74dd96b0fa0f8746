package org.ghostwright;

import java.util.Arrays;
import org.ghostwright.internal.exec.Transport;

/** How many fine cells a plan interpolates with each degree. */
public final class DegreeCounts {
    private final long[] cells;

    /** Adds up the counts of all ranks. */
    DegreeCounts(long[] own, Transport transport) {
        double[] counts = Arrays.stream(own).asDoubleStream().toArray();
        transport.sum(counts);
        cells = Arrays.stream(counts).mapToLong(Math::round).toArray();
    }

    /** Returns the number of cells that get exactly the given degree. */
    public long at(int degree) {
        return degree >= 0 && degree < cells.length ? cells[degree] : 0;
    }

    /** Returns the number of cells that get less than the degree asked for. */
    public long reduced() {
        return total() - cells[cells.length - 1];
    }

    public long total() {
        return Arrays.stream(cells).sum();
    }

    @Override
    public String toString() {
        return "cells by degree " + Arrays.toString(cells);
    }
}
