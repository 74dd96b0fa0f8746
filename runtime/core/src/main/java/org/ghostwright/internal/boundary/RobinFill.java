package org.ghostwright.internal.boundary;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.boundary.WallFaces.Plane;
import org.ghostwright.internal.data.BoxData;
import org.ghostwright.internal.exec.Kernels;
import org.ghostwright.internal.mesh.Boxes;
import org.jspecify.annotations.Nullable;

/**
 * Fills the ghost cells from the {@link WallPolynomial} that meets each wall's {@link BoundaryCondition}.
 * Dirichlet and Neumann conditions are the cases b = 0 and a = 0.
 */
public final class RobinFill implements BoundaryFill {
    /** Chooses the value on one face of one plane from its values at some times. */
    @FunctionalInterface
    public interface FromSamples {
        double value(int plane, int face, double[] samples);
    }

    final WallFaces walls;

    // By plane and face.
    final double[][] a;
    final double[][] b;
    final double[][] values;

    private final List<BoundaryCondition> conditions;

    /** By plane, if a or b varies along it. */
    private final @Nullable CrossTerms[] crossTerms;

    /** By time, plane and face. */
    private double[][][] history = {};

    /** Takes the conditions in the order of {@link Face#number()}, and their values at the time 0. */
    public RobinFill(WallFaces walls, List<BoundaryCondition> conditions, Kernels kernels) {
        this.walls = walls;
        this.conditions = conditions;
        a = walls.allocate();
        b = walls.allocate();
        values = walls.allocate();
        crossTerms = new CrossTerms[values.length];
        walls.forEach(plane -> {
            BoundaryCondition condition = conditionOn(plane);
            if (condition.a().changes() || condition.b().changes()) {
                throw new BadInputException("a wall's value may change with time, but its a and b may not");
            }
            walls.sample("the wall's a", condition.a(), plane, plane.faces(), 0, a[plane.number()]);
            walls.sample("the wall's b", condition.b(), plane, plane.faces(), 0, b[plane.number()]);
            sampleValues(plane, 0, values);
            if (walls.averages
                    && (condition.a().constant().isEmpty()
                            || condition.b().constant().isEmpty())) {
                crossTerms[plane.number()] =
                        new CrossTerms(plane, walls.polynomial, a[plane.number()], b[plane.number()], kernels);
            }
        });
    }

    private BoundaryCondition conditionOn(Plane plane) {
        return conditions.get(plane.side().number());
    }

    private void sampleValues(Plane plane, double time, double[][] target) {
        walls.sample("the wall value", conditionOn(plane).value(), plane, plane.faces(), time, target[plane.number()]);
    }

    private void forEachChanging(Consumer<Plane> action) {
        walls.forEach(plane -> {
            if (conditionOn(plane).value().changes()) {
                action.accept(plane);
            }
        });
    }

    /** Samples the wall values that change, for {@link #setValues}. */
    public void sampleAt(double[] times) {
        if (history.length != times.length) {
            history = Stream.generate(walls::allocate).limit(times.length).toArray(double[][][]::new);
        }
        forEachChanging(plane -> {
            for (int sample = 0; sample < times.length; sample++) {
                sampleValues(plane, times[sample], history[sample]);
            }
        });
    }

    /** Sets each wall value that changes to a function of its samples. */
    public void setValues(FromSamples choice) {
        forEachChanging(plane -> {
            int number = plane.number();
            double[] samples = new double[history.length];
            for (int face = 0; face < values[number].length; face++) {
                for (int sample = 0; sample < samples.length; sample++) {
                    samples[sample] = history[sample][number][face];
                }
                values[number][face] = choice.value(number, face, samples);
            }
        });
    }

    /** Returns the largest {@code |value / a|} of this rank's faces that have an a. Those walls keep u below it. */
    public double largestValue() {
        return largest(false);
    }

    /** Returns the largest {@code |du/dn|} that this rank's other faces give. */
    public double largestSlope() {
        return largest(true);
    }

    private double largest(boolean neumann) {
        double largest = 0;
        for (int plane = 0; plane < values.length; plane++) {
            for (int face = 0; face < values[plane].length; face++) {
                if ((a[plane][face] == 0) == neumann) {
                    largest = Math.max(largest, Math.abs(values[plane][face] / (neumann ? b : a)[plane][face]));
                }
            }
        }
        return largest;
    }

    @Override
    public void fill(BoxData data) {
        fill(data, false);
    }

    /** If bounded, the polynomial gives way to the {@link #linearValue} beside a jump. */
    void fill(BoxData data, boolean bounded) {
        walls.forEach(plane -> {
            double[] u = data.array(plane.box());
            WallPolynomial polynomial = walls.polynomial;
            int out = plane.out();
            prepare(plane, u);
            Boxes.forEachCell(plane.faces().box(), (i, j, k) -> {
                int last = plane.last(i, j, k);
                double rise = rise(plane, u, i, j, k);
                polynomial.constrain(rise, u, last, out, plane.ghosts());
                if (bounded) {
                    double trust = polynomial.trust(rise - polynomial.extrapolatedRise(u, last, out), u, last, out);
                    WallPolynomial.flatten(linearValue(plane, u, i, j, k), trust, u, last, out, plane.ghosts());
                }
            });
        });
    }

    /** Returns the value on a face of the line through the last cell that meets the condition. */
    double linearValue(Plane plane, double[] u, int i, int j, int k) {
        int number = plane.number();
        int face = plane.faces().index(i, j, k);
        double last = u[plane.last(i, j, k)];
        return last
                + (values[number][face] - a[number][face] * last)
                        / (a[number][face] + 2 * b[number][face] / plane.spacing());
    }

    /** Must precede the calls of {@link #rise} on a plane. */
    void prepare(Plane plane, double[] u) {
        CrossTerms terms = crossTerms[plane.number()];
        if (terms != null) {
            terms.update(u);
        }
    }

    /** Returns the value that the condition gives to a face, less that of the last cell. */
    double rise(Plane plane, double[] u, int i, int j, int k) {
        int number = plane.number();
        int face = plane.faces().index(i, j, k);
        CrossTerms terms = crossTerms[number];
        double value = values[number][face] - (terms == null ? 0 : terms.at(i, j, k));
        return walls.polynomial.rise(
                a[number][face], b[number][face] / plane.spacing(), value, u, plane.last(i, j, k), plane.out());
    }
}
