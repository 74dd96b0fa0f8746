package org.ghostwright.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;

/** A plan that spreads a hierarchy over one uniform level: each level in turn is completed from the completed one below. */
public final class Flattening {
    private final List<CoarseToFine> interpolations = new ArrayList<>();
    private final List<CopyPlan> copies = new ArrayList<>();

    /** The completed levels, each as the arrays of a source with one level and one box. */
    private final List<double[][][]> completed = new ArrayList<>();

    /** The target is one box, finer than the finest level by a ratio that may be 1. */
    public Flattening(Source source, int[] ratio, Source.Tier target, Planning planning) {
        boolean finer = Arrays.stream(ratio).anyMatch(entry -> entry > 1);
        Source below = source;
        for (int level = 0; level <= source.finest(); level++) {
            Source.Tier tier = source.level(level);
            Layout whole = new Layout(
                    tier.layout().space(),
                    tier.layout()::isPeriodic,
                    List.of(tier.layout().space()));
            Frames frames = Frames.around(whole, 0);
            copies.add(CopyPlan.between(tier.layout(), tier.frames(), whole, frames, planning.machine()));
            if (level > 0) {
                List<Region> absent = tier.layout().uncovered(whole.space()).stream()
                        .map(box -> new Region(0, box))
                        .toList();
                interpolations.add(new CoarseToFine(below, tier.ratio(), frames, absent, planning));
            }
            if (finer || level < source.finest()) {
                completed.add(new double[][][] {frames.allocate()});
            }
            below = new Source(List.of(new Source.Tier(whole, frames, tier.ratio())));
        }
        if (finer) {
            interpolations.add(
                    new CoarseToFine(below, ratio, target.frames(), Region.whole(target.layout()), planning));
        }
    }

    public void run(double[][][] from, double[][] to, boolean keepPositive) {
        for (int level = 0; level <= interpolations.size(); level++) {
            double[][] next = level < completed.size() ? completed.get(level)[0] : to;
            if (level < copies.size()) {
                copies.get(level).copy(from[level], next);
            }
            if (level > 0) {
                interpolations.get(level - 1).run(completed.get(level - 1), next, keepPositive);
            }
        }
    }
}
