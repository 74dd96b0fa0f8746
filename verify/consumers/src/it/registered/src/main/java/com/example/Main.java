package com.example;

import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Refinement;
import org.ghostwright.Values;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Field coarse = Field.of(Hierarchy.of(Domain.unit(16, 16)), Values.AVERAGE, "u")
                .fill((x, y, z) -> Math.pow(x, 4) * Math.pow(y, 3));
        Field fine = refine(coarse, 7);
        Field exact =
                Field.of(fine.hierarchy(), Values.AVERAGE, "u").fill((x, y, z) -> Math.pow(x, 4) * Math.pow(y, 3));
        if (fine.minus(exact).summary().integralOfMagnitude() > 1e-14) {
            throw new AssertionError("degree 7 is not exact");
        }
        try {
            refine(coarse, 8);
            throw new AssertionError("degree 8 was not generated, but ran");
        } catch (BadInputException e) {
            if (!e.getMessage().contains("<degrees>0-8</degrees><dimensions>2</dimensions><ratios>5x5</ratios>")) {
                throw e;
            }
        }
    }

    private static Field refine(Field field, int degree) {
        return Refinement.everyLevel(field, new int[] {5}, Interpolation.ofDegree(degree), Engine.shared())
                .run(field);
    }
}
