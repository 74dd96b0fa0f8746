package org.ghostwright.io.internal.problem;

import org.ghostwright.Evolution;
import org.ghostwright.io.internal.format.RunFolder;

/** When a run in time ends, and when it writes plotfiles and checkpoints. */
public record RunSchedule(double end, double plotInterval, int checkpointSteps) {
    public void run(Evolution evolution, RunFolder folder, Runnable listener) {
        if (evolution.clock().steps() == 0) {
            folder.plot(evolution);
        }
        while (evolution.clock().time() < end) {
            double target = nextPlot(evolution.clock().time());
            evolution.stepTowards(target);
            // The plotfile comes first, so that a run that restarts has missed none.
            if (evolution.clock().time() == target) {
                folder.plot(evolution);
            }
            if (evolution.clock().steps() % checkpointSteps == 0
                    || evolution.clock().time() == end) {
                folder.checkpoint(evolution);
            }
            listener.run();
        }
    }

    private double nextPlot(double time) {
        long number = (long) Math.floor(time / plotInterval);
        while (number * plotInterval <= time) {
            number++;
        }
        return number * plotInterval > end - 1e-9 * plotInterval ? end : number * plotInterval;
    }
}
