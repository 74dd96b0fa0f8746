package org.ghostwright.mpi;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.ghostwright.BadInputException;
import org.ghostwright.Ranks;

/** The start and the end of an MPI job. */
public final class Mpi {
    /** How long a rank that has failed waits to learn whether all have. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private static final int BAD_INPUT = 2;
    private static final int BROKEN = 1;
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private Mpi() {}

    /**
     * Starts MPI, runs a job with all ranks, and ends MPI. A process can do this once.
     *
     * <p>If the job throws on every rank, so does this method. If it throws on some, the others would wait for ever, so
     * the failure is printed on standard error and all processes end: with the status 2 for a {@link BadInputException},
     * and else with 1.
     *
     * @throws BadInputException if there is no MPI library; the message says what to install
     */
    public static void run(Consumer<Ranks> job) {
        if (STARTED.getAndSet(true)) {
            throw new IllegalStateException("MPI can start only once in a process");
        }
        World world = new World(Loader.load());
        try {
            new Launch(System.getenv()).requireSameJob(world.count());
            world.requireThreads();
            job.accept(world);
        } catch (RuntimeException | Error failure) {
            // Later ranks wait longer, so that as a rule only the first that failed speaks.
            if (!world.allHaveFailed(
                    PATIENCE.plus(PATIENCE.multipliedBy(world.rank()).dividedBy(world.count())))) {
                abort(world, failure);
            }
            world.close();
            throw failure;
        }
        world.close();
    }

    private static void abort(World world, Throwable failure) {
        boolean refused = failure instanceof BadInputException;
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        System.err.println("ghostwright: rank " + world.rank() + " of " + world.count() + ": "
                + (refused ? failure.getMessage() : trace));
        world.abort(refused ? BAD_INPUT : BROKEN);
    }
}
