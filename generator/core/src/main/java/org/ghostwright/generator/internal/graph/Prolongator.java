package org.ghostwright.generator.internal.graph;

import java.util.List;
import java.util.SortedMap;

/**
 * One interpolation, in the forms that C and Fortran codes call besides its rows.
 *
 * @param values "average" or "point"
 * @param nodal for each axis, 1 if the data are at its nodes
 * @param rows the kernels that fill a box, under the decimal digits of their degree and their three anchors; or none
 * @param needs the sets that hold those kernels, and the centred one
 * @param centred the name of the kernel of the child's stencil
 */
public record Prolongator(
        String name,
        String description,
        String values,
        int degree,
        boolean symmetric,
        List<Integer> ratio,
        List<Integer> nodal,
        SortedMap<Integer, Row> rows,
        List<KernelSet> needs,
        String centred,
        Child child) {
    /** A row kernel, by its name in a language without classes. */
    public record Row(String function, boolean mayBeMirroredAlongX) {}

    /** The value of any one child, as a loop of one store. Its factors are arguments that depend on the child. */
    public record Child(Loop loop, SortedMap<String, Factor> factors) {}

    /** A value for each child along an axis. */
    public record Factor(int axis, List<Node.Constant> values) {}

    public int ratio(int axis) {
        return axis < ratio.size() ? ratio.get(axis) : 1;
    }

    public int nodal(int axis) {
        return axis < nodal.size() ? nodal.get(axis) : 0;
    }
}
