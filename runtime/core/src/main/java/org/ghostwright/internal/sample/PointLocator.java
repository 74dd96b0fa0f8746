package org.ghostwright.internal.sample;

import static org.ghostwright.internal.sample.DualGrid.fraction;

import org.ghostwright.Hierarchy;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.exec.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Finds the leaves and the weights of an interpolant at a point, from the mesh alone. One thread uses it.
 *
 * <p>The point lies in a {@link DualCell} of the finest level that has all of that cell's corners. If they are leaves, the weights
 * are multilinear. Otherwise the compact stencil is that of the cell of the {@link Tessellations}. By the general rule, the point
 * lies between 4 or 8 {@link SubcellNodes}. The leaves behind those depend only on the pattern of levels and walls, so each
 * pattern's {@link WeightStencil} is worked out once.
 */
public final class PointLocator {
    /** Enough for the subcell nodes at the largest ratio. */
    private static final int NODE_BITS = 7;

    public final LeafWeights found = new LeafWeights();

    private final DomainWrap wrap;
    private final DualGrid[] grids;
    private final Kernels kernels;
    private final @Nullable Tessellations compact;
    private final int corners;
    private final DualCell cell;
    private final NodeWeights nodes;
    private final StencilCache known = new StencilCache();
    private final double[] distances = new double[Polytope.MOST_FACES + 1];

    /** Takes whether to use the compact stencil below the levels of ratio 2. */
    public PointLocator(Hierarchy mesh, HierarchyShape shape, boolean compact, Kernels kernels) {
        this(
                new DomainWrap(mesh.domain()),
                DualGrid.of(mesh, shape),
                compact ? new Tessellations(mesh.dimension(), kernels) : null,
                kernels);
    }

    private PointLocator(DomainWrap wrap, DualGrid[] grids, @Nullable Tessellations compact, Kernels kernels) {
        this.wrap = wrap;
        this.grids = grids;
        this.compact = compact;
        this.kernels = kernels;
        cell = new DualCell(grids, kernels);
        corners = 1 << grids[0].layout.dimension();
        nodes = new NodeWeights(grids[0].layout.dimension());
    }

    public PointLocator forAnotherThread() {
        return new PointLocator(wrap, grids, compact, kernels);
    }

    public void locate(double x, double y, double z) {
        double a = wrap.distance(0, x);
        double b = wrap.distance(1, y);
        double c = wrap.distance(2, z);
        if (Double.isNaN(a + b + c)) {
            throw wrap.outside(x, y, z);
        }
        atDistances(a, b, c);
    }

    /** Takes distances from the domain's low sides. */
    LeafWeights atDistances(double distanceX, double distanceY, double distanceZ) {
        for (int level = grids.length - 1; ; level--) {
            DualGrid grid = grids[level];
            double x = grid.x(distanceX);
            double y = grid.y(distanceY);
            double z = grid.z(distanceZ);
            if (cell.moveTo(grid, (int) x, (int) y, (int) z)) {
                weigh(grid, grid.sides((int) x, (int) y, (int) z), fraction(x), fraction(y), fraction(z));
                return found;
            }
        }
    }

    private void weigh(DualGrid grid, int sides, double x, double y, double z) {
        boolean allWeigh;
        if (!cell.hasCoveredCorner()) {
            if ((sides & grid.walls) != 0) {
                besideWalls(grid, sides, x, y, z);
                return;
            }
            allWeigh = betweenLeaves(x, y, z);
        } else if (compact != null && grid.isHalvedNext) {
            allWeigh = inPolytope(compact.find(cell.coveredCorners(), x, y, z, distances));
        } else {
            byGeneralRule(grid, sides, x, y, z);
            return;
        }
        if (!allWeigh || (sides & grid.realSides) != 0) {
            found.tidy(grids);
        }
    }

    private boolean betweenLeaves(double x, double y, double z) {
        int weighted = nodes.moveTo(x, y, z);
        int i = cell.origin(0, 0);
        int j = cell.origin(0, 1);
        int k = cell.origin(0, 2);
        for (int corner = 0; corner < corners; corner++) {
            found.set(
                    corner, i + (corner & 1), j + (corner >> 1 & 1), k + (corner >> 2), cell.level(), cell.box(corner));
            found.weights[corner] = nodes.weight(corner);
        }
        found.count = corners;
        return weighted == (1 << corners) - 1;
    }

    /** The corners past a wall are those before it, so the point moves onto these. */
    private void besideWalls(DualGrid grid, int sides, double x, double y, double z) {
        int walls = sides & grid.walls;
        int weighted = nodes.moveTo(inside(x, walls >> 4), inside(y, walls >> 2), inside(z, walls));
        found.count = 0;
        for (; weighted != 0; weighted &= weighted - 1) {
            int corner = Integer.numberOfTrailingZeros(weighted);
            found.set(
                    found.count,
                    cell.origin(0, 0) + (corner & 1),
                    cell.origin(0, 1) + (corner >> 1 & 1),
                    cell.origin(0, 2) + (corner >> 2),
                    cell.level(),
                    cell.box(corner));
            found.weights[found.count++] = nodes.weight(corner);
        }
        if ((sides & grid.realSides) != walls) {
            found.tidy(grids);
        }
    }

    private static double inside(double fraction, int side) {
        return (side & 3) == 0 ? fraction : side & 1;
    }

    private boolean inPolytope(Tessellations.Cell around) {
        boolean inside = around.shape().weigh(distances, found.weights);
        place(around.leaves(), around.shape().vertices.length);
        return inside;
    }

    private void byGeneralRule(DualGrid grid, int sides, double x, double y, double z) {
        long pattern = (long) grid.level << 14 | cell.coveredCorners() << 6 | sides;
        int lowX = grid.subcells[0].nodeBefore(x);
        int lowY = grid.subcells[1].nodeBefore(y);
        int lowZ = grid.subcells[2].nodeBefore(z);
        int weighted = nodes.moveTo(grid.subcells[0].share(x), grid.subcells[1].share(y), grid.subcells[2].share(z));
        long key = (((pattern << NODE_BITS | lowZ) << NODE_BITS | lowY) << NODE_BITS | lowX) << 8 | weighted;
        WeightStencil stencil = known.find(key);
        if (stencil == null) {
            stencil = known.add(key, WeightStencil.of(cell, weighted, grid.subcells, lowX, lowY, lowZ));
        }
        place(stencil.leaves(), stencil.count());
        for (int leaf = 0; leaf < stencil.count(); leaf++) {
            found.weights[leaf] = stencil.weight(leaf, nodes);
        }
    }

    /** Takes the fields of some leaves as offsets from the dual cell, with their corners in place of their boxes. */
    private void place(int[] offsets, int count) {
        for (int leaf = 0, at = 0; leaf < count; leaf++, at += LeafWeights.FIELDS) {
            int finer = offsets[at + LeafWeights.LEVEL];
            found.set(
                    leaf,
                    cell.origin(finer, 0) + offsets[at],
                    cell.origin(finer, 1) + offsets[at + 1],
                    cell.origin(finer, 2) + offsets[at + 2],
                    cell.level() + finer,
                    cell.box(offsets[at + LeafWeights.BOX]));
        }
        found.count = count;
    }
}
