package org.ghostwright;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.ghostwright.internal.data.Quantity;

/** A quantity in an equation: a constant, a function of position and perhaps of time, or a field. Immutable. */
public final class Coefficient {
    /** Reads a coefficient on a solver's mesh. */
    @FunctionalInterface
    private interface Reader {
        Quantity on(Hierarchy mesh, int order, String name, boolean positive, Engine engine);
    }

    private record Constant(double value) implements Reader {
        @Override
        public Quantity on(Hierarchy mesh, int order, String name, boolean positive, Engine engine) {
            return new Quantity.Constant(value);
        }
    }

    private final Reader reader;
    private final Optional<Field> field;

    private Coefficient(Reader reader) {
        this(Optional.empty(), reader);
    }

    private Coefficient(Optional<Field> field, Reader reader) {
        this.field = field;
        this.reader = reader;
    }

    public static Coefficient of(double value) {
        return new Coefficient(new Constant(value));
    }

    OptionalDouble constant() {
        return reader instanceof Constant constant ? OptionalDouble.of(constant.value) : OptionalDouble.empty();
    }

    boolean isZero() {
        return constant().orElse(1) == 0;
    }

    /**
     * Returns a coefficient that is evaluated where it is needed: in cells or on faces, at their centres or as averages. It
     * is called while a solver is built, and again whenever an {@link Evolution} regrids or changes its step, so it must
     * always give the same values. At second order, beta on a face is the harmonic mean of its values in the two cells.
     */
    public static Coefficient of(SpatialFunction function) {
        // With one lambda for all readings they are equal, which tells a solver that it need not read again.
        DoubleFunction<SpatialFunction> steady = time -> function;
        return new Coefficient((mesh, order, name, positive, engine) -> new Quantity.OfFunction(
                mesh, values(order), steady, false, engine.machine().kernels()));
    }

    /** Returns a coefficient that has a function for each time. A steady solver takes the time 0. */
    public static Coefficient changing(DoubleFunction<SpatialFunction> atTime) {
        return new Coefficient((mesh, order, name, positive, engine) -> new Quantity.OfFunction(
                mesh, values(order), atTime, true, engine.machine().kernels()));
    }

    /** Returns a steady pattern times a function of the time. As a velocity it is sampled once for each mesh, and so is faster. */
    public static Coefficient changing(SpatialFunction pattern, DoubleUnaryOperator amplitude) {
        Reader steady = of(pattern).reader;
        return new Coefficient((mesh, order, name, positive, engine) ->
                new Quantity.Scaled(steady.on(mesh, order, name, positive, engine), amplitude));
    }

    /**
     * Returns a coefficient from a field of one component, with the same cells as the equation's mesh. It is read when a
     * solver is built or updated. At second order, beta on a face is the harmonic mean of the two cells, and a wall value is
     * extrapolated linearly. At order 4 or 6 the field must hold averages, and faces get values of that order.
     */
    public static Coefficient of(Field field) {
        field.only();
        return new Coefficient(
                Optional.of(field),
                (mesh, order, name, positive, engine) ->
                        new FieldReaders(mesh, engine).read(field, order, name, positive));
    }

    /** Returns this coefficient with its field, if it has one, read through a solver's own plans. */
    Coefficient readBy(FieldReaders readers) {
        return field.map(source -> new Coefficient(
                        field, (mesh, order, name, positive, engine) -> readers.read(source, order, name, positive)))
                .orElse(this);
    }

    private static Values values(int order) {
        return order == 2 ? Values.POINT : Values.AVERAGE;
    }

    Optional<Field> field() {
        return field;
    }

    /** Returns this coefficient with its field, if it has one, replaced. */
    Coefficient withField(UnaryOperator<Field> change) {
        return field.map(change).map(Coefficient::of).orElse(this);
    }

    Quantity averagesOn(Hierarchy mesh, int order, Engine engine) {
        return reader.on(mesh, order, "a coefficient", false, engine);
    }

    /** Reads it for a second-order solver. A field's values are checked, and kept positive if they must be. */
    Quantity pointsOn(Hierarchy mesh, String name, boolean positive, Engine engine) {
        return reader.on(mesh, 2, name, positive, engine);
    }

    @Override
    public String toString() {
        return constant().isPresent()
                ? String.valueOf(constant().getAsDouble())
                : field.map(source -> "the field " + source.names()).orElse("a function");
    }
}
