package org.ghostwright;

import java.util.OptionalDouble;
import org.ghostwright.internal.multigrid.Sampled;

/** A quantity in an equation: a constant, a function of position, or a field. Immutable. */
public final class Coefficient {
    /** Reads a coefficient on the solver's mesh. */
    @FunctionalInterface
    private interface Reader {
        Sampled on(Hierarchy mesh, String name, boolean positive, Engine engine);
    }

    private final Reader reader;

    private Coefficient(Reader reader) {
        this.reader = reader;
    }

    public static Coefficient of(double value) {
        return new Coefficient((mesh, name, positive, engine) -> new Sampled() {
            @Override
            public double at(int level, int box, int faceAxis, int i, int j, int k) {
                return value;
            }

            @Override
            public OptionalDouble constant() {
                return OptionalDouble.of(value);
            }
        });
    }

    /** Returns a coefficient that is evaluated where it is needed: at the centres of cells or of faces. */
    public static Coefficient of(SpatialFunction function) {
        return new Coefficient((mesh, name, positive, engine) -> (level, box, faceAxis, i, j, k) -> function.at(
                position(mesh, level, 0, i, faceAxis),
                position(mesh, level, 1, j, faceAxis),
                position(mesh, level, 2, k, faceAxis)));
    }

    /**
     * Returns a coefficient from a field of one component, with the same cells as the equation's mesh. It is read when a
     * solver is built. Beta on a face is the harmonic mean of the two cells; a wall value is extrapolated linearly.
     */
    public static Coefficient of(Field field) {
        field.only();
        return new Coefficient((mesh, name, positive, engine) -> new SampledField(field, mesh, name, positive, engine));
    }

    private static double position(Hierarchy mesh, int number, int axis, int index, int faceAxis) {
        Level level = mesh.level(number);
        if (axis != faceAxis) {
            return level.centre(axis, index);
        }
        // The two ends of a periodic axis are one face, which must get one value even from a function that does not
        // wrap.
        boolean wraps =
                mesh.domain().isPeriodic(axis) && index > level.indexSpace().hi(axis);
        return level.centre(axis, (wraps ? level.indexSpace().lo(axis) : index) - 0.5);
    }

    Sampled on(Hierarchy mesh, String name, boolean positive, Engine engine) {
        return reader.on(mesh, name, positive, engine);
    }
}
