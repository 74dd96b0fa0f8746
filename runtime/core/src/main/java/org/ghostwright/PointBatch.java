package org.ghostwright;

import org.ghostwright.internal.sample.Batch;

/** The coordinates of some points in turn. */
record PointBatch(double[] coordinates, int dimension) {
    private static final int CHUNK = Batch.CAPACITY;

    /** Works on the points from one number up to but not including another. */
    @FunctionalInterface
    interface Chunk {
        void run(int from, int to, int worker);
    }

    PointBatch {
        if (coordinates.length % dimension != 0) {
            throw new BadInputException(
                    coordinates.length + " coordinates are not a whole number of points in " + dimension + "D");
        }
    }

    int count() {
        return coordinates.length / dimension;
    }

    double at(int point, int axis) {
        return axis < dimension ? coordinates[point * dimension + axis] : 0;
    }

    void inChunks(Engine engine, Chunk chunk) {
        engine.machine()
                .workers()
                .forEach(
                        (count() + CHUNK - 1) / CHUNK,
                        8L * count(),
                        (index, worker) -> chunk.run(index * CHUNK, Math.min(count(), (index + 1) * CHUNK), worker));
    }
}
