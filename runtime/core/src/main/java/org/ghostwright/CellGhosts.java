package org.ghostwright;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostwright.internal.boundary.WallFill;
import org.ghostwright.internal.boundary.WallTime;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.InterpolationScheme;
import org.ghostwright.internal.transfer.PolynomialFillPatch;
import org.ghostwright.internal.transfer.TimeInterpolation;

/** The plans of a {@link GhostFill} for cells. Those for walls and for times between steps are made at their first use. */
final class CellGhosts {
    private final Hierarchy mesh;
    private final HierarchyShape shape;
    private final int components;
    private final InterpolationScheme scheme;
    private final Engine engine;
    private final List<PolynomialFillPatch> levels;
    private final Sides sides;

    // By level.
    private final Map<Integer, WallFill> walls = new HashMap<>();
    private final Map<Integer, TimeInterpolation> inTime = new HashMap<>();
    private final Map<Integer, LevelData> sums = new HashMap<>();

    CellGhosts(Field like, InterpolationContext context, Engine engine) {
        mesh = like.hierarchy();
        shape = like.shape();
        components = like.names().size();
        scheme = context.scheme();
        this.engine = engine;
        levels = PolynomialFillPatch.of(shape, context);
        sides = Sides.all(mesh.domain());
    }

    private CellGhosts(CellGhosts other, Sides sides) {
        mesh = other.mesh;
        shape = other.shape;
        components = other.components;
        scheme = other.scheme;
        engine = other.engine;
        levels = other.levels;
        this.sides = sides;
    }

    Sides sides() {
        return sides;
    }

    CellGhosts with(Sides others) {
        return new CellGhosts(this, others);
    }

    void fill(Field field) {
        for (HierarchyData data : field.components()) {
            boolean keepPositive = scheme.bounded() && !data.hasNegative();
            levels.forEach(level -> interpolate(level, data, keepPositive));
        }
        for (int level = 0; level < levels.size(); level++) {
            fillWalls(field, level, 0);
        }
    }

    void fill(Field field, int level, double time) {
        for (HierarchyData data : field.components()) {
            interpolate(levels.get(level), data, scheme.bounded() && !data.hasNegative());
        }
        fillWalls(field, level, time);
    }

    void fill(Field field, int level, double time, List<Field> below, double[] weights) {
        if (level == 0) {
            fill(field, level, time);
            return;
        }
        TimeInterpolation plan = inTime.computeIfAbsent(
                level,
                key -> new TimeInterpolation(
                        shape, levels.get(level), engine.machine().workers()));
        if (plan.lowestLevel() < level - 1) {
            throw new BadInputException("the ghost cells of level " + level + " reach past level " + (level - 1)
                    + ", whose times these are; nest the levels more widely, or use fewer ghost cells");
        }
        LevelData sum =
                sums.computeIfAbsent(level, key -> shape.level(level - 1).allocate());
        for (int number = 0; number < field.names().size(); number++) {
            int component = number;
            List<LevelData> mixed = new ArrayList<>(field.data(component).levels());
            mixed.set(level - 1, sum);
            HierarchyData data = new HierarchyData(mixed);
            plan.sum(
                    level - 1,
                    weights,
                    below.stream().map(other -> other.data(component)).toArray(HierarchyData[]::new),
                    data);
            interpolate(levels.get(level), data, scheme.bounded() && !data.hasNegative());
        }
        fillWalls(field, level, time);
    }

    private void interpolate(PolynomialFillPatch level, HierarchyData data, boolean keepPositive) {
        if (sides.isEmpty()) {
            level.fill(data, keepPositive);
        } else {
            level.fillWithinWalls(data, keepPositive);
        }
    }

    private void fillWalls(Field field, int level, double time) {
        if (sides.isEmpty()) {
            return;
        }
        if (field.names().size() != components) {
            throw new BadInputException(
                    "these walls were planned for " + components + " components, but the field has " + field.names());
        }
        walls.computeIfAbsent(
                        level,
                        key -> new WallFill(
                                mesh,
                                level,
                                shape.level(level),
                                sides.rules(field, engine),
                                field.values(),
                                scheme.degree() > 4 ? 6 : 4,
                                scheme.bounded(),
                                engine.machine()))
                .fill(
                        HierarchyData.levelOf(field.components().toArray(HierarchyData[]::new), level),
                        WallTime.at(time));
    }
}
