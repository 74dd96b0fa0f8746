package org.ghostwright;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Metric;

/** The disjoint boxes of a hierarchy that share one cell size. Immutable. */
public final class Level {
    private final Domain domain;
    private final int[] ratio;
    private final Layout layout;

    Level(Domain domain, int[] ratio, Box indexSpace, List<Box> boxes) {
        this(
                domain,
                ratio,
                Layout.spread(indexSpace, domain::isPeriodic, boxes, ratio, domain.transport())
                        .with(Metric.of(domain)));
    }

    Level(Domain domain, int[] ratio, Layout layout) {
        this.domain = domain;
        this.ratio = ratio;
        this.layout = layout;
    }

    boolean hasOneRatio() {
        return IntStream.range(0, domain.dimension()).allMatch(axis -> ratio[axis] == ratio[0]);
    }

    public Domain domain() {
        return domain;
    }

    public List<Box> boxes() {
        return layout.boxes();
    }

    /** Returns the positions of the boxes whose cells this process holds: all, unless the domain is shared. */
    public int[] ownBoxes() {
        return layout.own();
    }

    /** Returns the cells that would fill the domain at this level's resolution. */
    public Box indexSpace() {
        return layout.space();
    }

    /** Returns how many times finer than the level below this one is along an axis: 1 for the base level. */
    public int ratio(int axis) {
        return ratio[axis];
    }

    /** Returns the width of a cell, or 0 past the dimension. */
    public double spacing(int axis) {
        return (domain.hi(axis) - domain.lo(axis)) / indexSpace().size(axis);
    }

    /** Returns the coordinate of a cell's centre. Half an index less gives its low face. */
    public double centre(int axis, double index) {
        return domain.lo(axis) + (index - indexSpace().lo(axis) + 0.5) * spacing(axis);
    }

    /**
     * Returns the length, area or volume of a cell.
     *
     * @throws BadInputException in curved coordinates, where cells differ; see {@link #cellVolume(int)}
     */
    public double cellVolume() {
        domain.requireCartesian("one volume for all cells");
        return meanCellVolume();
    }

    /** The same for the cells with an index along x. In curved coordinates it is the volume of a whole ring or shell. */
    public double cellVolume(int i) {
        return meanCellVolume() * layout.metric().volume(i);
    }

    double meanCellVolume() {
        return IntStream.range(0, domain.dimension())
                .mapToDouble(this::spacing)
                .reduce(Metric.meanArea(domain), (a, b) -> a * b);
    }

    /** Returns the number of cells in the boxes. */
    public long cells() {
        return layout.cells();
    }

    int[] ratio() {
        return ratio;
    }

    Layout layout() {
        return layout;
    }

    @Override
    public String toString() {
        return "level of " + boxes().size() + (boxes().size() == 1 ? " box" : " boxes") + " and " + cells()
                + " cells in " + indexSpace();
    }
}
