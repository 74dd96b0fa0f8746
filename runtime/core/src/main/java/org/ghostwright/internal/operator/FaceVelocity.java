package org.ghostwright.internal.operator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostwright.internal.boundary.RobinFill;
import org.ghostwright.internal.boundary.WallVelocity;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.data.Quantity;
import org.ghostwright.kernel.TransferKernel;
import org.ghostwright.kernel.internal.Catalogue;

/** The normal velocity on one level's faces, with the margin that products read. */
public final class FaceVelocity {
    private final FiniteVolumes volumes;
    private final TransferKernel centred;
    private final double[] scales;
    /** By axis, for a velocity that only its amplitude changes. */
    private final Map<Integer, LevelData> patterns = new HashMap<>();

    /** By axis, the factor of the pattern that the faces hold, or NaN if they hold none. */
    private final double[] amplitudes;

    final WallVelocity atWalls;

    /** Its sign tells which side of a face is upwind. */
    final LevelData[] faces;

    /** What multiplies u in the flux. It differs only for unknowns that carry themselves; see {@link Convection#carry}. */
    final LevelData[] carrying;

    public FaceVelocity(FiniteVolumes volumes, boolean ofUnknowns) {
        this.volumes = volumes;
        centred = volumes.kernels().get(Catalogue.face(volumes.order(), 0), TransferKernel.class);
        scales = volumes.overSpacing(1, 1);
        atWalls = new WallVelocity(volumes.walls());
        faces = volumes.allocateFaces();
        amplitudes = new double[faces.length];
        Arrays.fill(amplitudes, Double.NaN);
        carrying = ofUnknowns ? volumes.allocateFaces() : faces;
    }

    public LevelData along(int axis) {
        return faces[axis];
    }

    public WallVelocity atWalls() {
        return atWalls;
    }

    /** Takes the velocity along one axis from a quantity. */
    public void sample(int axis, Quantity velocity, double time) {
        double amplitude =
                velocity instanceof Quantity.Scaled scaled ? scaled.amplitude().applyAsDouble(time) : Double.NaN;
        amplitudes[axis] = Double.isFinite(amplitude) ? amplitude : Double.NaN;
        if (velocity instanceof Quantity.Scaled scaled && Double.isFinite(amplitude)) {
            LevelData pattern = patterns.computeIfAbsent(axis, key -> {
                LevelData sampled = faces[axis].shape().allocate();
                volumes.sample("the velocity", scaled.pattern(), time, true, sampled);
                return sampled;
            });
            int[] own = pattern.layout().own();
            volumes.workers()
                    .forEach(
                            own.length,
                            pattern.layout().ownCells(),
                            (index, worker) ->
                                    scale(amplitude, pattern.array(own[index]), faces[axis].array(own[index])));
        } else {
            volumes.sample("the velocity", velocity, time, true, faces[axis]);
        }
        atWalls.sample(axis, velocity, time);
    }

    /** Returns the factor by which the faces of every axis are their {@link #patterns}, or NaN if there is no one such factor. */
    public double amplitude() {
        return Arrays.stream(amplitudes).allMatch(each -> each == amplitudes[0]) ? amplitudes[0] : Double.NaN;
    }

    public LevelData[] patterns() {
        return IntStream.range(0, faces.length).mapToObj(patterns::get).toArray(LevelData[]::new);
    }

    private static void scale(double factor, double[] from, double[] to) {
        for (int at = 0; at < to.length; at++) {
            to[at] = factor * from[at];
        }
    }

    /** Takes it from cell averages, whose ghost cells the conditions have filled. */
    public void interpolate(int axis, LevelData velocity, RobinFill conditions) {
        volumes.forEachFaceTile(true, (tile, worker) -> {
            if (tile.normal() == axis) {
                volumes.toFaces(centred, tile, velocity, faces, worker);
            }
        });
        atWalls.interpolate(axis, velocity, conditions);
    }

    /** Sets cells to the divergence of normal velocities, by axis. */
    public void divergence(LevelData[] normal, LevelData target) {
        target.fill(0);
        volumes.forEachCellTile((tile, worker) -> volumes.addDifferences(tile, 1, scales, normal, target));
    }
}
