package org.ghostwright.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;

/** All that a {@link LevelData} is besides its numbers: boxes and owners, centring, ghost width and storage order. */
public final class LevelShape extends Frames {
    private static final Comparator<Layout.Overlap> OWNER_FIRST = Comparator.comparingInt(Layout.Overlap::box)
            .thenComparingInt(overlap -> overlap.source().lo(2) - overlap.part().lo(2))
            .thenComparingInt(overlap -> overlap.source().lo(1) - overlap.part().lo(1))
            .thenComparingInt(overlap -> overlap.source().lo(0) - overlap.part().lo(0));

    private final Layout layout;
    private final Centring centring;
    private final int ghosts;
    private final Storage storage;

    private LevelShape(Layout layout, Centring centring, int ghosts, Storage storage, IntFunction<Frame> frameOfBox) {
        this.layout = layout;
        this.centring = centring;
        this.ghosts = ghosts;
        this.storage = storage;
        IntStream.range(0, layout.size()).mapToObj(frameOfBox).forEach(frames::add);
    }

    /** Returns the shape of cells in plain rows. */
    public static LevelShape of(Layout layout, int ghosts) {
        return of(layout, Centring.CELL, ghosts, Storage.ROWS);
    }

    public static LevelShape of(Layout layout, Centring centring, int ghosts, Storage storage) {
        return new LevelShape(
                layout,
                centring,
                ghosts,
                storage,
                box -> storage.frame(centring.pointsOf(layout.box(box)), ghosts, layout.owner(box)));
    }

    /**
     * Returns the shape of faces, edges or nodes in the frames of these cells, so that a kernel finds a cell and its low
     * faces at one index. The high faces take up one layer of ghost cells.
     */
    public LevelShape staggered(Centring other) {
        if (ghosts < 1 || !centring.equals(Centring.CELL)) {
            throw new IllegalStateException("only cells with ghost cells have room for their faces");
        }
        return new LevelShape(layout, other, ghosts - 1, storage, this::frame);
    }

    public Layout layout() {
        return layout;
    }

    public Centring centring() {
        return centring;
    }

    public int ghosts() {
        return ghosts;
    }

    public Storage storage() {
        return storage;
    }

    /** Returns how many times finer this level is than the one below, along each of three axes. */
    public int[] ratio() {
        return layout.ratio();
    }

    /** Returns a box's own points, without the ghosts. Boxes that touch share the faces, edges and nodes between them. */
    public Box box(int index) {
        return centring.pointsOf(layout.box(index));
    }

    /** Returns where the boxes' own points, and their periodic images, meet a region. */
    public List<Layout.Overlap> overlaps(Box region) {
        return centring.equals(Centring.CELL)
                ? layout.overlaps(region)
                : layout.overlaps(region, 1, centring::pointsOf);
    }

    /**
     * The same with each point once. A point that several boxes share is that of its owner, the first of them. Across a
     * periodic edge, a box's low points own its high ones.
     */
    public List<Layout.Overlap> owners(Box region) {
        List<Layout.Overlap> sharing = overlaps(region);
        if (centring.equals(Centring.CELL) || sharing.size() < 2) {
            return sharing;
        }
        List<Layout.Overlap> owners = new ArrayList<>();
        List<Box> taken = new ArrayList<>();
        sharing.sort(OWNER_FIRST);
        for (Layout.Overlap overlap : sharing) {
            for (Box part : Boxes.subtract(overlap.part(), taken)) {
                owners.addAll(Layout.narrow(List.of(overlap), part));
            }
            taken.add(overlap.part());
        }
        return owners;
    }

    /** Returns this rank's points in tiles that are worth handing to a thread. */
    public List<Region> tiles() {
        return Arrays.stream(layout.own())
                .mapToObj(index -> new Region(index, box(index)))
                .flatMap(region -> region.tiles().stream())
                .toList();
    }

    @Override
    public LevelData allocate() {
        return allocate(1);
    }

    public LevelData allocate(int components) {
        return new LevelData(
                this, Stream.generate(this::newArrays).limit(components).toList());
    }

    /** Returns the ratio to the level below along each of the mesh's axes. The base level answers with the usual one. */
    public List<Integer> ratios() {
        boolean refined = Arrays.stream(ratio()).anyMatch(entry -> entry > 1);
        return Arrays.stream(ratio(), 0, layout().dimension())
                .mapToObj(entry -> refined ? entry : 2)
                .toList();
    }
}
