package org.ghostwright;

import java.util.Collections;
import java.util.List;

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

    /** Takes one value for each component, or one for all, and returns one for each. */
    static <T> List<T> spread(String name, List<T> values, int count) {
        if (values.size() != 1 && values.size() != count) {
            throw new BadInputException(name + " has " + values.size() + " components, but the field has " + count);
        }
        return values.size() == count ? values : Collections.nCopies(count, values.get(0));
    }
}
