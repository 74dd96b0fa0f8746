package org.ghostwright.generator.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ghostwright.generator.internal.graph.Node.Operation;

/** Decides where a loop's operations are cut, so that HotSpot compiles each part well. */
final class Partition {
    /**
     * The most that a method on vectors may weigh, where an operation weighs 1. The first compiler inlines loads and
     * stores deeply, and when it adds profiling it runs out of registers at about 650 (measured on JDK 17). If it has
     * compiled the method without profiling before, the method then never reaches the second compiler, and stays a
     * hundred times slower.
     */
    private static final int WEIGHT_LIMIT = 620;

    private static final int LOAD_WEIGHT = 8;
    private static final int STORE_WEIGHT = 6;

    private final List<Operation> operations;
    private final Map<Node, Integer> lastUse = new HashMap<>();
    private final int budget;
    private final boolean forVectors;

    Partition(List<Node> schedule, List<Node> results, int budget, boolean forVectors) {
        this.operations = schedule.stream()
                .filter(Operation.class::isInstance)
                .map(Operation.class::cast)
                .toList();
        this.budget = budget;
        this.forVectors = forVectors;
        for (int at = 0; at < operations.size(); at++) {
            for (Node operand : operations.get(at).operands()) {
                lastUse.put(operand, at);
            }
        }
        results.forEach(result -> lastUse.put(result, operations.size()));
    }

    /** Returns the operations in order, in parts that each fit one method. */
    List<List<Operation>> parts() {
        List<List<Operation>> parts = new ArrayList<>();
        int from = 0;
        while (from < operations.size()) {
            int to = endOfPart(from);
            parts.add(operations.subList(from, to));
            from = to;
        }
        return parts;
    }

    /** Returns whether a value is still needed once the first {@code done} operations have run. */
    boolean isNeededAfter(int done, Node value) {
        return lastUse.getOrDefault(value, -1) >= done;
    }

    static boolean fitsWhole(Loop loop, int budget, boolean forVectors) {
        List<Node> nodes = loop.schedule();
        int stores = loop.stores().size();
        int loads = (int) nodes.stream().filter(Node.Load.class::isInstance).count();
        int added = loop.kind() == Loop.Kind.OVERWRITE ? 0 : stores;
        return nodes.size() + stores <= budget
                && (!forVectors || isLightEnough(nodes.size() - loads + added, loads + added, stores));
    }

    private static boolean isLightEnough(int operations, int loads, int stores) {
        return operations + LOAD_WEIGHT * loads + STORE_WEIGHT * stores <= WEIGHT_LIMIT;
    }

    /** Takes the longest part that fits. A shorter one may not, since more of its values are still needed. */
    private int endOfPart(int from) {
        Set<Node> loaded = new HashSet<>();
        Set<Node> live = new HashSet<>();
        int end = from + 1;
        for (int at = from; at < operations.size() && at - from + loaded.size() < budget; at++) {
            Operation operation = operations.get(at);
            for (Node operand : operation.operands()) {
                if (!operand.uniform() && !live.contains(operand)) {
                    loaded.add(operand);
                }
            }
            for (Node operand : operation.operands()) {
                if (!isNeededAfter(at + 1, operand)) {
                    live.remove(operand);
                }
            }
            live.add(operation);
            if (!forVectors || isLightEnough(at + 1 - from, loaded.size(), live.size())) {
                end = at + 1;
            }
        }
        return end;
    }
}
