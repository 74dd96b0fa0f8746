package org.ghostwright;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A vector whose components sit on the faces normal to them, as fluxes and magnetic fields do, or on the edges along them,
 * as gradients and vector potentials do. It has one {@link Field} for each axis of the mesh.
 */
public final class VectorField {
    private final String name;
    private final List<Field> components;

    private VectorField(String name, List<Field> components) {
        this.name = name;
        this.components = components;
    }

    /** Returns zeros on the faces. The components of {@code B} are named {@code B_x}, {@code B_y} and {@code B_z}. */
    public static VectorField onFaces(Hierarchy hierarchy, Values values, int ghosts, String name) {
        return of(hierarchy, Centring::face, values, ghosts, name);
    }

    /** The same on the edges. */
    public static VectorField onEdges(Hierarchy hierarchy, Values values, int ghosts, String name) {
        return of(hierarchy, Centring::edge, values, ghosts, name);
    }

    private static VectorField of(
            Hierarchy hierarchy, IntFunction<Centring> centring, Values values, int ghosts, String name) {
        return new VectorField(
                name,
                IntStream.range(0, hierarchy.dimension())
                        .mapToObj(axis -> Field.of(
                                hierarchy,
                                centring.apply(axis),
                                values,
                                ghosts,
                                List.of(name + "_" + "xyz".charAt(axis))))
                        .toList());
    }

    public Hierarchy hierarchy() {
        return component(0).hierarchy();
    }

    public String name() {
        return name;
    }

    /** Returns whether the components sit on faces, and not on edges. */
    public boolean isOnFaces() {
        return component(0).centring() == Centring.FACE_X;
    }

    /** Returns the component along an axis, which shares this vector's numbers. */
    public Field component(int axis) {
        return components.get(Checks.range("the axis", axis, 0, components.size() - 1));
    }

    /** Does {@link Field#fill(SpatialFunction)} for each component, with a function for each axis, and returns this. */
    public VectorField fill(SpatialFunction... functions) {
        if (functions.length != components.size()) {
            throw new BadInputException("the vector " + name + " has " + components.size() + " components, but "
                    + functions.length + " functions were given");
        }
        for (int axis = 0; axis < functions.length; axis++) {
            component(axis).fill(functions[axis]);
        }
        return this;
    }

    /** Does {@link Field#periodicIn} for each component. */
    public VectorField periodicIn(int... axes) {
        return new VectorField(
                name, components.stream().map(field -> field.periodicIn(axes)).toList());
    }

    /** Does {@link Field#copyTo(Field, Engine)} for each component. */
    public void copyTo(VectorField target, Engine engine) {
        for (int axis = 0; axis < components.size(); axis++) {
            component(axis).copyTo(target.component(axis), engine);
        }
    }

    List<Field> components() {
        return components;
    }

    Bundle bundle() {
        return new Bundle(components);
    }

    /** Returns a vector of this name with other components. */
    VectorField with(Bundle others) {
        return new VectorField(name, others.fields());
    }

    @Override
    public String toString() {
        return "vector " + name + " on the " + (isOnFaces() ? "faces" : "edges") + " of " + hierarchy();
    }
}
