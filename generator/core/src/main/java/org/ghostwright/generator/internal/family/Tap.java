package org.ghostwright.generator.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Routine;

/**
 * One value that a table of weights reads or writes.
 *
 * @param offset its place in the array, in cells
 * @param meaning what it measures of the field
 */
public record Tap(Operand operand, List<Integer> offset, Functional meaning) {
    /** An array, and how far its index moves from one application of the weights to the next. */
    public record Operand(String name, int step) {
        Tap at(List<Integer> offset, Functional meaning) {
            return new Tap(this, offset, meaning);
        }

        String stride(int axis) {
            return name + "XYZWVU".charAt(axis);
        }

        Access access(List<Integer> offset) {
            Access access = Access.row(name, name + "At").withStep(step);
            for (int axis = 0; axis < offset.size(); axis++) {
                access = access.moved(offset.get(axis), stride(axis));
            }
            return access;
        }

        List<Routine.Parameter> parameters(Routine.Type type, int dimension) {
            List<Routine.Parameter> all = new ArrayList<>();
            all.add(new Routine.Parameter(type, name));
            all.add(new Routine.Parameter(Routine.Type.INTEGER, name + "At"));
            IntStream.range(0, dimension)
                    .forEach(axis -> all.add(new Routine.Parameter(Routine.Type.INTEGER, stride(axis))));
            return all;
        }
    }

    Access access() {
        return operand.access(offset);
    }
}
