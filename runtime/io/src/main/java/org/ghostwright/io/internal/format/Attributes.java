package org.ghostwright.io.internal.format;

import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;

/** The attributes of an HDF5 object. Chombo stores a vector or a box as a record, and AMReX a number as an array of one. */
record Attributes(Node node) {
    boolean has(String name) {
        return node.getAttribute(name) != null;
    }

    Object get(String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null) {
            throw new BadInputException(
                    "it is not a plotfile of Chombo or AMReX: " + node.getPath() + " has no attribute " + name);
        }
        return attribute.getData();
    }

    String text(String name) {
        Object text = get(name);
        return (text instanceof String[] one ? one[0] : text.toString()).strip();
    }

    double number(String name, double otherwise) {
        return along(name, 0, otherwise);
    }

    /** Reads an axis's entry from one number for all axes, or from a vector. */
    double along(String name, int axis, double otherwise) {
        Object vector = has(name) ? get(name) : otherwise;
        return vector instanceof Map<?, ?> members
                ? entry(List.copyOf(members.values()).get(axis), 0)
                : entry(vector, vector.getClass().isArray() && Array.getLength(vector) == 1 ? 0 : axis);
    }

    int count(String name, int most) {
        double count = entry(get(name), 0);
        if (count < 1 || count > most) {
            throw new BadInputException(name + " must be from 1 to " + most + ", but is " + (long) count);
        }
        return (int) count;
    }

    static double entry(Object numbers, int index) {
        return numbers instanceof Number one ? one.doubleValue() : Array.getDouble(numbers, index);
    }

    /** Reads one record of a box's corners, or a list of them. */
    static List<Box> boxes(Object records, int dimension) {
        Function<String, Object> member =
                name -> Objects.requireNonNull(((Map<?, ?>) records).get(name), "a box lacks " + name);
        Object first = member.apply("lo_i");
        return IntStream.range(0, first instanceof Number ? 1 : Array.getLength(first))
                .mapToObj(box ->
                        Boxes.of(dimension, axis -> (int) entry(member.apply("lo_" + "ijk".charAt(axis)), box), axis ->
                                (int) entry(member.apply("hi_" + "ijk".charAt(axis)), box)))
                .toList();
    }
}
