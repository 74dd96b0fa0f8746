package org.ghostwright.internal.operator;

import java.util.function.IntPredicate;
import org.ghostwright.internal.boundary.BoundaryFill;
import org.ghostwright.internal.boundary.InflowOutflow;
import org.ghostwright.internal.boundary.RobinFill;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.LevelShape;
import org.ghostwright.internal.data.TileLoop;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.internal.transfer.FillPatch;
import org.ghostwright.internal.transfer.PolynomialFillPatch;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;
import org.jspecify.annotations.Nullable;

/** The operator {@code div(v u)} on cell averages, from the face values of a {@link Reconstruction}. */
public final class Convection implements LevelOperator {
    /** In place of an axis, for unknowns that are no component of the velocity. */
    public static final int PASSIVE = -1;

    /** The order of the {@link FiniteVolumes} that it needs. */
    public static final int ORDER = 4;

    private final FiniteVolumes volumes;
    private final FaceVelocity velocity;
    private final RobinFill conditions;
    private final InflowOutflow walls;
    private final Reconstruction kind;
    private final int ownAxis;
    private final @Nullable FaceStates states;
    private final TransferKernel centred;
    private final double[] scales;
    private final LevelData[] values;
    private final LevelData[] fluxes;

    /** Takes the axis along which u is itself the velocity, or {@link #PASSIVE}. */
    public Convection(
            FiniteVolumes volumes, FaceVelocity velocity, RobinFill conditions, Reconstruction kind, int ownAxis) {
        this.volumes = volumes;
        this.velocity = velocity;
        this.conditions = conditions;
        this.kind = kind;
        this.ownAxis = ownAxis;
        walls = new InflowOutflow(
                conditions,
                velocity.atWalls,
                kind == Reconstruction.WENO
                        ? volumes.kernels().get(Catalogue.roughness(2), double[][].class)[0]
                        : new double[0]);
        states = kind == Reconstruction.CENTRED ? null : volumes.states(kind);
        centred = volumes.kernels().get(Catalogue.face(ORDER, 0), TransferKernel.class);
        scales = volumes.overSpacing(1, 1);
        fluxes = volumes.work(0);
        values = volumes.work(1).clone();
        if (ownAxis != PASSIVE) {
            values[ownAxis] = velocity.carrying[ownAxis];
        }
    }

    public RobinFill conditions() {
        return conditions;
    }

    public InflowOutflow walls() {
        return walls;
    }

    @Override
    public LevelShape shape() {
        return volumes.shape();
    }

    @Override
    public FillPatch ghosts() {
        return withinWalls().with(pastWalls());
    }

    public PolynomialFillPatch withinWalls() {
        return volumes.ghosts(kind.interpolation);
    }

    /** A velocity's own ghost cells are needed to find where flow enters, so its outflow waits for {@link #carry}. */
    public BoundaryFill pastWalls() {
        return ownAxis == PASSIVE ? walls : conditions;
    }

    /**
     * Makes u the velocity that carries along its own axis, before any component is applied. That velocity is taken from
     * upwind like the values that it carries, or a standing shock would have no flux.
     */
    public void carry(LevelData u) {
        walls.fill(u);
        findFaceValues(u, axis -> axis == ownAxis);
    }

    @Override
    public void apply(LevelData u, double weight, LevelData target) {
        findFaceValues(u, axis -> axis != ownAxis);
        volumes.multiply(velocity.carrying, values, fluxes);
        volumes.forEachCellTile((tile, worker) -> volumes.addDifferences(tile, weight, scales, fluxes, target));
    }

    private void findFaceValues(LevelData u, IntPredicate axes) {
        for (int axis = 0; axis < values.length && states != null; axis++) {
            if (axes.test(axis)) {
                states.find(axis, u, values[axis], fluxes[axis]);
            }
        }
        volumes.forEachFaceTile(true, (tile, worker) -> {
            if (axes.test(tile.normal()) && states == null) {
                volumes.toFaces(centred, tile, u, values, worker);
            } else if (axes.test(tile.normal())) {
                takeUpwind(tile, tile.in(fluxes[tile.normal()]), tile.in(values[tile.normal()]));
            }
        });
        walls.setFaces(values);
        volumes.extrapolateMargin(values);
    }

    private void takeUpwind(TileLoop.Tile tile, double[] fromAbove, double[] fromBelow) {
        double[] v = tile.in(velocity.faces[tile.normal()]);
        for (int at = tile.at(); at < tile.at() + tile.count(); at++) {
            if (v[at] < 0) {
                fromBelow[at] = fromAbove[at];
            }
        }
    }

    @Override
    public FaceFlux flux(LevelData u) {
        return FiniteVolumes.flux(scales, fluxes);
    }
}
