package org.ghostwright.generator.internal.family;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.family.NewtonAxis.Term;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Graph;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;
import org.ghostwright.generator.internal.graph.Prolongator;

/** Builds the operations of a {@link NewtonStencil}, each once. */
final class NewtonExpansion {
    private final Graph graph = new Graph();
    private final Map<List<List<?>>, Node> expansions = new HashMap<>();
    private final Map<List<List<?>>, Node> differences = new HashMap<>();
    private final NewtonStencil stencil;
    private final Tap.Operand coarse;

    NewtonExpansion(NewtonStencil stencil, Tap.Operand coarse) {
        this.stencil = stencil;
        this.coarse = coarse;
    }

    Node child(List<Integer> child) {
        return expand(List.of(), child);
    }

    /** Returns the expansion to a child that is chosen when it runs, so that GPU threads of all children take one path. */
    Prolongator.Child anyChild() {
        SortedMap<String, Prolongator.Factor> factors = new TreeMap<>();
        Node value = expandToAny(List.of(), factors);
        return new Prolongator.Child(
                Loop.of(Loop.Kind.OVERWRITE, List.of(new Loop.Store(Access.row("child", ""), value))), factors);
    }

    private Node expandToAny(List<Term> chosen, Map<String, Prolongator.Factor> factors) {
        int axis = chosen.size();
        if (axis == stencil.axes().size()) {
            return difference(chosen, List.of());
        }
        NewtonAxis along = stencil.axes().get(axis);
        int budget = stencil.total() - chosen.stream().mapToInt(Term::order).sum();
        Node correction = null;
        for (int number = 1; number < along.terms.size(); number++) {
            int column = number;
            List<Node.Constant> values = IntStream.range(
                            0, along.data == AxisData.NODES ? along.children() - 1 : along.children())
                    .mapToObj(child -> graph.constant(along.factors.get(child, column)))
                    .toList();
            if (along.terms.get(number).order() <= budget
                    && values.stream().anyMatch(value -> value.numerator.signum() != 0)) {
                String name = "xyz".charAt(axis) + String.valueOf(number);
                factors.put(name, new Prolongator.Factor(axis, values));
                Node term = graph.multiply(
                        expandToAny(with(chosen, along.terms.get(number)), factors), graph.argument(name));
                correction = correction == null ? term : graph.add(correction, term);
            }
        }
        Node first = expandToAny(with(chosen, along.terms.get(0)), factors);
        return correction == null ? first : graph.add(first, correction);
    }

    /** Returns the product of some terms along the first axes, expanded to a child along the others. */
    private Node expand(List<Term> chosen, List<Integer> child) {
        int axis = chosen.size();
        if (axis == child.size()) {
            return difference(chosen, List.of());
        }
        List<List<?>> key = List.of(chosen, child.subList(axis, child.size()));
        Node node = expansions.get(key);
        if (node == null) {
            NewtonAxis along = stencil.axes().get(axis);
            int budget = stencil.total() - chosen.stream().mapToInt(Term::order).sum();
            // The last fine node is the next cell's first, and must get the same bits from both.
            boolean shared = along.data == AxisData.NODES && child.get(axis) == along.children() - 1;
            List<Node> terms = (shared ? Stream.of(new Term(0, 0, 1, false)) : along.terms.stream())
                    .filter(term -> term.order() <= budget)
                    .map(term -> expand(with(chosen, term), child))
                    .toList();
            node = graph.corrected(along.factors, child.get(axis), terms);
            expansions.put(key, node);
        }
        return node;
    }

    /** Returns the product of some terms along the first axes, at some offsets along the others. */
    private Node difference(List<Term> terms, List<Integer> offsets) {
        if (terms.isEmpty()) {
            return graph.load(coarse.access(offsets));
        }
        List<Term> others = terms.subList(0, terms.size() - 1);
        Term last = terms.get(terms.size() - 1);
        if (last.differences() == 0) {
            return difference(
                    others,
                    Stream.concat(Stream.of(last.lowest()), offsets.stream()).toList());
        }
        Node node = differences.get(List.of(terms, offsets));
        if (node == null) {
            // In the sum of two differences side by side, the value between them cancels.
            Term high = new Term(0, last.differences() - 1, last.lowest() + (last.paired() ? 2 : 1), false);
            Term low = new Term(0, last.differences() - 1, last.lowest(), false);
            node = graph.subtract(difference(with(others, high), offsets), difference(with(others, low), offsets));
            differences.put(List.of(terms, offsets), node);
        }
        return node;
    }

    private static List<Term> with(List<Term> terms, Term next) {
        return Stream.concat(terms.stream(), Stream.of(next)).toList();
    }
}
