package org.ghostwright.internal.regrid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.plan.CoarseToFine;
import org.ghostwright.internal.plan.LevelFill;
import org.ghostwright.internal.plan.Planning;
import org.ghostwright.internal.plan.Source;

/** Moves a field to other levels over the same base, keeping its integral. */
public final class Remap {
    private final Source from;
    private final List<LevelFill> kept = new ArrayList<>();
    private final List<CoarseToFine> added = new ArrayList<>();

    /** Each new level is copied from the old one where they meet, and else interpolated from the new level below. */
    public Remap(Source from, Source to, Planning planning) {
        this.from = from;
        for (int level = 0; level < to.levels().size(); level++) {
            Source.Tier target = to.level(level);
            List<Region> cells = Region.whole(target.layout());
            if (level < from.levels().size()) {
                Source mixed = new Source(Stream.concat(to.levels().stream().limit(level), Stream.of(from.level(level)))
                        .toList());
                kept.add(new LevelFill(mixed, target.frames(), cells, planning));
            } else {
                added.add(new CoarseToFine(to.upTo(level - 1), target.ratio(), target.frames(), cells, planning));
            }
        }
    }

    /** The old field must be averaged down. */
    public void run(double[][][] old, double[][][] target, boolean bounded) {
        boolean keepPositive = bounded && !from.hasNegative(old);
        for (int level = 0; level < kept.size(); level++) {
            double[][][] mixed = target.clone();
            mixed[level] = old[level];
            kept.get(level).run(mixed, target[level], keepPositive);
        }
        for (int level = kept.size(); level < target.length; level++) {
            added.get(level - kept.size()).run(target, target[level], keepPositive);
        }
    }
}
