package org.ghostwright.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.internal.boundary.BoundaryFill;
import org.ghostwright.internal.boundary.Extrapolation;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.Buffers;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.kernel.KernelId;
import org.jspecify.annotations.Nullable;

/**
 * The general {@link FillPatch}. A ghost cell is copied from its own level if that has the cell, and else interpolated
 * from the level below. Past a wall it is extrapolated with the same degree, unless other {@link #with walls} are given.
 */
public final class PolynomialFillPatch implements FillPatch {
    private final int level;
    private final RegionFill inside;
    private final Extrapolation inPlace;

    // A box that is too thin to extrapolate from is filled in a deeper array, and copied back.
    private final BoxData deepArrays;
    private final RegionFill deepInside;
    private final Extrapolation inDeep;
    private final CopyPlan fromDeep;

    // Only a bounded interpolation has these. The second also keeps data positive.
    private final Extrapolation.@Nullable Limit limit;
    private final Extrapolation.@Nullable Limit positiveLimit;

    public PolynomialFillPatch(HierarchyShape shapes, int level, InterpolationContext context) {
        this.level = level;
        boolean bounded = context.scheme().bounded();
        int degree = context.scheme().degree();
        int reach = bounded ? Limiter.REACH : 0;
        LevelShape shape = shapes.level(level);
        Layout layout = shape.layout();
        List<Region> ghosts = new ArrayList<>();
        List<Region> thick = new ArrayList<>();
        List<Region> deepened = new ArrayList<>();
        Buffers deep = new Buffers();
        CopyPlan.Builder back = CopyPlan.disjoint(deep, shape);
        for (int box = 0; box < layout.size(); box++) {
            Box stored = shape.frame(box).box();
            Box within = layout.withinWalls(stored);
            for (Box part : Boxes.subtract(within, layout.box(box))) {
                ghosts.add(new Region(box, part));
            }
            Box needed = deepen(layout, stored, degree + reach);
            if (needed.equals(stored)) {
                thick.add(new Region(box, stored));
            } else {
                int array = deep.add(needed, layout.owner(box));
                deepened.add(new Region(array, needed));
                for (Box part : Boxes.subtract(stored, within)) {
                    back.add(array, part, box, part);
                }
            }
        }
        IntUnaryOperator degrees =
                axis -> Math.max(0, Math.min(degree, layout.space().size(axis) - 1 - reach));
        List<Region> deepWithin = deepened.stream()
                .map(region -> new Region(region.array(), layout.withinWalls(region.box())))
                .toList();
        inside = new RegionFill(shapes.upTo(level), shape, ghosts, context);
        inPlace = new Extrapolation(layout, Centring.CELL, shape, thick, degrees, context.machine());
        deepArrays = deep.allocate();
        deepInside = new RegionFill(shapes.upTo(level), deep, deepWithin, context);
        inDeep = new Extrapolation(layout, Centring.CELL, deep, deepened, degrees, context.machine());
        fromDeep = back.build(context.machine());
        limit = bounded ? limit(degree, false, context.machine().kernels()) : null;
        positiveLimit = bounded ? limit(degree, true, context.machine().kernels()) : null;
    }

    private static Extrapolation.Limit limit(int highestDegree, boolean keepPositive, Kernels kernels) {
        double[][] roughness = new double[highestDegree + 1][];
        Arrays.setAll(roughness, degree -> Limiter.roughness(degree, kernels));
        return (array, last, inward, layers, degree) ->
                Limiter.limitPastWall(array, last, inward, layers, roughness[degree], keepPositive);
    }

    /** Returns a plan for each level. */
    public static List<PolynomialFillPatch> of(HierarchyShape shape, InterpolationContext context) {
        return Kernels.planning(
                () -> KernelId.interpolation(
                        context.scheme().averages(),
                        context.scheme().degree(),
                        shape.level(shape.finest()).ratios(),
                        List.of()),
                () -> IntStream.rangeClosed(0, shape.finest())
                        .mapToObj(level -> new PolynomialFillPatch(shape, level, context))
                        .toList());
    }

    /** Returns a box extended, where it passes a wall, to hold the last cell inside and so many more. */
    static Box deepen(Layout layout, Box box, int depth) {
        Box space = layout.space();
        Box within = layout.withinWalls(box);
        return Boxes.of(
                box.dimension(),
                axis -> within.hi(axis) < box.hi(axis)
                        ? Math.min(box.lo(axis), Math.max(space.lo(axis), space.hi(axis) - depth))
                        : box.lo(axis),
                axis -> within.lo(axis) > box.lo(axis)
                        ? Math.max(box.hi(axis), Math.min(space.hi(axis), space.lo(axis) + depth))
                        : box.hi(axis));
    }

    /** Returns this plan with another boundary condition. The two share their buffers, so only one may run at a time. */
    public FillPatch with(BoundaryFill walls) {
        return data -> {
            fillWithinWalls(data, false);
            walls.fill(data.level(level));
        };
    }

    /** Leaves the ghost cells past the walls to the caller. */
    public void fillWithinWalls(HierarchyData data, boolean keepPositive) {
        inside.run(data, data.level(level), keepPositive);
    }

    /** Returns, for each coarser level, boxes that hold all that the plan reads of this rank's cells. */
    List<List<Box>> reads() {
        List<List<Box>> byLevel =
                Stream.<List<Box>>generate(ArrayList::new).limit(level).toList();
        inside.addReads(byLevel);
        deepInside.addReads(byLevel);
        return byLevel;
    }

    @Override
    public void fill(HierarchyData data) {
        fill(data, false);
    }

    /** A bounded interpolation can also keep data positive that have no negative value. */
    public void fill(HierarchyData data, boolean keepPositive) {
        Extrapolation.Limit chosen = keepPositive ? positiveLimit : limit;
        inside.run(data, data.level(level), keepPositive);
        inPlace.fill(data.level(level), chosen);
        deepInside.run(data, deepArrays, keepPositive);
        inDeep.fill(deepArrays, chosen);
        fromDeep.copy(deepArrays, data.level(level));
    }
}
