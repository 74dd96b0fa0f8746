package org.ghostwright.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Threads that share the tasks of a loop with its caller.
 *
 * <p>A multigrid cycle has hundreds of loops of a few microseconds each. So, unlike the JDK's pools, this one allocates
 * nothing per loop, and its threads spin for a moment before they sleep. The caller waits only for tasks that have
 * begun, so a thread that the system has set aside delays nothing.
 */
public final class Workers {
    /** Loops over fewer cells take less time than it takes to share them. */
    private static final long LEAST_SHARED_CELLS = 8192;

    private static final long SPIN_NANOS = 200_000;
    private static final int CLAIMS_PER_THREAD = 16;

    /** One iteration of a loop. */
    @FunctionalInterface
    public interface Task {
        /** Runs on the thread numbered {@code worker}, which is less than {@link #count()}. */
        void run(int index, int worker);
    }

    private final int count;
    private final List<Thread> helpers = new ArrayList<>();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private volatile boolean closed;

    // Written before unclaimed is set, and read only after a claim.
    private Task task = (index, worker) -> {};
    private int tasks;
    private int tasksPerClaim;

    public Workers(int count) {
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** Returns a scratch array for each worker. */
    public double[][] scratch(int length) {
        // The margin keeps two workers' arrays off one cache line.
        return new double[count][length + 16];
    }

    /** Runs the tasks numbered below {@code total}, which touch about {@code cells} cells in all. */
    public void forEach(int total, long cells, Task each) {
        if (count == 1 || total < 2 || cells < LEAST_SHARED_CELLS) {
            for (int index = 0; index < total; index++) {
                each.run(index, 0);
            }
        } else {
            share(total, each);
        }
    }

    private synchronized void share(int total, Task each) {
        while (helpers.size() < count - 1 && !closed) {
            int worker = helpers.size() + 1;
            Thread helper = new Thread(() -> serve(worker), "ghostwright-" + worker);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        task = each;
        tasks = total;
        tasksPerClaim = Math.max(1, total / (CLAIMS_PER_THREAD * count));
        int claims = (total + tasksPerClaim - 1) / tasksPerClaim;
        unfinished.set(claims);
        unclaimed.set(claims);
        for (int helper = 0; helper < helpers.size(); helper++) {
            LockSupport.unpark(helpers.get(helper));
        }
        work(0);
        for (long start = System.nanoTime(); unfinished.get() > 0; ) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(SPIN_NANOS / 10);
            }
        }
        task = (index, worker) -> {};
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void serve(int worker) {
        long idleSince = System.nanoTime();
        while (!closed) {
            if (unclaimed.get() > 0) {
                work(worker);
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
    }

    private void work(int worker) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                int first = ((tasks - 1) / tasksPerClaim + 1 - left) * tasksPerClaim;
                try {
                    for (int index = first; index < Math.min(tasks, first + tasksPerClaim); index++) {
                        task.run(index, worker);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                } finally {
                    unfinished.decrementAndGet();
                }
            }
        }
    }

    public synchronized void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}
