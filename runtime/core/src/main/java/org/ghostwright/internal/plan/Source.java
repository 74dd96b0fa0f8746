package org.ghostwright.internal.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.ranks.Transport;
import org.ghostwright.internal.run.Machine;

/** The shape of a field: the levels that a plan reads. Their arrays come at run time, by level and box. */
public record Source(List<Tier> levels) {
    /** One level, with its ratio to the level below. */
    public record Tier(Layout layout, Frames frames, int[] ratio) {}

    public Tier level(int number) {
        return levels.get(number);
    }

    public Transport transport() {
        return level(0).layout.transport();
    }

    int finest() {
        return levels.size() - 1;
    }

    /** Returns arrays of zeros, by level and box. */
    public double[][][] allocate() {
        return levels.stream().map(tier -> tier.frames.allocate()).toArray(double[][][]::new);
    }

    /** Returns, for each level, the plan that copies its cells to another shape. */
    public List<CopyPlan> copiesTo(Source other, Machine machine) {
        return IntStream.range(0, levels.size())
                .mapToObj(level -> CopyPlan.between(
                        level(level).layout,
                        level(level).frames,
                        other.level(level).layout,
                        other.level(level).frames,
                        machine))
                .toList();
    }

    /** Returns the levels from the base to the given one. */
    public Source upTo(int level) {
        return new Source(levels.subList(0, level + 1));
    }

    /** Returns whether any cell, ghost cells aside, is below zero. */
    public boolean hasNegative(double[][][] arrays) {
        return transport().any(hasNegativeHere(arrays));
    }

    private boolean hasNegativeHere(double[][][] arrays) {
        for (int level = 0; level < levels.size(); level++) {
            Tier tier = levels.get(level);
            for (int box = 0; box < tier.layout.size(); box++) {
                if (tier.layout.isHere(box)
                        && hasNegative(tier.layout.box(box), tier.frames.get(box), arrays[level][box])) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean hasNegative(Box box, Frame frame, double[] array) {
        for (int k = box.lo(2); k <= box.hi(2); k++) {
            for (int j = box.lo(1); j <= box.hi(1); j++) {
                int at = frame.index(box.lo(0), j, k);
                for (int i = 0; i < box.size(0); i++) {
                    if (array[at + i] < 0) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
