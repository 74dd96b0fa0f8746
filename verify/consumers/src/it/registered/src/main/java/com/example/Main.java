package com.example;

import java.util.List;
import org.ghostwright.AverageDown;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.GhostFill;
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
        Hierarchy mesh = coarse.hierarchy().withLevel(5, List.of(Box.ofSize(20, 20)));
        Field twoLevels = Field.of(mesh, Values.AVERAGE, 1, List.of("u"));
        AverageDown.plan(twoLevels).run(twoLevels);
        GhostFill.plan(twoLevels, Interpolation.ofDegree(7)).run(twoLevels);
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
