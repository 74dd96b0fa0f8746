package org.ghostwright.internal.transfer;

import static org.ghostwright.internal.transfer.Staggering.each;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.ghostwright.Box;
import org.ghostwright.internal.boundary.Extrapolation;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.data.Buffers;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.Frames;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/**
 * A plan that fills the faces, edges or nodes of some regions of cells, at the resolution of the finest of some levels. They
 * are copied where that level has them, and else interpolated. Past a wall they are extrapolated, with one degree more along
 * nodal axes, so that differences are extrapolated as cells are.
 */
final class StaggeredFill {
    private final int level;
    private final List<CopyPlan> copies = new ArrayList<>();
    private final List<Extrapolation> walls = new ArrayList<>();
    private final @Nullable StaggeredProlongation interpolation;

    // A region that is too thin to extrapolate from is filled in a deeper array, and copied back.
    private final @Nullable StaggeredFill deep;
    private final List<BoxData> deepArrays;
    private final List<CopyPlan> fromDeep = new ArrayList<>();

    /** Takes the ratio of the finest level to the one below. */
    StaggeredFill(
            List<HierarchyShape> shapes,
            int[] ratio,
            List<? extends Frames> targets,
            List<Region> regions,
            Staggering how) {
        level = shapes.get(0).finest();
        List<LevelShape> finest = each(shapes, shape -> shape.level(level));
        Layout layout = finest.get(0).layout();
        List<Region> inside = each(regions, region -> new Region(region.array(), layout.withinWalls(region.box())));
        List<Region> thick = new ArrayList<>();
        List<Region> thin = new ArrayList<>();
        List<Region> deepened = new ArrayList<>();
        for (Region region : regions) {
            Box needed = deepen(layout, region.box(), how);
            if (needed.equals(region.box())) {
                thick.add(region);
            } else {
                deepened.add(new Region(thin.size(), needed));
                thin.add(region);
            }
        }
        List<Buffers> deepFrames = each(shapes, shape -> new Buffers());
        for (int component = 0; component < shapes.size(); component++) {
            Frames frames = targets.get(component);
            Centring centring = finest.get(component).centring();
            copies.add(copies(finest.get(component), frames, inside, how));
            IntUnaryOperator degrees = axis -> how.degreeAtWalls(layout, axis) + (centring.isNodal(axis) ? 1 : 0);
            List<Region> points = each(thick, region -> new Region(region.array(), centring.pointsOf(region.box())));
            InterpolationScheme scheme = how.context().scheme();
            List<Integer> ratios = finest.get(component).ratios();
            walls.add(Kernels.planning(
                    () -> Catalogue.staggeredProlongation(scheme.averages(), scheme.degree(), ratios, List.of(0)),
                    () -> new Extrapolation(layout, centring, frames, points, degrees, how.machine())));
            CopyPlan.Builder back = CopyPlan.disjoint(deepFrames.get(component), frames);
            for (Region region : deepened) {
                Region target = thin.get(region.array());
                deepFrames
                        .get(component)
                        .add(
                                centring.pointsOf(region.box()),
                                frames.frame(target.array()).owner());
                Box within = centring.pointsOf(layout.withinWalls(target.box()));
                for (Box part : Boxes.subtract(centring.pointsOf(target.box()), within)) {
                    back.add(region.array(), part, target.array(), part);
                }
            }
            fromDeep.add(back.build(how.machine()));
        }
        deepArrays = each(deepFrames, Buffers::allocate);
        deep = thin.isEmpty() ? null : new StaggeredFill(shapes, ratio, deepFrames, deepened, how);
        interpolation = inside.stream()
                        .allMatch(region -> layout.uncovered(region.box()).isEmpty())
                ? null
                : new StaggeredProlongation(
                        each(shapes, shape -> shape.upTo(level - 1)), ratio, finest, targets, inside, how);
    }

    static Box deepen(Layout layout, Box cells, Staggering how) {
        return PolynomialFillPatch.deepen(layout, cells, how.context().scheme().degree());
    }

    /** A level that fills its own arrays leaves alone the points that each box owns. */
    private static CopyPlan copies(LevelShape from, Frames to, List<Region> regions, Staggering how) {
        CopyPlan.Builder copies = CopyPlan.disjoint(from, to);
        for (Region region : regions) {
            for (Layout.Overlap owner : from.owners(from.centring().pointsOf(region.box()))) {
                if (!from.equals(to)
                        || owner.box() != region.array()
                        || !owner.source().equals(owner.part())) {
                    copies.add(owner.box(), owner.source(), region.array(), owner.part());
                }
            }
        }
        return copies.build(how.machine());
    }

    void run(List<HierarchyData> from, List<? extends BoxData> to) {
        if (interpolation != null) {
            interpolation.run(from, to);
        }
        if (deep != null) {
            deep.run(from, deepArrays);
        }
        for (int component = 0; component < copies.size(); component++) {
            copies.get(component).copy(from.get(component).level(level), to.get(component));
            walls.get(component).fill(to.get(component));
            fromDeep.get(component).copy(deepArrays.get(component), to.get(component));
        }
    }
}
