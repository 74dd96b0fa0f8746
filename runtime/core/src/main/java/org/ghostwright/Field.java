package org.ghostwright;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostwright.internal.data.CopyPlan;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LeafStatistics;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.Quadrature;
import org.ghostwright.internal.data.SharedPoints;
import org.ghostwright.internal.data.Storage;
import org.ghostwright.internal.exec.Owner;
import org.ghostwright.internal.exec.Workers;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.mesh.Region;

/**
 * Named components on every cell of a hierarchy, or on its faces, edges or nodes, with a layer of ghost cells around each
 * box. Boxes that touch each store the faces, edges and nodes between them. Where those copies differ, the first box's counts.
 */
public final class Field {
    private static final int MAX_GHOSTS = 64;

    private final Hierarchy hierarchy;
    private final Centring centring;
    private final Values values;
    private final int ghosts;
    private final List<String> names;
    private final HierarchyData data;

    private Field(
            Hierarchy hierarchy, Centring centring, Values values, int ghosts, List<String> names, HierarchyData data) {
        this.hierarchy = hierarchy;
        this.centring = centring;
        this.values = values;
        this.ghosts = ghosts;
        this.names = names;
        this.data = data;
    }

    /** Returns a field of zeros without ghost cells. */
    public static Field of(Hierarchy hierarchy, Values values, String... names) {
        return of(hierarchy, values, 0, List.of(names));
    }

    /**
     * Returns a field of zeros in the cells.
     *
     * @throws BadInputException if names repeat, or the field cannot fit in memory
     */
    public static Field of(Hierarchy hierarchy, Values values, int ghosts, List<String> names) {
        return of(hierarchy, Centring.CELL, values, ghosts, names);
    }

    /** The same with any centring. Averages are then over each face, or along each edge. */
    public static Field of(Hierarchy hierarchy, Centring centring, Values values, int ghosts, List<String> names) {
        var stored = centring.in(hierarchy.dimension());
        if (ghosts < 0 || ghosts > MAX_GHOSTS) {
            throw new BadInputException("the ghost width must be from 0 to " + MAX_GHOSTS + ", but is " + ghosts);
        }
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new BadInputException("a field needs components with distinct names, but has " + names);
        }
        double cells = hierarchy.levels().stream()
                .flatMap(level -> Region.own(level.layout()).stream())
                .mapToDouble(
                        own -> (double) stored.pointsOf(own.box()).grow(ghosts).cells())
                .sum();
        Memory.require(
                cells * names.size() * Double.BYTES,
                String.format(Locale.ROOT, "a field of %,.0f values", cells * names.size()));
        HierarchyShape shape = hierarchy.shape(ghosts);
        return new Field(
                hierarchy,
                centring,
                values,
                ghosts,
                List.copyOf(names),
                (centring == Centring.CELL ? shape : shape.with(stored, ghosts, Storage.ROWS)).allocate(names.size()));
    }

    /** Returns zeros of this kind on any mesh. */
    Field on(Hierarchy other, int otherGhosts) {
        return of(other, centring, values, otherGhosts, names);
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    public Centring centring() {
        return centring;
    }

    public Values values() {
        return values;
    }

    /** Returns the width of the layer of ghost cells. */
    public int ghosts() {
        return ghosts;
    }

    /** Returns the names of the components. */
    public List<String> names() {
        return names;
    }

    /** Returns a field of one component that shares this field's numbers. */
    public Field component(String name) {
        int component = names.indexOf(name);
        if (component < 0) {
            throw new BadInputException(
                    "there is no variable \"" + name + "\"; the variables are " + String.join(", ", names));
        }
        return new Field(hierarchy, centring, values, ghosts, List.of(name), data.component(component));
    }

    /** Returns a field that shares this field's numbers and reads them as another kind. Nothing is converted. */
    public Field takenAs(Values other) {
        return new Field(hierarchy, centring, other, ghosts, names, data);
    }

    /** Returns a field that shares this field's numbers, on a mesh with exactly the given axes periodic. */
    public Field periodicIn(int... axes) {
        Hierarchy other = hierarchy.periodicIn(axes);
        return new Field(
                other,
                centring,
                values,
                ghosts,
                names,
                new HierarchyData(IntStream.range(0, data.size())
                        .mapToObj(
                                level -> data.level(level).on(other.level(level).layout()))
                        .toList()));
    }

    /**
     * Returns one component on a box, given by its position in the level's list.
     *
     * @throws BadInputException if the box is not one of {@link Level#ownBoxes}
     */
    public Patch patch(int component, int level, int box) {
        Owner owner = data.level(level).frame(box).owner();
        if (!owner.isHere()) {
            throw new BadInputException(
                    "box " + box + " of level " + level + " is on rank " + owner.rank() + ", and not on this one");
        }
        return new Patch(
                data.level(level).shape().box(box),
                data.level(level).frame(box),
                data.level(level).component(component).array(box));
    }

    /** Does {@link #fill(SpatialFunction, Engine)} on the shared engine. */
    public Field fill(SpatialFunction function) {
        return fill(function, Engine.shared());
    }

    /**
     * Sets a field of one component to a function, and returns it. Averages are taken by sixth-order quadrature. Ghost
     * cells stay as they are.
     */
    public Field fill(SpatialFunction function, Engine engine) {
        single();
        for (int number = 0; number < data.size(); number++) {
            LevelData level = data.level(number);
            quadrature(number, engine).fill(function, level, engine.machine().workers());
            if (centring != Centring.CELL) {
                // The two sides of a periodic edge are the same points.
                SharedPoints.agreement(level.shape(), engine.machine()).copy(level, level);
            }
        }
        return this;
    }

    private Quadrature quadrature(int level, Engine engine) {
        return new Quadrature(
                hierarchy.level(level),
                values == Values.AVERAGE,
                data.level(level).shape().centring(),
                engine.machine().kernels());
    }

    /**
     * Returns the extremes and integrals of a field of one component, over the leaf cells. A cell's faces, edges or nodes
     * have equal shares of its volume.
     */
    public Summary summary() {
        return new Summary(leaves());
    }

    /** The same on an engine's threads, in place of the calling one. */
    public Summary summary(Engine engine) {
        return new Summary(new LeafStatistics.Leaves(
                hierarchy,
                single(),
                LeafStatistics.Reference.ZERO,
                engine.machine().workers()));
    }

    LeafStatistics.Leaves leaves() {
        return new LeafStatistics.Leaves(hierarchy, single(), LeafStatistics.Reference.ZERO, new Workers(1));
    }

    LeafStatistics.Leaves leavesLess(SpatialFunction function, Engine engine) {
        List<Quadrature> rules = IntStream.range(0, data.size())
                .mapToObj(level -> quadrature(level, engine))
                .toList();
        return new LeafStatistics.Leaves(
                hierarchy,
                single(),
                (level, cells) -> rules.get(level).rows(function, cells),
                engine.machine().workers());
    }

    /** Does {@link #copyTo(Field, Engine)} on the shared engine. */
    public void copyTo(Field target) {
        copyTo(target, Engine.shared());
    }

    /**
     * Copies every component to a field that has the same cells on each level, however they are cut into boxes.
     *
     * @throws BadInputException if the fields differ in cells, ranks, centring, kind or number of components
     */
    public void copyTo(Field target, Engine engine) {
        target.require(centring, values, "the copy");
        if (!hierarchy.domain().ranks().equals(target.hierarchy.domain().ranks())) {
            throw new BadInputException("the two meshes are not shared by the same ranks");
        }
        if (names.size() != target.names.size() || data.size() != target.data.size()) {
            throw new BadInputException("a field with " + names.size() + " components on " + data.size()
                    + " levels does not match one with " + target.names.size() + " on " + target.data.size());
        }
        for (int level = 0; level < data.size(); level++) {
            Layout from = hierarchy.level(level).layout();
            Layout to = target.hierarchy.level(level).layout();
            if (!from.sameCells(to)) {
                throw new BadInputException("the two meshes have different cells on level " + level);
            }
            CopyPlan plan = SharedPoints.between(
                    data.level(level).shape(), target.data.level(level).shape(), engine.machine());
            for (int component = 0; component < names.size(); component++) {
                plan.copy(
                        data.level(level).component(component),
                        target.data.level(level).component(component));
            }
        }
    }

    /** Returns a new field: this one less another of one component on the same boxes, ghost cells aside. */
    public Field minus(Field other) {
        single();
        other.single();
        other.require(centring, values, "the difference");
        other.requireShape(hierarchy, other.ghosts, "the difference");
        Field difference = on(hierarchy, 0);
        for (int level = 0; level < data.size(); level++) {
            difference.data.level(level).setToDifference(data.level(level), other.data.level(level));
        }
        return difference;
    }

    HierarchyShape shape() {
        return data.shape();
    }

    HierarchyData data() {
        return data;
    }

    HierarchyData data(int component) {
        return data.component(component);
    }

    List<HierarchyData> components() {
        return IntStream.range(0, names.size()).mapToObj(data::component).toList();
    }

    /** Returns the arrays of a field that must have one component, in the cells. */
    HierarchyData only() {
        require(Centring.CELL, "this operation");
        return single();
    }

    /** The same for any centring. */
    HierarchyData single() {
        if (names.size() != 1) {
            throw new BadInputException("choose one of the components " + names + " with component(name)");
        }
        return data;
    }

    void require(Centring wanted, String user) {
        if (centring != wanted) {
            throw new BadInputException(
                    user + " needs " + wanted + " data, but " + names + " holds " + centring + " data");
        }
    }

    /** Checks for a kind of values in the cells. */
    void require(Values wanted, String user) {
        require(Centring.CELL, wanted, user);
    }

    void require(Centring place, Values wanted, String user) {
        require(place, user);
        if (values != wanted) {
            throw new BadInputException(
                    user + " needs " + wanted + " values, but " + names + " holds " + values + " values");
        }
    }

    /** Checks that a plan made for a mesh and a ghost width can run on this field. */
    void requireShape(Hierarchy planned, int plannedGhosts, String plan) {
        if (!planned.sameBoxes(hierarchy) || ghosts != plannedGhosts) {
            throw new BadInputException(plan + " was planned for another "
                    + (ghosts == plannedGhosts ? "mesh" : "ghost width") + " than that of " + names);
        }
    }

    @Override
    public String toString() {
        return "field " + names + " of " + values + " values with the centring " + centring + " and " + ghosts
                + " ghost layers, on " + hierarchy;
    }
}
