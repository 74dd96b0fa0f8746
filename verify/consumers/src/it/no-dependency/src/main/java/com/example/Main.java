package com.example;

import com.example.kernels.Average2dP4R2;
import com.example.kernels.WallNeumannAverageO4;
import java.util.Arrays;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        double[] coarse = new double[25];
        Arrays.setAll(coarse, at -> at % 5 + 10 * (at / 5));
        double[] fine = new double[4];
        Average2dP4R2.anchor22(coarse, 12, 1, 5, fine, 0, 1, 2, 1, new double[Average2dP4R2.SCRATCH_LENGTH]);
        double[] line = {0, 1, 2, 3, 0, 0};
        WallNeumannAverageO4.apply(line, 3, 1, new double[] {1}, 0, line, 3, 1, 1, new double[0]);
        if (!Arrays.equals(fine, new double[] {19.25, 19.75, 24.25, 24.75}) || Math.abs(line[5] - 5) > 1e-14) {
            throw new AssertionError(Arrays.toString(fine) + Arrays.toString(line));
        }
    }
}
