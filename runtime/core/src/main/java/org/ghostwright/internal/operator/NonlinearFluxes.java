package org.ghostwright.internal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.Level;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.exec.Machine;
import org.ghostwright.internal.mesh.Centring;
import org.ghostwright.internal.mesh.Cursor;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.DifferenceKernel;
import org.jspecify.annotations.Nullable;

/** The right side {@code source(u) - div flux(u)} of a system of conservation laws on one level, to fourth order. */
public final class NonlinearFluxes {
    private final LevelShape shape;
    private final Supplier<Physics> physics;
    private final FaceStates states;
    private final List<PointwiseAverage> onFaces;
    private final @Nullable PointwiseAverage inCells;
    private final TileLoop cells;
    private final DifferenceKernel difference;
    private final double[] scales;

    /** By side and component. */
    private final LevelData[][] sides = new LevelData[2][];

    private final LevelData[] work;

    /** By axis and component. */
    private final LevelData[][] fluxes;

    /** The supplier is asked once for each tile, on the thread that works on it. */
    public NonlinearFluxes(
            Level level,
            LevelShape shape,
            int components,
            Supplier<Physics> physics,
            boolean hasSource,
            Reconstruction kind,
            Machine machine) {
        int dimension = shape.layout().dimension();
        IntFunction<LevelData[]> allocate =
                count -> Stream.generate(shape::allocate).limit(count).toArray(LevelData[]::new);
        this.shape = shape;
        this.physics = physics;
        states = new FaceStates(
                kind,
                shape,
                (box, faces) -> PointwiseAverage.points(shape.layout().box(box), faces, PointwiseAverage.MARGIN),
                machine);
        onFaces = IntStream.range(0, dimension)
                .mapToObj(axis -> new PointwiseAverage(level, shape, Centring.face(axis), machine))
                .toList();
        inCells = hasSource ? new PointwiseAverage(level, shape, Centring.CELL, machine) : null;
        cells = new TileLoop(shape, List.of(Centring.CELL), 0, machine.workers());
        difference = machine.kernels().get(Catalogue.difference(), DifferenceKernel.class);
        scales = IntStream.range(0, dimension)
                .mapToDouble(axis -> 1 / level.spacing(axis))
                .toArray();
        Arrays.setAll(sides, side -> allocate.apply(components));
        work = allocate.apply(components + 1);
        fluxes = new LevelData[dimension][];
        Arrays.setAll(fluxes, axis -> allocate.apply(components));
    }

    /** Sets the terms from unknowns whose ghost cells are filled. */
    public void evaluate(LevelData[] u, double time, LevelData[] terms) {
        for (int number = 0; number < fluxes.length; number++) {
            int axis = number;
            for (int component = 0; component < u.length; component++) {
                states.find(axis, u[component], sides[0][component], sides[1][component]);
            }
            onFaces.get(axis)
                    .find(
                            box -> new Flux(
                                    physics.get(),
                                    Physics.arrays(u, box),
                                    shape.frame(box).stride(axis)),
                            time,
                            sides,
                            work,
                            fluxes[axis]);
        }
        if (inCells != null) {
            inCells.find(
                    box -> new Source(physics.get(), Physics.arrays(u, box)), time, new LevelData[][] {u}, work, terms);
        }
        cells.forEach((tile, worker) -> {
            for (int component = 0; component < terms.length; component++) {
                double[] term = tile.in(terms[component]);
                if (inCells == null) {
                    Arrays.fill(term, tile.at(), tile.at() + tile.count(), 0);
                }
                for (int axis = 0; axis < fluxes.length; axis++) {
                    difference.apply(
                            tile.in(fluxes[axis][component]),
                            term,
                            tile.at(),
                            tile.frame().stride(axis),
                            -scales[axis],
                            tile.count());
                }
            }
        });
    }

    /** Returns one component's fluxes in the last evaluation. */
    public FaceFlux flux(int component) {
        return FiniteVolumes.flux(
                scales, Arrays.stream(fluxes).map(axis -> axis[component]).toArray(LevelData[]::new));
    }

    private record Flux(Physics physics, double[][] cells, int stride) implements PointwiseAverage.Function {
        @Override
        public boolean apply(Cursor at, double[][] states, double[] result) {
            if (!physics.isPhysical(states[0]) || !physics.isPhysical(states[1])) {
                return false;
            }
            Arrays.fill(result, 0);
            physics.flux(at, states[0], states[1], result);
            return true;
        }

        /**
         * A ghost cell, a covered cell or a stage may be unphysical in a sound run, so the other side stands in for it. The
         * leaves are checked after each step.
         */
        @Override
        public void fallBack(Cursor at, int index, double[][] states, double[] result) {
            Physics.gather(cells, index - stride, states[0]);
            Physics.gather(cells, index, states[1]);
            boolean below = physics.admits(at, states[0]);
            boolean above = physics.admits(at, states[1]);
            Arrays.fill(result, 0);
            if (below || above) {
                physics.flux(at, states[below ? 0 : 1], states[above ? 1 : 0], result);
            }
        }
    }

    private record Source(Physics physics, double[][] cells) implements PointwiseAverage.Function {
        @Override
        public boolean apply(Cursor at, double[][] states, double[] result) {
            Arrays.fill(result, 0);
            if (!physics.isPhysical(states[0])) {
                return false;
            }
            physics.source(at, states[0], result);
            return true;
        }

        @Override
        public void fallBack(Cursor at, int index, double[][] states, double[] result) {
            Physics.gather(cells, index, states[0]);
            apply(at, states, result);
        }
    }
}
