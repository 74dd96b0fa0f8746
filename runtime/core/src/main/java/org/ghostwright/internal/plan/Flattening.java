package org.ghostwright.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.jspecify.annotations.Nullable;

/** A plan that spreads a hierarchy over one uniform level: each level in turn is completed from the completed one below. */
public final class Flattening {
    private final List<LevelFill> fills = new ArrayList<>();
    /** The completed levels that are not the target. */
    private final List<double[][]> completed = new ArrayList<>();

    private final @Nullable CoarseToFine finer;

    /** The target fills the domain, and is finer than the finest level by a ratio that may be 1. */
    public Flattening(Source source, int[] ratio, Source.Tier target, Planning planning) {
        boolean refines = Arrays.stream(ratio).anyMatch(entry -> entry > 1);
        List<Source.Tier> below = List.of();
        for (int level = 0; level <= source.finest(); level++) {
            Source.Tier tier = source.level(level);
            Source.Tier whole = target;
            if (refines || level < source.finest()) {
                Layout layout = tier.layout().spread(List.of(tier.layout().space()), tier.ratio());
                whole = new Source.Tier(layout, Frames.around(layout, 0), tier.ratio());
                completed.add(whole.frames().allocate());
            }
            Source mixed =
                    new Source(Stream.concat(below.stream(), Stream.of(tier)).toList());
            fills.add(new LevelFill(mixed, whole.frames(), Region.whole(whole.layout()), planning));
            below = List.of(whole);
        }
        finer = refines
                ? new CoarseToFine(new Source(below), ratio, target.frames(), Region.whole(target.layout()), planning)
                : null;
    }

    public void run(double[][][] from, double[][] to, boolean keepPositive) {
        for (int level = 0; level < fills.size(); level++) {
            double[][][] mixed = level == 0 ? from : new double[][][] {completed.get(level - 1), from[level]};
            fills.get(level).run(mixed, level < completed.size() ? completed.get(level) : to, keepPositive);
        }
        if (finer != null) {
            finer.run(new double[][][] {completed.get(completed.size() - 1)}, to, keepPositive);
        }
    }
}
