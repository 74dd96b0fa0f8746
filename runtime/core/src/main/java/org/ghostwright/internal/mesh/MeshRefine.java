package org.ghostwright.internal.mesh;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;

/**
 * Chooses the levels above a base from tags, as Chombo's BRMeshRefine and AMReX's MakeNewGrids do. They are chosen from
 * the finest down, and each is made to hold the one above it. Widths count cells of the level that is tagged.
 *
 * @param levels what may lie over level 0, over level 1, and so on
 * @param subcycled whether the buffer grows with the steps that a level takes for one of the base
 */
public record MeshRefine(
        List<Finer> levels, int buffer, double efficiency, int blockSize, int nesting, boolean subcycled) {
    public MeshRefine(List<Finer> levels, int buffer, double efficiency, int blockSize, int nesting) {
        this(levels, buffer, efficiency, blockSize, nesting, false);
    }

    public MeshRefine subcycled(boolean wanted) {
        return new MeshRefine(levels, buffer, efficiency, blockSize, nesting, wanted);
    }

    /** One refined level. It has one ratio, or one for each axis. Its fixed boxes are in the indices of the level below. */
    public record Finer(int[] ratio, List<Box> fixed) {}

    /** Adds the tagged cells of a level to its blocks. */
    @FunctionalInterface
    public interface Tags {
        void scan(int level, TaggedBlocks blocks);
    }

    /** Returns a base with the levels that the tags on some old levels ask for. Empty ones are left out. */
    public Hierarchy refine(Hierarchy base, List<Layout> old, Tags tags) {
        Deque<List<Box>> chosen = new ArrayDeque<>();
        List<Box> above = List.of();
        for (int level = Math.min(old.size(), levels.size()) - 1; level >= 0; level--) {
            int[] ratio = levels.get(level).ratio;
            Layout layout = old.get(level);
            TaggedBlocks blocks = new TaggedBlocks(layout.space(), layout::isPeriodic, blockSize);
            tags.scan(level, blocks);
            blocks.share(layout.transport());
            fixedOn(level).forEach(blocks::require);
            above.forEach(box -> blocks.require(box.grow(nesting).coarsen(ratio)));
            above = blocks.cluster(bufferOn(level), efficiency);
            chosen.addFirst(above.stream().map(box -> box.refine(ratio)).toList());
        }
        Hierarchy mesh = base;
        for (List<Box> boxes : chosen) {
            if (!boxes.isEmpty()) {
                mesh = mesh.withLevel(levels.get(mesh.levels().size() - 1).ratio, boxes);
            }
        }
        return mesh;
    }

    private int bufferOn(int level) {
        int cells = buffer;
        for (int below = 0; below < level && subcycled; below++) {
            cells *= Arrays.stream(levels.get(below).ratio).max().orElseThrow();
        }
        return cells;
    }

    /** The fixed boxes of finer levels count too, since those levels may not exist yet. */
    private Stream<Box> fixedOn(int level) {
        if (level == levels.size()) {
            return Stream.empty();
        }
        Finer finer = levels.get(level);
        return Stream.concat(finer.fixed.stream(), fixedOn(level + 1).map(box -> box.coarsen(finer.ratio)));
    }
}
