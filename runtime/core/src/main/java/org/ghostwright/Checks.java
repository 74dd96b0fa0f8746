package org.ghostwright;

/** Checks of the numbers that builders take. */
final class Checks {
    private Checks() {}

    static int range(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException(name + " must be from " + least + " to " + most + ", but is " + value);
        }
        return value;
    }

    static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(name + " must be positive and finite, but is " + value);
        }
        return value;
    }

    static double tolerance(double value) {
        if (!(value >= 0 && value < 1)) {
            throw new BadInputException("the tolerance must be at least 0 and below 1, but is " + value);
        }
        return value;
    }
}
