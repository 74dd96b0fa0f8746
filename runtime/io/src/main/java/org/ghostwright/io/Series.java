package org.ghostwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ghostwright.BadInputException;
import org.ghostwright.Evolution;
import org.ghostwright.Ranks;
import org.ghostwright.io.internal.format.RunFolder;
import org.ghostwright.io.internal.problem.RunSchedule;

/** The folder of one run: plotfiles {@code plt000000} and so on by step, and its last checkpoint. */
public final class Series {
    /** What to do about an earlier run in the folder. */
    public enum Earlier {
        REFUSE,
        /** Its plotfiles and checkpoint are removed when the first new one is written. */
        REPLACE,
        CONTINUE
    }

    private final RunFolder folder;
    private final Earlier earlier;
    private final Ranks ranks;

    private Series(RunFolder folder, Earlier earlier, Ranks ranks) {
        this.folder = folder;
        this.earlier = earlier;
        this.ranks = ranks;
    }

    /**
     * Checks a folder, and changes nothing yet.
     *
     * @throws BadInputException if it is in the way
     */
    public static Series at(Path folder, Earlier earlier) {
        return at(folder, earlier, Ranks.alone());
    }

    /** The same for a run on some ranks. */
    public static Series at(Path folder, Earlier earlier, Ranks ranks) {
        RunFolder run = new RunFolder(folder, earlier == Earlier.REPLACE, ranks);
        if (run.holdsRun() && earlier == Earlier.REFUSE) {
            throw new BadInputException(folder + ": it holds an earlier run; continue it (--restart), "
                    + "replace it (--force), or choose another name");
        }
        return new Series(run, earlier, ranks);
    }

    /** Returns the last checkpoint, if the earlier run is to be continued and got as far as one. */
    public Optional<Checkpoint> lastCheckpoint() {
        return earlier == Earlier.CONTINUE
                ? folder.lastCheckpoint().map(last -> Checkpoint.read(last, ranks))
                : Optional.empty();
    }

    /** Returns the plotfiles, in the order of their steps. */
    public List<Path> plotfiles() {
        return folder.plotfiles();
    }

    /** Adds a plotfile of the present values. */
    public void plot(Evolution evolution) {
        folder.plot(evolution);
    }

    /** Adds a checkpoint, and only then removes the one before it. */
    public void checkpoint(Evolution evolution) {
        folder.checkpoint(evolution);
    }

    /**
     * Steps a run to an end time. It adds plotfiles at the start, at each multiple of an interval and at the end, and
     * checkpoints after each so many steps and at the end. If the run fails, its last checkpoint stays.
     */
    public void run(Evolution evolution, double end, double plotInterval, int checkpointSteps) {
        if (!(plotInterval > 0) || !Double.isFinite(end) || checkpointSteps < 1) {
            throw new BadInputException(
                    "a run needs a finite end, a positive interval and a positive number of steps, but has " + end
                            + ", " + plotInterval + " and " + checkpointSteps);
        }
        new RunSchedule(end, Math.min(plotInterval, Math.max(end, Double.MIN_NORMAL)), checkpointSteps)
                .run(evolution, folder, () -> {});
    }

    RunFolder folder() {
        return folder;
    }

    @Override
    public String toString() {
        return "series in " + folder.path();
    }
}
