package org.ghostwright.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Hierarchy;
import org.ghostwright.Values;
import org.ghostwright.internal.boundary.WallFill;
import org.ghostwright.internal.boundary.WallRule;
import org.ghostwright.internal.boundary.WallTime;
import org.ghostwright.internal.data.HierarchyData;
import org.ghostwright.internal.data.HierarchyShape;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.RegionLoop;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Cursor;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.operator.Convection;
import org.ghostwright.internal.operator.NonlinearFluxes;
import org.ghostwright.internal.operator.Physics;
import org.ghostwright.internal.operator.Reconstruction;
import org.ghostwright.internal.operator.Stage;
import org.ghostwright.internal.transfer.InterpolationContext;
import org.ghostwright.internal.transfer.PolynomialFillPatch;

/** A user's system of conservation laws on one mesh, level by level. */
public final class SystemTerms extends LevelTerms {
    /**
     * The equations on one mesh.
     *
     * @param physics is asked once for each tile, on the thread that works on it
     * @param walls by {@link Face#number()} and component
     */
    public record Description(
            Hierarchy mesh,
            List<String> names,
            Supplier<Physics> physics,
            boolean hasSource,
            List<List<WallRule>> walls) {}

    private final Description system;
    private final Transport transport;

    // By level.
    private final List<PolynomialFillPatch> ghosts;
    private final List<WallFill> walls = new ArrayList<>();
    private final List<NonlinearFluxes> operators = new ArrayList<>();
    private final List<RegionLoop> leaves = new ArrayList<>();

    public SystemTerms(Description system, HierarchyShape shape, Reconstruction kind, Machine machine) {
        Hierarchy mesh = system.mesh;
        this.system = system;
        transport = shape.transport();
        ghosts = PolynomialFillPatch.of(shape, new InterpolationContext(kind.interpolation, machine));
        for (int level = 0; level < ghosts.size(); level++) {
            LevelShape own = shape.level(level);
            walls.add(new WallFill(
                    mesh,
                    level,
                    own,
                    system.walls,
                    Values.AVERAGE,
                    Convection.ORDER,
                    kind == Reconstruction.WENO,
                    machine));
            operators.add(new NonlinearFluxes(
                    mesh.level(level), own, system.names.size(), system.physics, system.hasSource, kind, machine));
            leaves.add(RegionLoop.overLeaves(mesh, level, machine.workers()));
        }
    }

    @Override
    PolynomialFillPatch ghosts(int level) {
        return ghosts.get(level);
    }

    @Override
    void adopt(TimeLoop.State state, double time, boolean moved) {
        for (int level = 0; level < leaves.size(); level++) {
            LevelData[] u = HierarchyData.levelOf(state.components(), level);
            if (moved && level > 0 && measure(level, time, u).unfit) {
                flatten(level, time, u);
            }
            if (!moved && measure(level, time, u).unfit) {
                throw refusal(level, time, u, "");
            }
        }
    }

    /** Components are interpolated one by one, which can make a new cell unphysical. It and its siblings then get their mean. */
    private void flatten(int level, double time, LevelData[] u) {
        int[] ratio = u[0].shape().ratio();
        Physics physics = system.physics.get();
        Cursor cursor = new Cursor(system.mesh.level(level), 0, time);
        double[] state = new double[u.length];
        for (int box : u[0].layout().own()) {
            double[][] arrays = Physics.arrays(u, box);
            Frame frame = u[0].frame(box);
            Boxes.forEachCell(u[0].layout().box(box), (i, j, k) -> {
                cursor.moveTo(i, j, k);
                Physics.gather(arrays, frame.index(i, j, k), state);
                if (Physics.isFinite(state) && !physics.admits(cursor, state)) {
                    int[] cell = {i, j, k};
                    Box siblings = Boxes.of(system.mesh.dimension(), axis -> cell[axis], axis -> cell[axis])
                            .coarsen(ratio)
                            .refine(ratio);
                    for (double[] values : arrays) {
                        double[] sum = {0};
                        Boxes.forEachCell(siblings, (a, b, c) -> sum[0] += values[frame.index(a, b, c)]);
                        Boxes.forEachCell(
                                siblings, (a, b, c) -> values[frame.index(a, b, c)] = sum[0] / siblings.cells());
                    }
                }
            });
        }
    }

    @Override
    double evaluate(Stage stage, LevelData[] u, LevelData[] terms, Fluxes fluxes) {
        int level = stage.level();
        int number = stage.number();
        walls.get(level)
                .fill(
                        u,
                        new WallTime(
                                stage.times(),
                                stage.table().sampleOf(number),
                                samples -> stage.table().valueAt(number, samples)));
        operators.get(level).evaluate(u, stage.time(), terms);
        for (int component = 0; component < u.length; component++) {
            fluxes.accept(component, operators.get(level).flux(component));
        }
        return number == 0 ? measure(level, stage.time(), u).rate : 0;
    }

    @Override
    boolean finishLevel(int level, double time, LevelData[] u, DoublePredicate allows) {
        Survey found = measure(level, time, u);
        if (!allows.test(found.rate)) {
            return false;
        }
        if (found.unfit) {
            throw refusal(level, time, u, "; try a smaller Courant number, or a more diffusive Riemann solver");
        }
        return true;
    }

    /** The most cells that waves cross in unit time, summed over the axes, and whether any leaf has no such rate. */
    private record Survey(double rate, boolean unfit) {}

    private Survey measure(int level, double time, LevelData[] u) {
        AtomicBoolean unfit = new AtomicBoolean();
        double[] rates = leaves.get(level).measure(tile -> {
            CellRates cells = new CellRates(level, time, u, tile.array());
            Box box = tile.box();
            double most = 0;
            for (int k = box.lo(2); k <= box.hi(2); k++) {
                for (int j = box.lo(1); j <= box.hi(1); j++) {
                    for (int i = box.lo(0); i <= box.hi(0); i++) {
                        double rate = cells.at(i, j, k);
                        if (!Double.isFinite(rate)) {
                            unfit.set(true);
                        } else if (rate > most) {
                            most = rate;
                        }
                    }
                }
            }
            return most;
        });
        return new Survey(transport.max(Arrays.stream(rates).max().orElse(0)), transport.any(unfit.get()));
    }

    private BadInputException refusal(int level, double time, LevelData[] u, String advice) {
        StringBuilder own = new StringBuilder();
        String cell = leaves.get(level)
                .find(system.mesh, level, (box, i, j, k) -> {
                    CellRates cells = new CellRates(level, time, u, box);
                    if (Double.isFinite(cells.at(i, j, k))) {
                        return false;
                    }
                    own.append(IntStream.range(0, u.length)
                            .mapToObj(component -> String.format(
                                    Locale.ROOT, "%s = %.6g", system.names.get(component), cells.state[component]))
                            .collect(Collectors.joining(
                                    ", ", Physics.isFinite(cells.state) ? "unphysical (" : "not finite (", ")")));
                    return true;
                })
                .orElseThrow();
        String fault = transport.gather(own.toString()).stream()
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElseThrow();
        return new BadInputException("at t = " + time + " the state is " + fault + " in " + cell + advice);
    }

    /** One thread's means of finding the crossing rates in a box. */
    private final class CellRates {
        private final Physics physics = system.physics.get();
        private final Cursor cursor;
        private final Frame frame;
        private final double[][] arrays;
        private final double[] state;
        private final double[] overSpacing = new double[system.mesh.dimension()];

        CellRates(int level, double time, LevelData[] u, int box) {
            cursor = new Cursor(system.mesh.level(level), 0, time);
            frame = u[0].frame(box);
            arrays = Physics.arrays(u, box);
            state = new double[u.length];
            Arrays.setAll(overSpacing, axis -> 1 / system.mesh.level(level).spacing(axis));
        }

        /** Returns NaN for a state that is not finite or not physical. */
        double at(int i, int j, int k) {
            Physics.gather(arrays, frame.index(i, j, k), state);
            if (!Physics.isFinite(state) || !physics.isPhysical(state)) {
                return Double.NaN;
            }
            cursor.moveTo(i, j, k);
            double rate = 0;
            for (int axis = 0; axis < overSpacing.length; axis++) {
                cursor.turnTo(axis);
                rate += Math.abs(physics.waveSpeed(cursor, state)) * overSpacing[axis];
            }
            return rate;
        }
    }
}
