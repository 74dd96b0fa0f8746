package com.example;

import org.ghostwright.stock.Average1dP4R2;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        double[] fine = new double[2];
        Average1dP4R2.anchor2(
                new double[] {128, 0, 0, 0, 0}, 2, 1, fine, 0, 1, 1, new double[Average1dP4R2.SCRATCH_LENGTH]);
        if (fine[0] != -3 || fine[1] != 3) {
            throw new AssertionError(fine[0] + " " + fine[1]);
        }
    }
}
