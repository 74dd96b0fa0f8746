package org.ghostwright;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ghostwright.internal.boundary.BoundaryCondition;
import org.ghostwright.internal.boundary.WallRule;

/** A boundary condition. Most are {@code a u + b du/dn = value}, where n points out of the domain. Immutable. */
public final class Wall {
    /** The two ends of an axis. */
    public enum Side {
        LOW,
        HIGH
    }

    /** A user's rule for ghost cells. It may be called from several threads at once. */
    @FunctionalInterface
    public interface GhostFunction {
        /** Turns the components of the cell that the wall mirrors into those at a place in the ghost cell. */
        void apply(Place at, double[] state);
    }

    private enum Kind {
        GIVEN,
        OUTFLOW,
        OPEN,
        REFLECTING,
        FUNCTION
    }

    private final Coefficient a;
    private final Coefficient b;
    private final Coefficient value;
    private final Kind kind;

    /** One for all components or one for each, unless the condition itself makes the rule. */
    private final List<WallRule> rules;

    private Wall(Coefficient a, Coefficient b, Coefficient value, Kind kind) {
        this(a, b, value, kind, List.of());
    }

    private Wall(Kind kind, List<WallRule> rules) {
        this(Coefficient.of(0), Coefficient.of(1), Coefficient.of(0), kind, rules);
    }

    private Wall(Coefficient a, Coefficient b, Coefficient value, Kind kind, List<WallRule> rules) {
        this.rules = rules;
        this.a = a;
        this.b = b;
        this.value = value;
        this.kind = kind;
    }

    /** Returns the wall on which u is given. */
    public static Wall dirichlet(Coefficient value) {
        return robin(Coefficient.of(1), Coefficient.of(0), value);
    }

    /** Returns the wall on which the outward derivative is given. */
    public static Wall neumann(Coefficient derivative) {
        return robin(Coefficient.of(0), Coefficient.of(1), derivative);
    }

    /** Returns the general wall. Where neither a nor b is zero, they must have the same sign. */
    public static Wall robin(Coefficient a, Coefficient b, Coefficient value) {
        return new Wall(a, b, value, Kind.GIVEN);
    }

    /**
     * Returns the wall through which the flow of an {@link Evolution} leaves freely. Diffusion, and flow that enters,
     * meet a zero gradient there. In a {@link GhostFill} or a {@link ConservationLaw}, its ghost cells repeat the last cell.
     */
    public static Wall outflow() {
        return new Wall(Kind.OUTFLOW, List.of(new WallRule.Repeat()));
    }

    /**
     * Returns the wall whose ghost cells mirror those inside. For a solver, or for convection and diffusion, that is a
     * Neumann or a Dirichlet wall of 0.
     *
     * @param signs 1, or -1 for a component that turns round, such as the normal momentum; one for each component, or one for all
     */
    public static Wall reflecting(int... signs) {
        if (signs.length == 0 || Arrays.stream(signs).anyMatch(sign -> sign != 1 && sign != -1)) {
            throw new BadInputException("a reflecting wall needs signs of 1 or -1, but has " + Arrays.toString(signs));
        }
        return new Wall(
                Kind.REFLECTING,
                Arrays.stream(signs).<WallRule>mapToObj(WallRule.Mirror::new).toList());
    }

    /**
     * Returns the wall whose ghost cells a function gives, for a {@link GhostFill} or a {@link ConservationLaw}. Averages are
     * taken over Gauss points, to fourth order.
     */
    public static Wall function(GhostFunction function) {
        return new Wall(Kind.FUNCTION, List.of(new WallRule.Given(function::apply)));
    }

    /** Returns this wall as it acts on one of some components. */
    Wall ofComponent(int component, int count) {
        if (rules.size() > 1 && rules.size() != count) {
            throw new BadInputException(
                    "a reflecting wall has " + rules.size() + " signs, but the field has " + count + " components");
        }
        return rules.size() > 1 ? new Wall(kind, List.of(rules.get(component))) : this;
    }

    /** Returns this wall of one component in the form {@code a u + b du/dn = value}. */
    Wall asCondition() {
        if (kind == Kind.FUNCTION) {
            throw new BadInputException(
                    "a wall from a function of the state is for a ghost fill or a conservation law; use a Dirichlet, Neumann or Robin wall");
        }
        if (kind != Kind.REFLECTING) {
            return this;
        }
        return ofComponent(0, 1).rules.contains(new WallRule.Mirror(1))
                ? neumann(Coefficient.of(0))
                : dirichlet(Coefficient.of(0));
    }

    /** Returns how this wall of one component fills ghost cells. */
    WallRule rule(Hierarchy mesh, Values values, Engine engine) {
        if (values == Values.AVERAGE && rules.isEmpty()) {
            mesh.domain().requireCartesian("a Dirichlet, Neumann or Robin wall for the ghost cells of averages");
        }
        if (isOpen() || hasField()) {
            throw new BadInputException(
                    isOpen()
                            ? "an open boundary is for a solver, and has no ghost cells; use outflow"
                            : "the ghost cells of a wall need constants or functions, but it has a coefficient from a field");
        }
        return rules.isEmpty()
                ? new WallRule.Robin(on(List.of(this), mesh, values == Values.AVERAGE ? 4 : 2, engine)
                        .get(0))
                : rules.get(0);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case GIVEN ->
                b.isZero() && a.constant().orElse(0) == 1
                        ? "Dirichlet wall of " + value
                        : a.isZero() && b.constant().orElse(0) == 1
                                ? "Neumann wall of " + value
                                : "Robin wall with a = " + a + ", b = " + b + " and the value " + value;
            case REFLECTING ->
                "reflecting wall with the signs "
                        + rules.stream()
                                .map(rule -> ((WallRule.Mirror) rule).sign())
                                .toList();
            case OUTFLOW -> "outflow wall";
            case OPEN -> "open wall";
            case FUNCTION -> "wall from a function";
        };
    }

    /**
     * Returns the open boundary of a {@link Multigrid} problem: u is the potential of the right side in free space, and there is
     * no right side outside the domain. It must be on every side of a 2D or 3D domain, and alpha and beta must be constants.
     */
    public static Wall open() {
        return new Wall(Coefficient.of(1), Coefficient.of(0), Coefficient.of((x, y, z) -> 0), Kind.OPEN);
    }

    boolean isOpen() {
        return kind == Kind.OPEN;
    }

    /** Returns this wall, if a problem in time can have it. */
    Wall inTime() {
        if (isOpen()) {
            throw new BadInputException(
                    "an open boundary is for steady problems, and not for time stepping (evolve); use outflow");
        }
        return this;
    }

    /** Returns this wall, if a problem without a flow can have it. */
    Wall steady() {
        if (kind == Kind.OUTFLOW) {
            throw new BadInputException(
                    "an outflow wall needs a flow, which a steady problem lacks; for no flux, use a Neumann wall of 0");
        }
        return asCondition();
    }

    boolean isInsulating() {
        return asCondition().a.isZero() && value.isZero();
    }

    boolean hasField() {
        return a.field().isPresent() || b.field().isPresent() || value.field().isPresent();
    }

    Wall with(UnaryOperator<Coefficient> change) {
        return new Wall(change.apply(a), change.apply(b), change.apply(value), kind, rules);
    }

    /** Reads some walls as point values at order 2, and else as averages. A wall that several sides share is read once. */
    static List<BoundaryCondition> on(List<Wall> walls, Hierarchy mesh, int order, Engine engine) {
        Map<Wall, BoundaryCondition> known = new HashMap<>();
        return walls.stream()
                .map(wall -> known.computeIfAbsent(
                        wall, key -> order > 2 ? key.averagesOn(mesh, order, engine) : key.pointsOn(mesh, engine)))
                .toList();
    }

    private BoundaryCondition averagesOn(Hierarchy mesh, int order, Engine engine) {
        return new BoundaryCondition(
                a.averagesOn(mesh, order, engine),
                b.averagesOn(mesh, order, engine),
                value.averagesOn(mesh, order, engine));
    }

    private BoundaryCondition pointsOn(Hierarchy mesh, Engine engine) {
        return new BoundaryCondition(
                a.pointsOn(mesh, "the wall's a", false, engine),
                b.pointsOn(mesh, "the wall's b", false, engine),
                value.pointsOn(mesh, "the wall value", false, engine));
    }
}
