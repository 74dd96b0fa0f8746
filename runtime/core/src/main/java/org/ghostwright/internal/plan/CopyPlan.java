package org.ghostwright.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ghostwright.Box;
import org.ghostwright.internal.mesh.Boxes;
import org.ghostwright.internal.mesh.Frame;
import org.ghostwright.internal.mesh.Frames;
import org.ghostwright.internal.mesh.Layout;
import org.ghostwright.internal.run.Machine;
import org.ghostwright.internal.run.Transport;
import org.ghostwright.internal.run.Workers;

/**
 * Copies, or adds, boxes of cells from one set of arrays to another. What goes between two processes travels in one
 * message. The boxes for one target are taken in the order in which they were planned, on any number of threads.
 */
public final class CopyPlan {
    private static final int LARGE_CELLS = 1 << 16;

    /** A copy whose source, if negative, is the complement of an incoming message's position. */
    private record Step(int source, int target, BoxCopy copy) {}

    private record Item(int source, Box from, int target, Box to) {}

    private final Machine machine;
    private final List<Step> packing = new ArrayList<>();
    private final List<Transport.Message> outgoing = new ArrayList<>();
    private final List<Transport.Message> incoming = new ArrayList<>();
    private final Step[][] tasks;
    private final long cells;
    private final Workers.Task task = (index, worker) -> runTask(index);
    private double[][] sources = {};
    private double[][] targets = {};
    private boolean add;

    private CopyPlan(Builder builder, Machine machine) {
        this.machine = machine;
        int rank = machine.transport().rank();
        Map<Integer, Integer> sent = new TreeMap<>();
        Map<Integer, Integer> received = new TreeMap<>();
        for (Item item : builder.items) {
            int from = builder.sources.get(item.source).owner();
            int to = builder.targets.get(item.target).owner();
            if (from != to && (from == rank || to == rank)) {
                (from == rank ? sent : received).merge(from == rank ? to : from, (int) item.to.cells(), Math::addExact);
            }
        }
        Mailbox outbox = new Mailbox(sent, outgoing);
        Mailbox inbox = new Mailbox(received, incoming);
        Map<Integer, List<Step>> byTarget = new TreeMap<>();
        List<List<Step>> groups = new ArrayList<>();
        for (Item item : builder.items) {
            Frame source = builder.sources.get(item.source);
            Frame target = builder.targets.get(item.target);
            if (target.owner() == rank) {
                Step step = source.owner() == rank
                        ? new Step(item.source, item.target, new BoxCopy(source, item.from, target, item.to))
                        : new Step(
                                ~inbox.message(source.owner()),
                                item.target,
                                new BoxCopy(
                                        new Frame(item.to, rank),
                                        item.to,
                                        inbox.reserve(source.owner(), item.to),
                                        target,
                                        item.to,
                                        0));
                if (builder.disjoint) {
                    groups.add(List.of(step));
                } else {
                    byTarget.computeIfAbsent(item.target, key -> new ArrayList<>())
                            .add(step);
                }
            } else if (source.owner() == rank) {
                packing.add(new Step(
                        item.source,
                        outbox.message(target.owner()),
                        new BoxCopy(
                                source,
                                item.from,
                                0,
                                new Frame(item.to, rank),
                                item.to,
                                outbox.reserve(target.owner(), item.to))));
            }
        }
        groups.addAll(byTarget.values());
        tasks = groups.stream().map(group -> group.toArray(Step[]::new)).toArray(Step[][]::new);
        cells = builder.items.stream().mapToLong(item -> item.to.cells()).sum();
    }

    /** Returns the plan that fills the boxes of one layout from those of another, wherever they meet. */
    public static CopyPlan between(Layout from, Frames sources, Layout to, Frames targets, Machine machine) {
        Builder builder = disjoint(sources, targets);
        for (int box = 0; box < to.size(); box++) {
            builder.add(from.overlaps(to.box(box)), box);
        }
        return builder.build(machine);
    }

    /** Starts a plan in which no cell is written twice. */
    public static Builder disjoint(Frames sources, Frames targets) {
        return new Builder(sources, targets, true);
    }

    /** Starts a plan whose target boxes may overlap. */
    public static Builder overlapping(Frames sources, Frames targets) {
        return new Builder(sources, targets, false);
    }

    public void copy(double[][] from, double[][] to) {
        run(from, to, false);
    }

    /** Runs a plan on each level. */
    public static void copy(List<CopyPlan> plans, double[][][] from, double[][][] to) {
        for (int level = 0; level < plans.size(); level++) {
            plans.get(level).copy(from[level], to[level]);
        }
    }

    public void add(double[][] from, double[][] to) {
        run(from, to, true);
    }

    private void run(double[][] from, double[][] to, boolean adding) {
        if (!outgoing.isEmpty() || !incoming.isEmpty()) {
            for (int index = 0; index < packing.size(); index++) {
                Step step = packing.get(index);
                step.copy.run(from[step.source], outgoing.get(step.target).values(), false);
            }
            machine.transport().exchange(outgoing, incoming);
        }
        sources = from;
        targets = to;
        add = adding;
        machine.workers().forEach(tasks.length, cells, task);
    }

    private void runTask(int index) {
        for (Step step : tasks[index]) {
            step.copy.run(
                    step.source < 0 ? incoming.get(~step.source).values() : sources[step.source],
                    targets[step.target],
                    add);
        }
    }

    /** Hands out the places in a list of messages, in the order in which both ends walk the plan. */
    private static final class Mailbox {
        private final List<Integer> peers;
        private final int[] filled;

        Mailbox(Map<Integer, Integer> lengths, List<Transport.Message> messages) {
            lengths.forEach((peer, length) -> messages.add(new Transport.Message(peer, new double[length])));
            peers = List.copyOf(lengths.keySet());
            filled = new int[peers.size()];
        }

        int message(int peer) {
            return Collections.binarySearch(peers, peer);
        }

        int reserve(int peer, Box box) {
            int at = filled[message(peer)];
            filled[message(peer)] += (int) box.cells();
            return at;
        }
    }

    /** Collects the copies of a plan. */
    public static final class Builder {
        private final Frames sources;
        private final Frames targets;
        private final boolean disjoint;
        private final List<Item> items = new ArrayList<>();

        private Builder(Frames sources, Frames targets, boolean disjoint) {
            this.sources = sources;
            this.targets = targets;
            this.disjoint = disjoint;
        }

        /** Adds the copy of each overlap into one target. */
        public void add(List<Layout.Overlap> overlaps, int target) {
            overlaps.forEach(overlap -> add(overlap.box(), overlap.source(), target, overlap.part()));
        }

        public void add(int source, Box from, int target, Box to) {
            if (to.cells() <= LARGE_CELLS) {
                items.add(new Item(source, from, target, to));
                return;
            }
            for (Box tile : Boxes.rowTiles(to, LARGE_CELLS)) {
                items.add(new Item(
                        source,
                        tile.shift(from.lo(0) - to.lo(0), from.lo(1) - to.lo(1), from.lo(2) - to.lo(2)),
                        target,
                        tile));
            }
        }

        public CopyPlan build(Machine machine) {
            return new CopyPlan(this, machine);
        }
    }
}
