package org.ghostwright;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ghostwright.internal.mesh.Boxes;

/** A random polynomial of a total degree, whose cell averages are known in closed form. */
final class Polynomial {
    private final List<int[]> powers = new ArrayList<>();
    private final double[] factors;

    Polynomial(int dimension, int degree, Random random) {
        Boxes.forEachCell(Meshes.cube(dimension, 0, degree), (a, b, c) -> {
            if (a + b + c <= degree) {
                powers.add(new int[] {a, b, c});
            }
        });
        factors = random.doubles(powers.size(), -1, 1).toArray();
    }

    double on(Values values, Level level, int... cell) {
        double sum = 0;
        for (int term = 0; term < factors.length; term++) {
            double product = factors[term];
            for (int axis = 0; axis < 3; axis++) {
                product *= moment(
                        powers.get(term)[axis],
                        level.centre(axis, cell[axis]),
                        values == Values.AVERAGE ? level.spacing(axis) / 2 : 0);
            }
            sum += product;
        }
        return sum;
    }

    /** The mean of x^n from a to b is the mean of the products a^m b^(n - m), which has no cancellation. */
    private static double moment(int power, double centre, double half) {
        double sum = 1;
        double ofLow = 1;
        for (int m = 1; m <= power; m++) {
            ofLow *= centre - half;
            sum = sum * (centre + half) + ofLow;
        }
        return sum / (power + 1);
    }

    /** Returns a field of the polynomial, with NaN in the ghost cells. */
    Field field(Hierarchy mesh, Values values, int ghosts) {
        Field field = Field.of(mesh, values, ghosts, List.of("u"));
        Meshes.forEachCell(
                field,
                ghosts,
                (level, patch, i, j, k) -> patch.set(
                        i, j, k, patch.box().contains(i, j, k) ? on(values, mesh.level(level), i, j, k) : Double.NaN));
        return field;
    }

    /** Returns the largest error in a field, ghost cells included. */
    double errorIn(Field field) {
        double[] largest = {0};
        Meshes.forEachCell(
                field,
                field.ghosts(),
                (level, patch, i, j, k) -> largest[0] = Math.max(
                        largest[0],
                        Math.abs(patch.get(i, j, k)
                                - on(field.values(), field.hierarchy().level(level), i, j, k))));
        return largest[0];
    }
}
