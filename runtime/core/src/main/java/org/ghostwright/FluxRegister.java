package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ghostwright.internal.data.LevelData;
import org.ghostwright.internal.exec.Turns;
import org.ghostwright.internal.transfer.FaceFlux;
import org.ghostwright.internal.transfer.FluxRegister.Sums;

/**
 * Keeps a scheme conservative between a level and the one below. Each stage of either level enters its fluxes, and when the
 * two have reached the same time, the coarse cells beside the fine level are corrected for the difference.
 *
 * <p>The fluxes are a field on the faces for each axis, with the components of the state, per unit of area and time.
 */
public final class FluxRegister {
    private final Hierarchy hierarchy;
    private final int fineLevel;
    private final int ghosts;
    private final Turns turns;

    /** By component. */
    private final List<Sums> sums;

    private FluxRegister(Field like, int fineLevel, Engine engine) {
        hierarchy = like.hierarchy();
        hierarchy.domain().requireCartesian("a flux register");
        like.require(Values.AVERAGE, "a flux register");
        if (fineLevel < 1 || fineLevel >= hierarchy.levels().size()) {
            throw new BadInputException(
                    "a flux register needs a refined level, but " + fineLevel + " is not one of " + hierarchy);
        }
        this.fineLevel = fineLevel;
        ghosts = like.ghosts();
        turns = new Turns("this flux register", hierarchy.domain().ranks());
        var plan = new org.ghostwright.internal.transfer.FluxRegister(
                hierarchy.level(fineLevel).layout(), like.shape().level(fineLevel - 1), engine.machine());
        sums = like.names().stream().map(name -> plan.new Sums()).toList();
    }

    /** Plans for every field of cell averages with the mesh, the ghost width and as many components as the given one. */
    public static FluxRegister plan(Field like, int fineLevel, Engine engine) {
        return new FluxRegister(like, fineLevel, engine);
    }

    /** Notes that the coarse level has lost the divergence of its fluxes times a duration: a step, times a stage's weight. */
    public void addCoarse(double duration, Field... fluxes) {
        requireFluxes(fluxes);
        forEachComponent(component -> sums.get(component).addCoarse(flux(fluxes, component, fineLevel - 1), -duration));
    }

    /** The same for the fine level. */
    public void addFine(double duration, Field... fluxes) {
        requireFluxes(fluxes);
        forEachComponent(component -> sums.get(component).addFine(flux(fluxes, component, fineLevel), -duration));
    }

    /** Corrects the coarse level of a field, and empties the register. */
    public void reflux(Field field) {
        field.require(Values.AVERAGE, "this flux register");
        require(field, ghosts);
        forEachComponent(
                component -> sums.get(component).reflux(field.data(component).level(fineLevel - 1)));
    }

    /** Empties the register, as for a step that is redone. */
    public void clear() {
        forEachComponent(component -> sums.get(component).clear());
    }

    private void forEachComponent(IntConsumer action) {
        turns.take();
        try {
            IntStream.range(0, sums.size()).forEach(action);
        } finally {
            turns.release();
        }
    }

    private void requireFluxes(Field[] fluxes) {
        if (fluxes.length != hierarchy.dimension()) {
            throw new BadInputException("the fluxes need a field for each of " + hierarchy.dimension()
                    + " axes, but have " + fluxes.length);
        }
        for (int axis = 0; axis < fluxes.length; axis++) {
            fluxes[axis].require(Centring.face(axis), "the flux along " + "xyz".charAt(axis));
            require(fluxes[axis], fluxes[axis].ghosts());
        }
    }

    private void require(Field field, int width) {
        field.requireShape(hierarchy, width, "this flux register");
        if (field.names().size() != sums.size()) {
            throw new BadInputException(
                    "this flux register was planned for " + sums.size() + " components, and not for " + field.names());
        }
    }

    private FaceFlux flux(Field[] fluxes, int component, int level) {
        LevelData[] faces = Arrays.stream(fluxes)
                .map(field -> field.data(component).level(level))
                .toArray(LevelData[]::new);
        double[] spacings = IntStream.range(0, faces.length)
                .mapToDouble(hierarchy.level(level)::spacing)
                .toArray();
        return (box, axis, i, j, k) -> faces[axis].get(box, i, j, k) / spacings[axis];
    }

    @Override
    public String toString() {
        return "flux register between levels " + (fineLevel - 1) + " and " + fineLevel + " of " + hierarchy;
    }
}
