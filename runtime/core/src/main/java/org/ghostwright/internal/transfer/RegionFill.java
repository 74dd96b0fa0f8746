package org.ghostwright.internal.transfer;

import java.util.ArrayList;
import java.util.List;
import org.ghostwright.Box;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.Frames;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.jspecify.annotations.Nullable;

/** A plan that fills regions at the resolution of the finest of some levels: by copying where that has cells, and else by interpolation. */
public final class RegionFill {
    private final int level;
    private final CopyPlan copy;
    private final @Nullable Prolongation interpolation;

    /** No region may lie past a wall. */
    public RegionFill(HierarchyShape shape, Frames targets, List<Region> regions, InterpolationContext context) {
        level = shape.finest();
        LevelShape finest = shape.level(level);
        CopyPlan.Builder copies = CopyPlan.disjoint(finest, targets);
        List<Region> absent = new ArrayList<>();
        for (Region region : regions) {
            List<Layout.Overlap> overlaps = finest.layout().overlaps(region.box());
            copies.add(overlaps, region.array());
            Layout.outside(region.box(), overlaps).forEach(box -> absent.add(new Region(region.array(), box)));
        }
        copy = copies.build(context.machine());
        interpolation = absent.isEmpty()
                ? null
                : new Prolongation(shape.upTo(level - 1), finest.ratio(), targets, absent, context);
    }

    public void run(HierarchyData from, BoxData to, boolean keepPositive) {
        copy.copy(from.level(level), to);
        if (interpolation != null) {
            interpolation.run(from, to, keepPositive);
        }
    }

    /** Adds the reads of the interpolation; see {@link Prolongation#addReads}. */
    void addReads(List<List<Box>> byLevel) {
        if (interpolation != null) {
            interpolation.addReads(byLevel);
        }
    }
}
