package org.ghostwright.generator.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is done for each cell of a row.
 *
 * @param largest a value whose largest magnitude over the row is the loop's result, or null for no result
 */
public record Loop(Kind kind, List<Store> stores, @Nullable Node largest) implements Routine.Body {
    /** How the iterations relate, which decides how they may be put in vectors. */
    public enum Kind {
        /** Stores overwrite, so doing an iteration twice is harmless. */
        OVERWRITE,
        /** Stores add to their elements. */
        ADD,
        /** Stores add, and each iteration reads what the one before it wrote. */
        ADD_IN_ORDER
    }

    /** A value and where it goes. */
    public record Store(Access target, Node value) {}

    public static Loop of(Kind kind, List<Store> stores) {
        return new Loop(kind, stores, null);
    }

    /** Returns the values that leave the loop. */
    public List<Node> results() {
        return Stream.concat(stores.stream().map(Store::value), Stream.ofNullable(largest))
                .toList();
    }

    /** Returns the nodes depth first: each follows its operands, and is used soon after it is computed. */
    public List<Node> schedule() {
        Set<Node> order = new LinkedHashSet<>();
        Deque<Node> pending = new ArrayDeque<>(results());
        while (!pending.isEmpty()) {
            Node node = pending.getFirst();
            Optional<Node> missing = node.operands().stream()
                    .filter(operand -> !order.contains(operand))
                    .findFirst();
            if (missing.isPresent()) {
                pending.addFirst(missing.get());
            } else {
                order.add(pending.removeFirst());
            }
        }
        return List.copyOf(order);
    }

    /** Returns every element that the loop reads or writes. */
    public List<Access> accesses() {
        Stream<Access> loads =
                schedule().stream().filter(Node.Load.class::isInstance).map(node -> ((Node.Load) node).access);
        return Stream.concat(loads, stores.stream().map(Store::target)).toList();
    }

    /** Returns the number of multiplications and divisions. */
    public int multiplications() {
        return count(operation -> operation.operator.isProduct());
    }

    /** Returns the number of additions and subtractions. */
    public int additions() {
        return count(operation -> !operation.operator.isProduct()) + (kind == Kind.OVERWRITE ? 0 : stores.size());
    }

    private int count(Predicate<Node.Operation> counted) {
        return (int) schedule().stream()
                .filter(node -> node instanceof Node.Operation operation && counted.test(operation))
                .count();
    }
}
