package org.ghostwright;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ghostwright.internal.immersed.Curve;
import org.ghostwright.internal.immersed.Forcing;
import org.ghostwright.internal.immersed.Jumps;
import org.ghostwright.internal.immersed.LevelSetSpline;
import org.ghostwright.internal.immersed.NodeCycle;
import org.ghostwright.internal.immersed.NodeSolution;
import org.ghostwright.internal.immersed.Nodes;
import org.ghostwright.internal.immersed.Tube;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.internal.multigrid.Settings;

/**
 * Describes {@code -div(beta grad u) = rhs} in 2D, with given jumps across closed curves and u given on the walls, and solves
 * it on nodes that are refined around the curves (Li and Song, 2012). A jump is the value where the level set is positive
 * less that where it is negative, and the normal points to the positive side.
 */
public final class InterfaceProblem {
    private static final int MAX_LEVELS = 12;
    private static final int MAX_RATIO = 8;
    private static final int SAMPLING_DEGREE = 4;
    private static final int BYTES_PER_NODE = 400;
    private static final int BYTES_PER_ALGEBRAIC_NODE = 900;
    private static final double MAX_CONTRAST = 1e6;

    /** How the jumps enter the equations. */
    public enum Method {
        /** The immersed interface method: sharp, and of second order. */
        IIM,
        /** The immersed boundary method, with the cosine delta: smeared over four cells, and of first order. */
        IB
    }

    private final Domain domain;
    private final SpatialFunction levelSet;
    private final List<SpatialFunction> walls = new ArrayList<>(Collections.nCopies(4, (x, y, z) -> 0));
    private SpatialFunction jump = (x, y, z) -> 0;
    private SpatialFunction fluxJump = (x, y, z) -> 0;
    private SpatialFunction rhs = (x, y, z) -> 0;
    private double negativeBeta = 1;
    private double positiveBeta = 1;
    private Method method = Method.IIM;
    private int levels = 1;
    private int ratio = 2;
    private double tube = 2;
    private double tolerance = 1e-10;
    private int maxCycles = 100;

    private InterfaceProblem(Domain domain, SpatialFunction levelSet) {
        this.domain = domain;
        this.levelSet = levelSet;
    }

    /** Starts with no jumps, no right side and u = 0 on the walls. The level set must be smooth near its zeros. */
    public static InterfaceProblem on(Domain domain, SpatialFunction levelSet) {
        requirePlain(domain);
        return new InterfaceProblem(domain, levelSet);
    }

    private static void requirePlain(Domain domain) {
        domain.requireAlone("a problem with an interface");
        domain.requireCartesian("a problem with an interface");
        if (domain.dimension() != 2
                || domain.isPeriodic(0)
                || domain.isPeriodic(1)
                || Math.min(domain.cells().size(0), domain.cells().size(1)) < 4) {
            throw new BadInputException(
                    "an interface needs a 2D domain with walls all round, and at least 4 cells along each axis");
        }
    }

    /**
     * The same with a level set that is a field of one component, on any mesh that covers the domain. It is read now, and
     * interpolated by a cubic spline at its finest spacing.
     */
    public static InterfaceProblem on(Domain domain, Field levelSet, Engine engine) {
        Hierarchy mesh = levelSet.hierarchy();
        requirePlain(domain);
        if (mesh.dimension() != 2 || !covers(mesh, domain, 0) || !covers(mesh, domain, 1)) {
            throw new BadInputException(
                    "a stored level set must be 2D, cover the problem's domain, and have at least 5 base cells along each axis");
        }
        Level finest = mesh.level(mesh.levels().size() - 1);
        return new InterfaceProblem(
                domain, new LevelSetSpline(Sampler.polynomial(levelSet, SAMPLING_DEGREE, engine), finest));
    }

    private static boolean covers(Hierarchy mesh, Domain domain, int axis) {
        double slack = 1e-6 * mesh.level(0).spacing(axis);
        return mesh.domain().cells().size(axis) > SAMPLING_DEGREE
                && mesh.domain().lo(axis) <= domain.lo(axis) + slack
                && mesh.domain().hi(axis) >= domain.hi(axis) - slack;
    }

    /** Returns the level set as the solver sees it. A function that jumps at the interface should take its side from this. */
    public SpatialFunction levelSet() {
        return levelSet;
    }

    /** Sets the jump in u. It is evaluated only on the interface. */
    public InterfaceProblem jump(SpatialFunction value) {
        jump = value;
        return this;
    }

    /** Sets beta where the level set is negative, and where it is positive. The default is 1 on both sides. */
    public InterfaceProblem beta(double negative, double positive) {
        double least = Math.min(negative, positive);
        if (!(least > 0 && Math.max(negative, positive) / least <= MAX_CONTRAST * (1 + 1e-12))) {
            throw new BadInputException(
                    "beta must be positive on both sides of the interface, with a contrast of at most 1e6, but is "
                            + negative + " and " + positive);
        }
        negativeBeta = negative;
        positiveBeta = positive;
        return this;
    }

    /** Sets the jump in beta times the normal derivative. It is evaluated only on the interface. */
    public InterfaceProblem fluxJump(SpatialFunction value) {
        fluxJump = value;
        return this;
    }

    /** Sets the right side, which may jump at the interface. */
    public InterfaceProblem rhs(SpatialFunction value) {
        rhs = value;
        return this;
    }

    /** Sets u on every wall. */
    public InterfaceProblem walls(SpatialFunction value) {
        Collections.fill(walls, value);
        return this;
    }

    /** Sets u at one end of an axis. */
    public InterfaceProblem wall(int axis, Wall.Side side, SpatialFunction value) {
        walls.set(Operator.wallNumber(domain, axis, side), value);
        return this;
    }

    /** The default is {@link Method#IIM}. */
    public InterfaceProblem method(Method value) {
        method = value;
        return this;
    }

    /** Sets the number of refined levels, which may be 0. The default is 1. */
    public InterfaceProblem levels(int count) {
        levels = Checks.range("the levels", count, 0, MAX_LEVELS);
        return this;
    }

    /** The default is 2. */
    public InterfaceProblem ratio(int value) {
        ratio = Checks.range("the ratio", value, 2, MAX_RATIO);
        return this;
    }

    /** Sets how many of its own cells from the interface a level is refined. The default is 2. */
    public InterfaceProblem tube(double cells) {
        if (!(cells >= 1)) {
            throw new BadInputException("the tube must be at least 1 cell wide, but is " + cells);
        }
        tube = cells;
        return this;
    }

    /** Sets the relative residual at which to stop. The default is 1e-10. */
    public InterfaceProblem tolerance(double value) {
        tolerance = Checks.tolerance(value);
        return this;
    }

    /** Sets the number of cycles after which a solve fails. The default is 100. */
    public InterfaceProblem maxCycles(int count) {
        maxCycles = Checks.range("the most cycles", count, 1, 100_000);
        return this;
    }

    /**
     * Chooses the mesh, and sets the equations up.
     *
     * @throws BadInputException if the interface meets a wall, or the mesh cannot resolve it
     */
    public InterfaceSolver build(Engine engine) {
        double contrast = positiveBeta / negativeBeta;
        boolean sharp = method == Method.IIM;
        if (contrast != 1 && !sharp) {
            throw new BadInputException("a jump in beta does not go with the method \"ib\"; take \"iim\"");
        }
        Level base = Hierarchy.of(domain).level(0);
        double finer = Math.pow(ratio, levels);
        Memory.require(
                (contrast == 1 ? BYTES_PER_NODE : BYTES_PER_ALGEBRAIC_NODE)
                        * (base.cells()
                                + finer
                                        * ratio
                                        * Math.min(tube, finer)
                                        * base.indexSpace().size(0)),
                "this interface problem");
        Curve curve = new Curve(levelSet, Math.max(base.spacing(0), base.spacing(1)) / finer);
        Hierarchy mesh = Tube.around(curve, domain, levels, ratio, tube);
        Settings settings = Settings.withTolerance(tolerance, maxCycles);
        NodeCycle cycle = new NodeCycle(
                new Nodes(mesh, mesh.shape(0)),
                sharp && contrast == 1,
                (cells, conditions) -> new Operator(Coefficient.of(0), Coefficient.of(1), conditions)
                        .secondOrder(cells, settings, engine),
                engine.machine());
        double least = Math.min(negativeBeta, positiveBeta);
        Forcing forcing = new Forcing(
                cycle,
                new Jumps(curve, jump, over(fluxJump, least), over(rhs, least), contrast),
                walls,
                sharp,
                engine.machine());
        return new InterfaceSolver(cycle, new NodeSolution(forcing, cycle.unknowns()), settings, engine);
    }

    private static SpatialFunction over(SpatialFunction function, double divisor) {
        return (x, y, z) -> function.at(x, y, z) / divisor;
    }

    @Override
    public String toString() {
        return "interface problem on " + domain + ", by " + method + " on " + levels + " levels";
    }
}
