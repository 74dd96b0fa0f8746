package org.ghostwright;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.TagRule;
import org.ghostwright.internal.mesh.MeshRefine;
import org.ghostwright.internal.mesh.RowTest;
import org.ghostwright.internal.transfer.WaveletEstimate;

/** Says which cells of a field need a finer level. A cell is tagged if any component asks for it. Immutable. */
public final class Tagging {
    /** A test of one cell. It may be called from several threads at once. */
    @FunctionalInterface
    public interface Test {
        /** Takes the cell's value and its centre. */
        boolean holds(double value, double x, double y, double z, double time);
    }

    /** Looks at as much of a field as it needs, and returns the rules for each level: one for each component. */
    @FunctionalInterface
    private interface Criterion {
        IntFunction<List<TagRule>> rules(TaggedField field);
    }

    private final List<Criterion> criteria;

    private Tagging(List<Criterion> criteria) {
        this.criteria = criteria;
    }

    private Tagging(Criterion criterion) {
        this(List.of(criterion));
    }

    public static Tagging where(Test test) {
        if (test instanceof RowTest onRows) {
            return where(onRows);
        }
        return new Tagging(field -> rules(field.restricted().components(), (number, data) -> {
            Level level = field.mesh.level(number);
            return TagRule.where(
                    (u, frame, at, i, j, k) ->
                            test.holds(u[at], level.centre(0, i), level.centre(1, j), level.centre(2, k), field.time),
                    data);
        }));
    }

    private static Tagging where(RowTest test) {
        return new Tagging(field -> test.readsValues()
                ? rules(
                        field.restricted().components(),
                        (level, data) -> TagRule.where(test, field.mesh.level(level), field.time, data))
                : level -> List.of(TagRule.where(test, field.mesh.level(level), field.time, null)));
    }

    private static IntFunction<List<TagRule>> rules(
            List<HierarchyData> components, BiFunction<Integer, LevelData, TagRule> rule) {
        return level -> components.stream()
                .map(data -> rule.apply(level, data.level(level)))
                .toList();
    }

    private static IntFunction<List<TagRule>> rules(List<HierarchyData> components, TagRule.CellTest test) {
        return rules(components, (level, data) -> TagRule.where(test, data));
    }

    /** Tags the cells that differ from a neighbour by more than a threshold: the gradient times the spacing. */
    public static Tagging gradientAbove(double threshold) {
        Checks.positive("a threshold", threshold);
        return new Tagging(field ->
                rules(field.withGhosts().components(), TagRule.gradientAbove(threshold, field.mesh.dimension())));
    }

    /** Tags the cells in which the error of cubic interpolation, estimated from fourth differences, passes a threshold. */
    public static Tagging errorAbove(double threshold) {
        Checks.positive("a threshold", threshold);
        return new Tagging(field -> rules(
                field.withGhosts().components(),
                TagRule.errorAbove(
                        threshold,
                        field.mesh.dimension(),
                        field.engine.machine().kernels())));
    }

    /**
     * Tags the cells whose value is not given back, to a tolerance, by restriction and then prolongation. Cells with children
     * stay tagged until the children's error is below two thirds of it. The base must have even numbers of cells.
     *
     * @param estimator the transfers of the estimate, which need not be those that fill the field's cells
     */
    public static Tagging waveletAbove(double tolerance, Transfers estimator) {
        Checks.positive("the tolerance", tolerance);
        return new Tagging(field -> {
            WaveletEstimate estimate = estimator.wavelets(field.withGhosts(), field.engine.machine());
            List<HierarchyData> wanted = field.withGhosts().components().stream()
                    .map(data -> estimate.wanted(data, tolerance))
                    .toList();
            return rules(wanted, (u, frame, at, i, j, k) -> u[at] > 0);
        });
    }

    /** Returns this tagging for one component alone. */
    public Tagging in(String component) {
        return new Tagging(criteria.stream()
                .<Criterion>map(criterion -> field -> criterion.rules(field.component(component)))
                .toList());
    }

    /** Returns the tagging of the cells that this one or another tags. */
    public Tagging or(Tagging other) {
        return new Tagging(
                Stream.concat(criteria.stream(), other.criteria.stream()).toList());
    }

    MeshRefine.Tags of(TaggedField field) {
        List<IntFunction<List<TagRule>>> rules =
                criteria.stream().map(criterion -> criterion.rules(field)).toList();
        return (level, blocks) -> {
            for (IntFunction<List<TagRule>> ofCriterion : rules) {
                for (TagRule rule : ofCriterion.apply(level)) {
                    rule.scan(
                            field.mesh.level(level).layout(),
                            field.engine.machine().workers(),
                            blocks);
                }
            }
        };
    }

    @Override
    public String toString() {
        return "tagging by " + criteria.size() + (criteria.size() == 1 ? " criterion" : " criteria");
    }
}
