package org.ghostwright.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Frame;

/** A {@link LevelData} for each level, coarsest first. */
public record HierarchyData(List<LevelData> levels) {
    public static HierarchyData of(LevelData... levels) {
        return new HierarchyData(List.of(levels));
    }

    public LevelData level(int number) {
        return levels.get(number);
    }

    public int size() {
        return levels.size();
    }

    public HierarchyShape shape() {
        return new HierarchyShape(levels.stream().map(LevelData::shape).toList());
    }

    /** Returns one component, which shares these numbers. */
    public HierarchyData component(int number) {
        return level(0).components() == 1
                ? this
                : new HierarchyData(
                        levels.stream().map(level -> level.component(number)).toList());
    }

    /** Returns one level of each of several data. */
    public static LevelData[] levelOf(HierarchyData[] data, int number) {
        LevelData[] level = new LevelData[data.length];
        Arrays.setAll(level, each -> data[each].level(number));
        return level;
    }

    /** Returns the levels below one, with other data in its place. */
    public HierarchyData toppedWith(int level, LevelData top) {
        return new HierarchyData(
                Stream.concat(levels.stream().limit(level), Stream.of(top)).toList());
    }

    /** Sets every value, those of the ghost cells too. */
    public void fill(double value) {
        for (int level = 0; level < size(); level++) {
            level(level).fill(value);
        }
    }

    /** Returns whether any value on any rank is below zero, ghost cells aside. The storage must be in plain rows. */
    public boolean hasNegative() {
        boolean found = false;
        for (int level = 0; level < size(); level++) {
            LevelData data = level(level);
            for (int box = 0; box < data.size() && !found; box++) {
                found = data.layout().isHere(box)
                        && hasNegative(data.shape().box(box), data.frame(box), data.array(box));
            }
        }
        return level(0).layout().transport().any(found);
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
