package org.ghostwright.generator.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.ghostwright.generator.internal.graph.Loop.Kind;
import org.ghostwright.generator.internal.graph.Loop.Store;

/**
 * A loop cut into stages that each fit one compiled method. The stages run in turn on a block of iterations, and hand
 * values on through rows of a scratch array. No operation changes, so neither does any result.
 *
 * @param stages empty if the loop needs no cutting
 * @param scratchLength the scratch elements used
 */
public record Staging(List<Stage> stages, int scratchLength) {
    /** Iterations in a block: a multiple of every vector length, and few enough to keep the scratch rows in cache. */
    public static final int BLOCK = 32;

    public static final String SCRATCH = "scratch";

    /**
     * One stage.
     *
     * @param contiguous whether it only touches rows of step 1, so that it can run on vectors
     */
    public record Stage(Loop loop, boolean contiguous) {}

    /**
     * Cuts a loop.
     *
     * @param budget the most loads, operations and stores in a stage
     * @param forVectors whether strided rows must be copied by stages of their own
     */
    public static Staging of(Loop loop, int budget, boolean forVectors) {
        boolean contiguous = loop.accesses().stream().allMatch(access -> access.step() == 1);
        if (Partition.fitsWhole(loop, budget, forVectors) && (contiguous || !forVectors)) {
            return new Staging(List.of(), 0);
        }
        if (loop.largest() != null || (loop.kind() != Kind.OVERWRITE && loop.kind() != Kind.ADD)) {
            throw new IllegalArgumentException("a loop with a result or an order cannot be cut into stages");
        }
        return new Cutter(loop, budget, forVectors).cut();
    }

    private static final class Cutter {
        private final Loop loop;
        private final int budget;
        private final boolean forVectors;
        private final List<Stage> stages = new ArrayList<>();
        private final Map<Node, Access> spilled = new HashMap<>();
        private final Deque<Access> freeRows = new ArrayDeque<>();
        private int rows;

        Cutter(Loop loop, int budget, boolean forVectors) {
            this.loop = loop;
            this.budget = budget;
            this.forVectors = forVectors;
        }

        Staging cut() {
            List<Node> schedule = loop.schedule();
            gather(schedule);
            Partition partition = new Partition(schedule, loop.results(), budget, forVectors);
            int done = 0;
            for (List<Node.Operation> part : partition.parts()) {
                done += part.size();
                int end = done;
                compute(part, value -> partition.isNeededAfter(end, value));
            }
            scatter();
            return new Staging(stages, rows * BLOCK);
        }

        private void gather(List<Node> schedule) {
            List<Store> copies = new ArrayList<>();
            for (Node node : schedule) {
                if (forVectors && node instanceof Node.Load load && load.access.step() != 1) {
                    copies.add(new Store(spill(node), node));
                }
            }
            addCopies(Kind.OVERWRITE, copies);
        }

        private void compute(List<Node.Operation> part, Predicate<Node> needed) {
            Graph graph = new Graph();
            Map<Node, Node> copies = new HashMap<>();
            for (Node.Operation operation : part) {
                Node left = copies.getOrDefault(operation.left, read(graph, operation.left));
                Node right = copies.getOrDefault(operation.right, read(graph, operation.right));
                copies.put(operation, graph.apply(operation.operator, left, right));
            }
            List<Store> stores = new ArrayList<>();
            for (Node.Operation operation : part) {
                if (needed.test(operation)) {
                    stores.add(new Store(spill(operation), Objects.requireNonNull(copies.get(operation))));
                }
            }
            if (!stores.isEmpty()) {
                stages.add(new Stage(Loop.of(Kind.OVERWRITE, stores), forVectors));
            }
            // Rows are freed only now, because a stage may store before its last load.
            for (Node.Operation operation : part) {
                for (Node operand : operation.operands()) {
                    if (!needed.test(operand) && spilled.containsKey(operand)) {
                        freeRows.addFirst(spilled.remove(operand));
                    }
                }
            }
        }

        private void scatter() {
            Graph graph = new Graph();
            addCopies(
                    loop.kind(),
                    loop.stores().stream()
                            .map(store -> new Store(store.target(), read(graph, store.value())))
                            .toList());
        }

        private void addCopies(Kind kind, List<Store> copies) {
            int most = budget / 4;
            for (int from = 0; from < copies.size(); from += most) {
                stages.add(new Stage(Loop.of(kind, copies.subList(from, Math.min(copies.size(), from + most))), false));
            }
        }

        private Node read(Graph graph, Node node) {
            Access row = spilled.get(node);
            return row == null ? node : graph.load(row);
        }

        private Access spill(Node node) {
            Access row = freeRows.isEmpty() ? Access.row(SCRATCH, "").shifted(BLOCK * rows++) : freeRows.removeFirst();
            spilled.put(node, row);
            return row;
        }
    }
}
