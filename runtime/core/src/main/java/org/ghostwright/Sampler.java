package org.ghostwright;

import org.ghostwright.internal.sample.ContinuousInterpolant;
import org.ghostwright.internal.sample.Interpolant;
import org.ghostwright.internal.sample.PointList;
import org.ghostwright.internal.sample.PolynomialInterpolant;
import org.ghostwright.internal.sample.WeightedInterpolant;

/**
 * A field of one component as a function of position. It holds a copy of the values, is immutable, and allocates
 * nothing for a point. Periodic axes wrap.
 */
public final class Sampler implements SpatialFunction {
    private final Hierarchy hierarchy;
    private final Engine engine;
    private final Interpolant interpolant;

    private Sampler(Hierarchy hierarchy, Engine engine, Interpolant interpolant) {
        this.hierarchy = hierarchy;
        this.engine = engine;
        this.interpolant = interpolant;
    }

    /**
     * Returns the interpolant of the leaves' values, taken at their centres, that is continuous, exact for linear fields,
     * and never outside their range. Where the mesh is uniform it is multilinear. In the last half cell at a wall it is
     * constant towards the wall.
     *
     * <p>Faces, edges and nodes are interpolated multilinearly on the finest level that holds the point, up to the walls. That may
     * jump at the edge of a level, by as much as its error.
     */
    public static Sampler continuous(Field field, Engine engine) {

        if (Bundle.of(field).isStaggered()) {
            return polynomial(field.takenAs(Values.POINT), 1, true, engine);
        }
        return field.hierarchy().domain().ranks().count() > 1
                ? weighted(field, false, engine)
                : new Sampler(
                        field.hierarchy(),
                        engine,
                        new ContinuousInterpolant(field.hierarchy(), field.single(), engine.machine()));
    }

    /**
     * Returns the interpolant of {@link CellWeights#compact}. It has the properties of {@link #continuous}, and at ratio 2 a smaller error, but is slower.
     */
    public static Sampler compact(Field field, Engine engine) {
        return Bundle.of(field).isStaggered() ? continuous(field, engine) : weighted(field, true, engine);
    }

    private static Sampler weighted(Field field, boolean compact, Engine engine) {
        field.single();
        Field copy = field.on(field.hierarchy(), 0);
        field.copyTo(copy, engine);
        return new Sampler(
                field.hierarchy(),
                engine,
                new WeightedInterpolant(
                        field.hierarchy(),
                        copy.single(),
                        compact,
                        engine.machine().kernels()));
    }

    /**
     * Returns in each leaf the polynomial of a degree that meets the leaf's value and its neighbours'. It is of one order
     * more than the degree, up to the walls, and it jumps by as much between cells. For averages it is conservative.
     */
    public static Sampler polynomial(Field field, int degree, Engine engine) {

        if (degree == 0 && Bundle.of(field).isStaggered()) {
            throw new BadInputException("sampling at degree 0 needs cell data, but " + field.names() + " holds "
                    + field.centring() + " data");
        }
        return polynomial(field, degree, false, engine);
    }

    private static Sampler polynomial(Field field, int degree, boolean betweenPoints, Engine engine) {
        field.single();
        Interpolation interpolation = Interpolation.ofDegree(degree);
        Field copy = field.on(field.hierarchy(), (degree + 1) / 2);
        field.copyTo(copy, engine);
        boolean averages = field.values() == Values.AVERAGE;
        if (averages || betweenPoints) {
            AverageDown.plan(copy, engine).run(copy);
        }
        GhostFill.plan(copy, interpolation, engine).run(copy);
        return new Sampler(
                field.hierarchy(),
                engine,
                new PolynomialInterpolant(
                        field.hierarchy(),
                        copy.single(),
                        averages,
                        degree,
                        betweenPoints,
                        engine.machine().kernels()));
    }

    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** Returns whether a point has a value: whether it lies past no wall. */
    public boolean contains(double x, double y, double z) {
        return interpolant.contains(x, y, z);
    }

    /**
     * Returns the value at a point.
     *
     * @throws BadInputException if it is outside the domain, or needs cells that another rank holds
     */
    @Override
    public double at(double x, double y, double z) {
        return interpolant.at(x, y, z);
    }

    /**
     * Samples a batch of points on the engine's threads, and returns how many are outside the domain. Those get NaN. On a
     * large field this is several times faster than one point at a time. Ranks that share the field all call it, each with its own points or with none.
     *
     * @param points the coordinates of each point in turn, as many as the mesh has axes
     */
    public int sample(double[] points, double[] values) {
        PointList batch = new PointList(points, hierarchy.dimension());
        if (values.length != batch.count()) {
            throw new BadInputException(
                    "there are " + batch.count() + " points, but room for " + values.length + " values");
        }
        return interpolant.sample(batch, values, engine.machine().workers());
    }

    @Override
    public String toString() {
        return "sampler on " + hierarchy;
    }
}
