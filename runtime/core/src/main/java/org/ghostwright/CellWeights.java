package org.ghostwright;

import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.internal.sample.PointList;
import org.ghostwright.internal.sample.PointLocator;

/**
 * The leaves that give {@link Sampler#continuous} its value at a point, and their weights, which are positive and sum
 * to 1. One instance serves point after point, and each thread reads the point that it last located. It allocates only
 * when it meets a new thread or a new pattern of levels.
 */
public final class CellWeights {
    private final Thread maker = Thread.currentThread();
    private final PointLocator ofMaker;
    private final ThreadLocal<PointLocator> ofOthers;

    private CellWeights(PointLocator locator) {
        ofMaker = locator;
        ofOthers = ThreadLocal.withInitial(locator::forAnotherThread);
    }

    private PointLocator locator() {
        return Thread.currentThread() == maker ? ofMaker : ofOthers.get();
    }

    public static CellWeights on(Hierarchy hierarchy) {
        return new CellWeights(locator(hierarchy, false, Engine.shared()));
    }

    /**
     * Returns the weights of {@link Sampler#compact}. Beside a level of ratio 2 they read at most 2, 4 or 8 leaves in 1D, 2D or 3D,
     * as those of Borovikov, Sokolov and Toth (2015) do. Beside one of another ratio they are those of {@link #on}.
     */
    public static CellWeights compact(Hierarchy hierarchy) {
        return new CellWeights(locator(hierarchy, true, Engine.shared()));
    }

    private static PointLocator locator(Hierarchy hierarchy, boolean compact, Engine engine) {
        return new PointLocator(
                hierarchy, hierarchy.shape(0), compact, engine.machine().kernels());
    }

    /**
     * Locates a batch of points on the engine's threads, and hands on each one's weights with its number.
     *
     * @param points the coordinates of each point in turn, as many as the mesh has axes
     */
    public static void forEach(
            Hierarchy hierarchy, double[] points, Engine engine, ObjIntConsumer<CellWeights> action) {
        PointList batch = new PointList(points, hierarchy.dimension());
        CellWeights weights = new CellWeights(locator(hierarchy, false, engine));
        batch.inChunks(engine.machine().workers(), (from, to, worker) -> {
            for (int point = from; point < to; point++) {
                action.accept(weights.locate(batch.at(point, 0), batch.at(point, 1), batch.at(point, 2)), point);
            }
        });
    }

    /**
     * Moves to a point, and returns this.
     *
     * @throws BadInputException if it is outside the domain
     */
    public CellWeights locate(double x, double y, double z) {
        locator().locate(x, y, z);
        return this;
    }

    /** Returns the number of leaves. The other methods take a number below it. */
    public int count() {
        return locator().found.count();
    }

    public int level(int leaf) {
        return locator().found.level(leaf);
    }

    /** Returns the position of a leaf's box in its level's list. */
    public int box(int leaf) {
        return locator().found.box(leaf);
    }

    public int index(int leaf, int axis) {
        return locator().found.index(leaf, axis);
    }

    public double weight(int leaf) {
        return locator().found.weight(leaf);
    }

    @Override
    public String toString() {
        return IntStream.range(0, count())
                .mapToObj(leaf -> weight(leaf) + " of (" + index(leaf, 0) + "," + index(leaf, 1) + "," + index(leaf, 2)
                        + ") on level " + level(leaf))
                .collect(Collectors.joining(", ", "cell weights [", "]"));
    }
}
