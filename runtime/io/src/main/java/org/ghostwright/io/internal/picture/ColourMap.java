package org.ghostwright.io.internal.picture;

import java.awt.Color;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;

/** Colours whose lightness changes evenly. Each is a curve in Ottosson's Oklab space (2020), whose published matrices convert it. */
public enum ColourMap {
    /** From dark violet through teal to yellow. */
    SEQUENTIAL,
    /** From black through red to pale yellow. */
    HEAT,
    /** From blue through white to red. */
    DIVERGING,
    GREY;

    private static final int SHADES = 1024;
    private static final double[][] LAB_TO_CONES = {
        {1, 0.3963377774, 0.2158037573}, {1, -0.1055613458, -0.0638541728}, {1, -0.0894841775, -1.2914855480}
    };
    private static final double[][] CONES_TO_RGB = {
        {4.0767416621, -3.3077115913, 0.2309699292},
        {-1.2684380046, 2.6097574011, -0.3413193965},
        {-0.0041960863, -0.7034186147, 1.7076147010}
    };

    /** Returns the colour of each share from 0 to 1. Those outside get the nearest, and what is not a number is grey. */
    DoubleToIntFunction palette() {
        int[] shades = IntStream.range(0, SHADES)
                .map(shade -> shade(shade / (SHADES - 1.0)))
                .toArray();
        return share -> Double.isNaN(share)
                ? Color.LIGHT_GRAY.getRGB()
                : shades[(int) Math.round((SHADES - 1) * Math.max(0, Math.min(1, share)))];
    }

    int shade(double share) {
        double away = Math.abs(2 * share - 1);
        return switch (this) {
            case SEQUENTIAL ->
                rgb(0.27 + 0.65 * share, 0.097 + 0.19 * (share - 0.4) * (share - 0.4), 310 - 205 * share);
            case HEAT -> rgb(0.1 + 0.88 * share, 0.03 + 0.15 * Math.sin(Math.PI * share), 330 + 135 * share);
            case DIVERGING -> rgb(0.97 - 0.55 * away, 0.16 * Math.sin(Math.PI / 2 * away), share < 0.5 ? 258 : 27);
            case GREY -> rgb(0.1 + 0.9 * share, 0, 0);
        };
    }

    private static int rgb(double lightness, double chroma, double degrees) {
        double hue = Math.toRadians(degrees);
        double[] cones = times(LAB_TO_CONES, lightness, chroma * Math.cos(hue), chroma * Math.sin(hue));
        int rgb = 0;
        for (double light : times(CONES_TO_RGB, cube(cones[0]), cube(cones[1]), cube(cones[2]))) {
            double level = light <= 0.0031308
                    ? 12.92 * Math.max(0, light)
                    : 1.055 * Math.pow(Math.min(1, light), 1 / 2.4) - 0.055;
            rgb = rgb << 8 | (int) Math.round(255 * level);
        }
        return rgb;
    }

    private static double cube(double root) {
        return root * root * root;
    }

    private static double[] times(double[][] matrix, double x, double y, double z) {
        double[] product = new double[matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            product[row] = matrix[row][0] * x + matrix[row][1] * y + matrix[row][2] * z;
        }
        return product;
    }
}
