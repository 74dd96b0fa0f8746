package org.ghostwright.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.mesh.Centring;

/** A {@link LevelShape} for each level, coarsest first. */
public record HierarchyShape(List<LevelShape> levels) {
    /** Returns the same boxes with other data on them. */
    public HierarchyShape with(Centring centring, int ghosts, Storage storage) {
        return new HierarchyShape(levels.stream()
                .map(level -> LevelShape.of(level.layout(), centring, ghosts, storage))
                .toList());
    }

    public LevelShape level(int number) {
        return levels.get(number);
    }

    public int finest() {
        return levels.size() - 1;
    }

    public Transport transport() {
        return level(0).layout().transport();
    }

    /** Returns the levels from the base to the given one. */
    public HierarchyShape upTo(int level) {
        return new HierarchyShape(levels.subList(0, level + 1));
    }

    /** Returns the levels below one, with another shape in its place. */
    public HierarchyShape toppedWith(int level, LevelShape top) {
        return new HierarchyShape(
                Stream.concat(levels.stream().limit(level), Stream.of(top)).toList());
    }

    public HierarchyData allocate() {
        return allocate(1);
    }

    public HierarchyData allocate(int components) {
        return new HierarchyData(
                levels.stream().map(level -> level.allocate(components)).toList());
    }

    /** Returns several data of one component each. */
    public HierarchyData[] allocateEach(int count) {
        return Stream.generate(this::allocate).limit(count).toArray(HierarchyData[]::new);
    }

    /** Returns, for each level, the plan that copies its points to another shape. */
    public List<CopyPlan> copiesTo(HierarchyShape other, Machine machine) {
        return IntStream.range(0, levels.size())
                .mapToObj(level -> CopyPlan.between(level(level), other.level(level), machine))
                .toList();
    }
}
