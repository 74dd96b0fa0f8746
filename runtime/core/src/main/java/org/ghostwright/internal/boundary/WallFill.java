package org.ghostwright.internal.boundary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.Values;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Face;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;

/**
 * Fills all of one level's ghost cells past the walls, by a {@link WallRule} for each side and component. The sides take
 * turns, and each also fills its corners with the earlier ones. Mirrors come last, so that they hold in the corners too.
 */
public final class WallFill {
    /** The ghost cells of one box past one wall, the index of the last cell inside, and the box's cells within all walls. */
    private record Slab(int box, Face side, Box cells, int last, Box within) {
        /** Returns how many layers past the wall a cell is. */
        int depth(int i, int j, int k) {
            return side.side() * ((side.axis() == 0 ? i : side.axis() == 1 ? j : k) - last);
        }
    }

    private final Level level;
    private final LevelShape shape;
    private final List<List<WallRule>> rules;
    private final int order;
    private final boolean bounded;
    private final double[] nodes;
    private final Machine machine;

    /** For each box that has any. */
    private final List<List<Slab>> slabs = new ArrayList<>();

    /** By component, for those that have a Robin wall. */
    private final Map<Integer, RobinFill> robins = new TreeMap<>();

    /**
     * Plans the fill.
     *
     * @param rules by {@link Face#number()} and component
     * @param order that of the polynomials at Robin walls, 4 or 6
     * @param bounded whether those give way to constants beside a jump
     */
    public WallFill(
            Hierarchy mesh,
            int number,
            LevelShape shape,
            List<List<WallRule>> rules,
            Values values,
            int order,
            boolean bounded,
            Machine machine) {
        level = mesh.level(number);
        this.shape = shape;
        this.rules = rules;
        this.order = order;
        this.bounded = bounded;
        this.machine = machine;
        boolean averages = values == Values.AVERAGE;
        nodes = averages ? machine.kernels().get(Catalogue.gaussPair(), double[][].class)[0] : new double[1];
        List<Face> sides = Face.all(mesh.dimension()).stream()
                .filter(side -> !shape.layout().isPeriodic(side.axis()))
                .sorted(Comparator.comparing((Face side) -> !has(side, WallRule.Robin.class))
                        .thenComparing(side -> !has(side, WallRule.Given.class))
                        .thenComparing(side -> has(side, WallRule.Mirror.class)))
                .toList();
        for (int box = 0; box < shape.size(); box++) {
            List<Slab> own = plan(box, sides);
            if (!own.isEmpty() && shape.layout().isHere(box)) {
                slabs.add(own);
            }
        }
        for (int index = 0; index < rules.get(0).size(); index++) {
            int component = index;
            Predicate<Face> robin = side -> rules.get(side.number()).get(component) instanceof WallRule.Robin;
            if (sides.stream().anyMatch(robin)) {
                WallFaces faces = new WallFaces(mesh, number, shape, order, shape.ghosts(), averages, robin, machine);
                robins.put(component, new RobinFill(faces, conditions(component), machine.kernels()));
            }
        }
    }

    private boolean has(Face side, Class<? extends WallRule> kind) {
        return rules.get(side.number()).stream().anyMatch(kind::isInstance);
    }

    /** Those of the sides with other rules are never read. */
    private List<BoundaryCondition> conditions(int component) {
        Quantity none = new Quantity.Constant(0);
        return rules.stream()
                .map(side -> side.get(component) instanceof WallRule.Robin robin
                        ? robin.condition()
                        : new BoundaryCondition(none, none, none))
                .toList();
    }

    private List<Slab> plan(int box, List<Face> sides) {
        List<Slab> own = new ArrayList<>();
        Box stored = shape.frame(box).box();
        Box within = shape.layout().withinWalls(stored);
        Box filled = within;
        for (Face side : sides) {
            int axis = side.axis();
            boolean low = side.side() < 0;
            int last = low ? within.lo(axis) : within.hi(axis);
            int layers = low ? last - stored.lo(axis) : stored.hi(axis) - last;
            if (layers > 0) {
                requireDepth(
                        box,
                        side,
                        within.size(axis),
                        has(side, WallRule.Robin.class) ? Math.max(order, layers) : layers);
                Box cells = filled.with(axis, low ? last - layers : last + 1, low ? last - 1 : last + layers);
                own.add(new Slab(box, side, cells, last, within));
                filled = Boxes.hull(filled, cells);
            }
        }
        return own;
    }

    private void requireDepth(int box, Face side, int seen, int needed) {
        if (seen < needed) {
            boolean narrow = shape.layout().space().size(side.axis()) < needed;
            throw new BadInputException("the boundary condition along " + "xyz".charAt(side.axis()) + " reads " + needed
                    + " cells before the wall, but "
                    + (narrow
                            ? "the level has only " + shape.layout().space().size(side.axis())
                            : "the box " + shape.layout().box(box) + " and its ghost cells hold only " + seen
                                    + "; use wider boxes or more ghost cells"));
        }
    }

    /** The ghost cells within the walls must be filled. */
    public void fill(LevelData[] components, WallTime when) {
        robins.forEach((component, robin) -> {
            robin.sampleAt(when.times());
            robin.setValues((plane, face, samples) -> when.value().applyAsDouble(samples));
            robin.fill(components[component], bounded);
        });
        machine.workers().forEach(slabs.size(), shape.layout().ownCells() / 8, (index, worker) -> {
            for (Slab slab : slabs.get(index)) {
                fill(slab, components, when);
            }
        });
    }

    private void fill(Slab slab, LevelData[] components, WallTime when) {
        List<WallRule> own = rules.get(slab.side.number());
        for (int component = 0; component < components.length; component++) {
            WallRule rule = own.get(component);
            double[] u = components[component].array(slab.box);
            if (rule instanceof WallRule.Given given) {
                if (own.indexOf(given) == component) {
                    call(given, slab, components, when);
                }
            } else if (rule instanceof WallRule.Robin) {
                continuePolynomial(slab, u);
            } else {
                copy(slab, rule, u);
            }
        }
    }

    private int outward(Slab slab) {
        return slab.side.side() * shape.frame(slab.box).stride(slab.side.axis());
    }

    private void copy(Slab slab, WallRule rule, double[] u) {
        Frame frame = shape.frame(slab.box);
        int out = outward(slab);
        boolean mirrored = rule instanceof WallRule.Mirror;
        int sign = rule instanceof WallRule.Mirror mirror ? mirror.sign() : 1;
        Boxes.forEachCell(slab.cells, (i, j, k) -> {
            int at = frame.index(i, j, k);
            int depth = slab.depth(i, j, k);
            u[at] = sign * u[at - (mirrored ? 2 * depth - 1 : depth) * out];
        });
    }

    private void call(WallRule.Given rule, Slab slab, LevelData[] components, WallTime when) {
        List<WallRule> own = rules.get(slab.side.number());
        GivenGhosts ghosts = new GivenGhosts(rule, level, slab.side.axis(), when, nodes, components.length);
        double[] state = new double[components.length];
        Boxes.forEachCell(slab.cells, (i, j, k) -> {
            int at = shape.frame(slab.box).index(i, j, k);
            int mirrored = at - (2 * slab.depth(i, j, k) - 1) * outward(slab);
            for (int component = 0; component < state.length; component++) {
                state[component] = components[component].array(slab.box)[mirrored];
            }
            ghosts.find(i, j, k, state);
            for (int component = 0; component < state.length; component++) {
                if (own.get(component).equals(rule)) {
                    components[component].array(slab.box)[at] = state[component];
                }
            }
        });
    }

    /** Fills what the Robin fill leaves: the corners, and the layers past half its order. If bounded, these repeat. */
    private void continuePolynomial(Slab slab, double[] u) {
        Frame frame = shape.frame(slab.box);
        int axis = slab.side.axis();
        int out = outward(slab);
        for (int depth = 1; depth <= slab.cells.size(axis); depth++) {
            int index = slab.last + slab.side.side() * depth;
            Box layer = slab.cells.with(axis, index, index);
            boolean deep = depth > order / 2;
            Kernel kernel = machine.kernels().get(Catalogue.extrapolation(bounded ? 0 : deep ? order : order - 1));
            TransferKernel code = kernel.as(TransferKernel.class);
            double[] scratch = new double[kernel.scratchLength()];
            for (Box part : deep ? List.of(layer) : Boxes.subtract(layer, slab.within.with(axis, index, index))) {
                Boxes.forEachRow(part, (j, k) -> {
                    int at = frame.index(part.lo(0), j, k);
                    code.apply(u, at - out, -out, 0, 0, u, at, 0, 0, 0, part.size(0), scratch);
                });
            }
        }
    }
}
