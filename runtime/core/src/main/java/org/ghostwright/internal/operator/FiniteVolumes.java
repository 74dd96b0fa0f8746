package org.ghostwright.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.internal.boundary.BoundaryCondition;
import org.ghostwright.internal.boundary.Extrapolation;
import org.ghostwright.internal.boundary.RobinFill;
import org.ghostwright.internal.boundary.WallFaces;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Quadrature;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.data.TileLoop.Tile;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.InterpolationScheme;
import org.ghostwright.internal.transfer.PolynomialFillPatch;
import org.ghostwright.internal.transfer.StencilKind;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;
import org.ghostwright.kernel.internal.ProductKernel;

/**
 * The steps, of order 4 or 6, from one level's cell averages to a conservative divergence: face averages, averages of
 * products, and differences of fluxes. The operators on a level share one of these, and so its work arrays.
 *
 * <p>Face data are an array by axis. The average of a product reads each factor's neighbours in the same plane, so the
 * factors need a margin.
 */
public final class FiniteVolumes {
    private final int order;
    private final int margin;
    private final Hierarchy mesh;
    private final int level;
    private final LevelShape shape;
    private final Machine machine;
    private final Function<InterpolationScheme, PolynomialFillPatch> fillPatches;
    private final WallFaces walls;
    private final List<Centring> faceCentrings;
    private final TileLoop cells;
    private final TileLoop faces;
    private final TileLoop facesWithMargin;
    private final Map<Centring, Extrapolation> margins = new HashMap<>();
    private final List<LevelData[]> work = new ArrayList<>();
    private final ProductKernel productOnFaces;
    private final ProductKernel productInCells;
    private final DifferenceKernel difference;
    private final double[][] scratch;

    private FiniteVolumes(
            Hierarchy mesh,
            int level,
            int order,
            int margin,
            LevelShape shape,
            Function<InterpolationScheme, PolynomialFillPatch> fillPatches,
            Machine machine) {
        this.order = order;
        this.margin = margin;
        this.mesh = mesh;
        this.level = level;
        this.shape = shape;
        this.machine = machine;
        this.fillPatches = fillPatches;
        walls = new WallFaces(mesh, level, shape, order, margin, machine);
        faceCentrings =
                IntStream.range(0, mesh.dimension()).mapToObj(Centring::face).toList();
        cells = new TileLoop(shape, List.of(Centring.CELL), 0, machine.workers());
        faces = new TileLoop(shape, faceCentrings, 0, machine.workers());
        facesWithMargin = new TileLoop(shape, faceCentrings, margin, machine.workers());
        Kernels kernels = machine.kernels();
        productOnFaces = kernels.get(Catalogue.product(order, mesh.dimension() - 1), ProductKernel.class);
        productInCells = kernels.get(Catalogue.product(order, mesh.dimension()), ProductKernel.class);
        difference = kernels.get(Catalogue.difference(), DifferenceKernel.class);
        scratch = machine.workers()
                .scratch(Stream.of(Catalogue.face(order, 0), Catalogue.face(order, 1))
                        .mapToInt(id -> kernels.get(id).scratchLength())
                        .max()
                        .orElseThrow());
    }

    /** Returns the ghost width for an order: half of it, or more if a thin box must see that many cells before a wall. */
    public static int ghosts(Hierarchy mesh, int order) {
        int ghosts = order / 2;
        for (Level level : mesh.levels()) {
            Box space = level.indexSpace();
            for (Box box : level.boxes()) {
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    int seen = 1 + Math.min(box.hi(axis) - space.lo(axis), space.hi(axis) - box.lo(axis));
                    ghosts = mesh.domain().isPeriodic(axis) ? ghosts : Math.max(ghosts, order - seen);
                }
            }
        }
        return ghosts;
    }

    /** Returns one for each level. Their ghost cells are interpolated on the given stencil. */
    public static List<FiniteVolumes> of(
            Hierarchy mesh, HierarchyShape shape, int order, StencilKind stencil, Machine machine) {
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            if (!mesh.domain().isPeriodic(axis) && mesh.domain().cells().size(axis) < order) {
                throw new BadInputException((order == 4 ? "fourth" : "sixth") + " order needs at least " + order
                        + " cells between two walls, but " + "xyz".charAt(axis) + " has "
                        + mesh.domain().cells().size(axis));
            }
        }
        int margin = Math.min(ghosts(mesh, order), shape.level(0).ghosts()) - 1;
        Map<InterpolationScheme, List<PolynomialFillPatch>> planned = new HashMap<>();
        Function<InterpolationScheme, List<PolynomialFillPatch>> plan =
                scheme -> PolynomialFillPatch.of(shape, new InterpolationContext(scheme.with(stencil), machine));
        return IntStream.rangeClosed(0, shape.finest())
                .mapToObj(level -> new FiniteVolumes(
                        mesh,
                        level,
                        order,
                        margin,
                        shape.level(level),
                        scheme -> planned.computeIfAbsent(scheme, plan).get(level),
                        machine))
                .toList();
    }

    int order() {
        return order;
    }

    LevelShape shape() {
        return shape;
    }

    WallFaces walls() {
        return walls;
    }

    Kernels kernels() {
        return machine.kernels();
    }

    /** Returns this level's walls with some conditions, in the order of {@link Face#number()}. */
    public RobinFill walls(List<BoundaryCondition> conditions) {
        return new RobinFill(walls, conditions, machine.kernels());
    }

    /** Returns the ghost fill of an interpolation, which is planned at its first use. */
    PolynomialFillPatch ghosts(InterpolationScheme scheme) {
        return fillPatches.apply(scheme);
    }

    /** Plans for the faces and their margin. */
    FaceStates states(Reconstruction kind) {
        return new FaceStates(
                kind, shape, (box, centring) -> TileLoop.points(shape.layout(), box, centring, margin), machine);
    }

    LevelData[] allocateFaces() {
        return faceCentrings.stream()
                .map(face -> shape.staggered(face).allocate())
                .toArray(LevelData[]::new);
    }

    /** Returns one of the sets of face data that the operators use in turn. */
    LevelData[] work(int number) {
        while (work.size() <= number) {
            work.add(allocateFaces());
        }
        return work.get(number);
    }

    /** Fills cells or faces from a quantity, with or without the margin. */
    public void sample(String name, Quantity quantity, double time, boolean withMargin, LevelData target) {
        Centring centring = target.shape().centring();
        List<Region> tiles = Quadrature.tiles(Arrays.stream(shape.layout().own())
                .mapToObj(
                        box -> new Region(box, TileLoop.points(shape.layout(), box, centring, withMargin ? margin : 0)))
                .toList());
        machine.workers().forEach(tiles.size(), shape.layout().ownCells(), (index, worker) -> {
            int box = tiles.get(index).array();
            quantity.fillFinite(
                    name, mesh, level, tiles.get(index), centring, time, shape.frame(box), target.array(box));
        });
        if (withMargin) {
            extrapolateMargin(target);
        }
    }

    Workers workers() {
        return machine.workers();
    }

    /** Fills the part of the margin that lies past walls. */
    void extrapolateMargin(LevelData... data) {
        for (LevelData each : data) {
            margins.computeIfAbsent(each.shape().centring(), this::planMargin).fill(each);
        }
    }

    private Extrapolation planMargin(Centring centring) {
        List<Region> regions = Region.own(shape.layout()).stream()
                .map(own -> new Region(
                        own.array(),
                        Boxes.of(
                                mesh.dimension(),
                                axis -> own.box().lo(axis) - (centring.isNodal(axis) ? 0 : margin),
                                axis -> own.box().hi(axis) + (centring.isNodal(axis) ? 1 : margin))))
                .toList();
        // This polynomial makes the product's centred differences one-sided.
        return new Extrapolation(shape.layout(), centring, shape, regions, axis -> order - 2, machine);
    }

    void forEachCellTile(ObjIntConsumer<Tile> action) {
        cells.forEach(action);
    }

    void forEachFaceTile(boolean withMargin, ObjIntConsumer<Tile> action) {
        (withMargin ? facesWithMargin : faces).forEach(action);
    }

    /** Sets a tile of faces from the cells along their normal. */
    void toFaces(TransferKernel stencil, Tile tile, LevelData u, LevelData[] target, int worker) {
        int stride = tile.frame().stride(tile.normal());
        double[] to = tile.in(target[tile.normal()]);
        stencil.apply(tile.in(u), tile.at(), stride, 0, 0, to, tile.at(), 0, 0, 0, tile.count(), scratch[worker]);
    }

    /** Sets all faces to the averages of a product. */
    void multiply(LevelData[] first, LevelData[] second, LevelData[] product) {
        faces.forEach(
                (tile, worker) -> multiply(tile, first[tile.normal()], second[tile.normal()], product[tile.normal()]));
    }

    /** Sets a tile of cells or faces to the averages of a product. */
    void multiply(Tile tile, LevelData first, LevelData second, LevelData product) {
        (tile.normal() < 0 ? productInCells : productOnFaces)
                .apply(
                        tile.in(first),
                        tile.in(second),
                        tile.in(product),
                        tile.at(),
                        tile.strideAlong(0),
                        tile.strideAlong(1),
                        tile.strideAlong(2),
                        tile.count());
    }

    /**
     * Returns cell averages as a factor of a product. At order 6 that reads diagonal neighbours, and no wall fills the
     * cells past two of them, so it gets an extrapolated copy in the second array of a set of work data.
     */
    LevelData asFactor(LevelData u, LevelData[] spare) {
        if (order == 4 || mesh.dimension() == 1) {
            return u;
        }
        for (int box : shape.layout().own()) {
            System.arraycopy(u.array(box), 0, spare[1].array(box), 0, u.array(box).length);
        }
        margins.computeIfAbsent(Centring.CELL, this::planMargin).fill(spare[1]);
        return spare[1];
    }

    /** Returns a factor over a power of the spacing, by axis. */
    double[] overSpacing(double factor, int power) {
        return IntStream.range(0, mesh.dimension())
                .mapToDouble(axis -> factor / StrictMath.pow(mesh.level(level).spacing(axis), power))
                .toArray();
    }

    /** Adds to a tile of cells a multiple of their high faces less their low ones, each axis with its own scale. */
    void addDifferences(Tile tile, double weight, double[] scales, LevelData[] fluxes, LevelData target) {
        for (int axis = 0; axis < fluxes.length; axis++) {
            difference.apply(
                    tile.in(fluxes[axis]),
                    tile.in(target),
                    tile.at(),
                    tile.frame().stride(axis),
                    weight * scales[axis],
                    tile.count());
        }
    }

    /** Returns the fluxes of {@link #addDifferences}, for refluxing. */
    static FaceFlux flux(double[] scales, LevelData[] fluxes) {
        return (box, axis, i, j, k) -> scales[axis] * fluxes[axis].get(box, i, j, k);
    }
}
