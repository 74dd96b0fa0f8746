package org.ghostwright.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.jspecify.annotations.Nullable;

/** A plan that fills regions at the resolution of a source's finest level: by copying where that has cells, and else by interpolation. */
public final class LevelFill {
    private final int level;
    private final CopyPlan copy;
    private final @Nullable CoarseToFine interpolation;

    /** No region may lie past a wall. */
    public LevelFill(Source source, Frames targets, List<Region> regions, Planning planning) {
        level = source.finest();
        Source.Tier tier = source.level(level);
        CopyPlan.Builder copies = CopyPlan.disjoint(tier.frames(), targets);
        List<Region> absent = new ArrayList<>();
        for (Region region : regions) {
            List<Layout.Overlap> overlaps = tier.layout().overlaps(region.box());
            copies.add(overlaps, region.array());
            Layout.outside(region.box(), overlaps).forEach(box -> absent.add(new Region(region.array(), box)));
        }
        copy = copies.build(planning.machine());
        interpolation = absent.isEmpty()
                ? null
                : new CoarseToFine(source.upTo(level - 1), tier.ratio(), targets, absent, planning);
    }

    public void run(double[][][] from, double[][] to, boolean keepPositive) {
        copy.copy(from[level], to);
        if (interpolation != null) {
            interpolation.run(from, to, keepPositive);
        }
    }
}
