package org.ghostwright.internal.immersed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;

/**
 * The corners of a hierarchy's cells, each with one number however many levels have it. Node (i, j) is the low corner of
 * cell (i, j). Only the refined levels need a table, and that holds their own nodes alone.
 */
public final class Nodes {
    /** Visits a node of one level. */
    @FunctionalInterface
    interface Visitor {
        void visit(int i, int j, int node);
    }

    final Hierarchy mesh;
    /** The numbers of the base level's nodes. */
    final Frame base;

    private final List<Map<Long, Integer>> refined = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();
    private final BitSet onWall = new BitSet();

    public Nodes(Hierarchy mesh) {
        this.mesh = mesh;
        base = new Frame(of(mesh.domain().cells()));
        Boxes.forEachCell(base.box(), (i, j, k) -> add(0, i, j));
        for (int number = 1; number < mesh.levels().size(); number++) {
            int level = number;
            int ratio = mesh.level(level).ratio(0);
            Map<Long, Integer> numbers = new LinkedHashMap<>();
            refined.add(numbers);
            mesh.level(level)
                    .boxes()
                    .forEach(box -> Boxes.forEachCell(
                            of(box),
                            (i, j, k) -> numbers.computeIfAbsent(
                                    key(i, j),
                                    key -> i % ratio == 0 && j % ratio == 0
                                            ? at(level - 1, i / ratio, j / ratio)
                                            : add(level, i, j))));
        }
    }

    static Box of(Box cells) {
        return Boxes.faces(Boxes.faces(cells, 0), 1);
    }

    static Point point(Level level, double i, double j) {
        return new Point(level.centre(0, i - 0.5), level.centre(1, j - 0.5));
    }

    static BadInputException noInterface() {
        return new BadInputException(
                "the level set does not change sign on the mesh: the interface is outside the domain, or too small for its cells");
    }

    /** An odd factor keeps the keys distinct, and spreads their hash codes, which would else be i ^ j. */
    private static long key(int i, int j) {
        return (((long) j << Integer.SIZE) + i) * 0x9E3779B97F4A7C15L;
    }

    private int add(int number, int i, int j) {
        Level level = mesh.level(number);
        onWall.set(points.size(), !of(level.indexSpace()).grow(-1).contains(i, j, 0));
        points.add(point(level, i, j));
        return points.size() - 1;
    }

    /** Returns a node's number, or -1 if the level lacks it. */
    int at(int level, int i, int j) {
        return level > 0
                ? refined.get(level - 1).getOrDefault(key(i, j), -1)
                : base.box().contains(i, j, 0) ? base.index(i, j, 0) : -1;
    }

    /** Visits each of a level's nodes once. */
    void forEach(int level, Visitor visitor) {
        BitSet seen = new BitSet();
        mesh.level(level)
                .boxes()
                .forEach(box -> Boxes.forEachCell(of(box), (i, j, k) -> {
                    int node = at(level, i, j);
                    if (!seen.get(node)) {
                        seen.set(node);
                        visitor.visit(i, j, node);
                    }
                }));
    }

    public int count() {
        return points.size();
    }

    public int unknowns() {
        return count() - onWall.cardinality();
    }

    public Point point(int node) {
        return points.get(node);
    }

    public boolean isOnWall(int node) {
        return onWall.get(node);
    }
}
