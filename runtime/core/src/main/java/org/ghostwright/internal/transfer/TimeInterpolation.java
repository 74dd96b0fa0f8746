package org.ghostwright.internal.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostwright.Box;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.RegionLoop;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.BoxMerging;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;

/**
 * A plan that gives a ghost fill its coarser levels at another time, as a weighted sum of stored ones. It sums only the cells
 * that the fill reads, so a small fine level costs little on a large coarse one.
 */
public final class TimeInterpolation {
    private final List<RegionLoop> levels = new ArrayList<>();
    private final int lowest;

    public TimeInterpolation(HierarchyShape shape, PolynomialFillPatch fill, Workers workers) {
        List<List<Box>> reads = fill.reads();
        int first = reads.size();
        for (int level = 0; level < reads.size(); level++) {
            levels.add(new RegionLoop(own(shape.level(level).layout(), reads.get(level)), workers));
            first = reads.get(level).isEmpty() ? first : Math.min(first, level);
        }
        lowest = (int) -shape.transport().max(-first);
    }

    private static List<Region> own(Layout layout, List<Box> reads) {
        Map<Integer, List<Box>> byBox = new TreeMap<>();
        for (Box read : reads) {
            for (Layout.Overlap overlap : layout.overlaps(read)) {
                if (layout.isHere(overlap.box())) {
                    byBox.computeIfAbsent(overlap.box(), box -> new ArrayList<>())
                            .add(overlap.source());
                }
            }
        }
        List<Region> regions = new ArrayList<>();
        byBox.forEach((box, parts) -> BoxMerging.union(parts).forEach(part -> regions.add(new Region(box, part))));
        return regions;
    }

    /** Returns the coarsest level that any rank reads, or the fill's own level if there is none. */
    public int lowestLevel() {
        return lowest;
    }

    /** Sets the cells that the fill reads on one level. All the data have one shape. */
    public void sum(int level, double[] weights, HierarchyData[] terms, HierarchyData target) {
        levels.get(level).forEach((tile, worker) -> {
            Box box = tile.box();
            Frame frame = target.level(level).frame(tile.array());
            double[] sums = target.level(level).array(tile.array());
            double[][] arrays = new double[terms.length][];
            Arrays.setAll(arrays, term -> terms[term].level(level).array(tile.array()));
            for (int k = box.lo(2); k <= box.hi(2); k++) {
                for (int j = box.lo(1); j <= box.hi(1); j++) {
                    int from = frame.index(box.lo(0), j, k);
                    sumRow(weights, arrays, sums, from, from + box.size(0));
                }
            }
        });
    }

    /** The rows are a few cells long, which a call of a kernel would not repay. */
    private static void sumRow(double[] weights, double[][] terms, double[] sums, int from, int to) {
        for (int at = from; at < to; at++) {
            double sum = 0;
            for (int term = 0; term < terms.length; term++) {
                if (weights[term] != 0) {
                    sum += weights[term] * terms[term][at];
                }
            }
            sums[at] = sum;
        }
    }
}
