package org.ghostwright.mpi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.internal.exec.Transport;

/** All ranks of the job, as a transport. Every operation is non-blocking, so that a rank which waits can yield its core. */
final class World implements Transport {
    /** MPI_THREAD_SERIALIZED: any thread, but one at a time. */
    private static final int SERIALIZED = 2;

    /** MPI_THREAD_FUNNELED: only the thread that started MPI. */
    private static final int FUNNELED = 1;

    private static final int LONGEST_HOST_NAME = 1024;
    private static final long SPIN_NANOS = 20_000;
    private static final int TAG = 0;

    private final Abi abi;
    private final Thread starter = Thread.currentThread();
    private final int threadLevel;
    private final int rank;
    private final int count;
    private final int cores;
    /** A second communicator, on which only ranks that have failed speak. */
    private final long failures;

    private final Buffer sent = new Buffer();
    private final Buffer received = new Buffer();
    private final Buffer requests = new Buffer();
    private final Buffer done = new Buffer();
    private double[] outbox = {};
    private double[] inbox = {};
    private int pending;
    private int expected;

    World(Abi abi) {
        this.abi = abi;
        int[] answer = new int[1];
        LibMpi.MPI_Init_thread(0, 0, SERIALIZED, answer);
        threadLevel = answer[0];
        LibMpi.MPI_Comm_rank(abi.world(), answer);
        rank = answer[0];
        LibMpi.MPI_Comm_size(abi.world(), answer);
        count = answer[0];
        LibMpi.MPI_Comm_dup(abi.world(), received.reserve(Long.BYTES));
        failures = abi.handleBytes() == Long.BYTES
                ? received.memory().getLong(0)
                : received.memory().getInt(0);
        String place = place();
        cores = Math.max(1, Runtime.getRuntime().availableProcessors() / Collections.frequency(gather(place), place));
    }

    /** Java always runs several threads, which the lowest level forbids. */
    void requireThreads() {
        if (threadLevel < FUNNELED) {
            throw new BadInputException(
                    "this MPI library grants only MPI_THREAD_SINGLE, but Java needs at least MPI_THREAD_FUNNELED; use a build with threads");
        }
    }

    @SuppressWarnings("ReferenceEquality") // Threads compare by identity.
    private void requireAllowedThread() {
        if (threadLevel < SERIALIZED && Thread.currentThread() != starter) {
            throw new IllegalStateException(
                    "this MPI library grants only MPI_THREAD_FUNNELED, so only the thread that called Mpi.run may use the ranks");
        }
    }

    /** Names the host and, on Linux, the cores that this process is bound to. Ranks with one place share its cores. */
    private static String place() {
        byte[] name = new byte[LONGEST_HOST_NAME];
        int[] length = new int[1];
        LibMpi.MPI_Get_processor_name(name, length);
        String host = new String(name, 0, length[0], StandardCharsets.UTF_8);
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
            return host
                    + status.filter(line -> line.startsWith("Cpus_allowed_list"))
                            .findFirst()
                            .orElse("");
        } catch (IOException notLinux) {
            return host;
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int cores() {
        return cores;
    }

    @Override
    public double[] outbox(int length) {
        outbox = outbox.length < length ? new double[length] : outbox;
        return outbox;
    }

    @Override
    public void post(List<Message> outgoing, List<Message> incoming) {
        requireAllowedThread();
        expected = length(incoming);
        pending = incoming.size() + outgoing.size();
        long request = requests.reserve((long) pending * abi.handleBytes());
        long into = received.reserve((long) expected * Double.BYTES);
        for (int index = 0; index < incoming.size(); index++, request += abi.handleBytes()) {
            Message message = incoming.get(index);
            LibMpi.MPI_Irecv(
                    into + (long) message.start() * Double.BYTES,
                    message.length(),
                    abi.doubles(),
                    message.peer(),
                    TAG,
                    abi.world(),
                    request);
        }
        long from = sent.reserve((long) length(outgoing) * Double.BYTES);
        sent.memory().write(0, outbox, 0, length(outgoing));
        for (int index = 0; index < outgoing.size(); index++, request += abi.handleBytes()) {
            Message message = outgoing.get(index);
            LibMpi.MPI_Isend(
                    from + (long) message.start() * Double.BYTES,
                    message.length(),
                    abi.doubles(),
                    message.peer(),
                    TAG,
                    abi.world(),
                    request);
        }
    }

    private static int length(List<Message> messages) {
        return messages.isEmpty()
                ? 0
                : messages.get(messages.size() - 1).start()
                        + messages.get(messages.size() - 1).length();
    }

    @Override
    public double[] await() {
        complete(pending, Long.MAX_VALUE);
        inbox = inbox.length < expected ? new double[expected] : inbox;
        received.memory().read(0, inbox, 0, expected);
        return inbox;
    }

    /** MPI's maximum of doubles may drop a NaN, so their bits are compared, as integers in the same order. */
    @Override
    public double max(double own) {
        sent.memory().setLong(0, ordered(Double.doubleToLongBits(own)));
        reduce(1, abi.longs(), abi.max());
        return Double.longBitsToDouble(ordered(received.memory().getLong(0)));
    }

    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    @Override
    public void sum(double[] values) {
        sent.reserve((long) values.length * Double.BYTES);
        sent.memory().write(0, values, 0, values.length);
        reduce(values.length, abi.doubles(), abi.sum());
        received.memory().read(0, values, 0, values.length);
    }

    private void reduce(int length, long type, long operation) {
        long bytes = (long) length * Long.BYTES;
        LibMpi.MPI_Iallreduce(
                sent.reserve(bytes), received.reserve(bytes), length, type, operation, abi.world(), oneRequest());
        complete(1, Long.MAX_VALUE);
    }

    @Override
    public List<byte[]> gather(byte[] own) {
        double[] lengths = new double[count];
        lengths[rank] = own.length;
        sum(lengths);
        // The counts, then the starts, and then this rank's bytes.
        int[] table = new int[2 * count];
        int total = 0;
        for (int peer = 0; peer < count; peer++) {
            table[peer] = (int) lengths[peer];
            table[count + peer] = total;
            total = Math.addExact(total, table[peer]);
        }
        long column = (long) count * Integer.BYTES;
        long from = sent.reserve(2 * column + own.length);
        sent.memory().write(0, table, 0, table.length);
        sent.memory().write(2 * column, own, 0, own.length);
        LibMpi.MPI_Iallgatherv(
                from + 2 * column,
                own.length,
                abi.bytes(),
                received.reserve(total),
                from,
                from + column,
                abi.bytes(),
                abi.world(),
                oneRequest());
        complete(1, Long.MAX_VALUE);
        return IntStream.range(0, count)
                .mapToObj(peer -> received.memory().getByteArray(table[count + peer], table[peer]))
                .toList();
    }

    /** Says that this rank has failed, and returns whether all others say so in time. */
    boolean allHaveFailed(Duration patience) {
        LibMpi.MPI_Ibarrier(failures, oneRequest());
        return complete(1, patience.toNanos());
    }

    private long oneRequest() {
        requireAllowedThread();
        return requests.reserve(abi.handleBytes());
    }

    /** Waits for the first few requests, and returns false if the time runs out. */
    @SuppressWarnings("ThreadPriorityCheck") // Sleeping would add far more than a message takes.
    private boolean complete(int wanted, long nanos) {
        for (long start = System.nanoTime(); ; ) {
            LibMpi.MPI_Testall(wanted, oneRequest(), done.reserve(Integer.BYTES), abi.noStatuses());
            if (done.memory().getInt(0) != 0) {
                return true;
            }
            long waited = System.nanoTime() - start;
            if (waited > nanos) {
                return false;
            }
            if (waited > SPIN_NANOS) {
                Thread.yield();
            }
        }
    }

    void abort(int status) {
        LibMpi.MPI_Abort(abi.world(), status);
    }

    void close() {
        LibMpi.MPI_Finalize();
    }
}
