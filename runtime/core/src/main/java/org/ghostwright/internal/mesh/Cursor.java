package org.ghostwright.internal.mesh;

import org.ghostwright.Box;
import org.ghostwright.Level;
import org.ghostwright.Place;

/** A place that one thread moves over a level. It finds a coordinate only when asked, and notes what was asked. */
public final class Cursor implements Place {
    private final Level level;
    private final int[] cell = new int[3];
    private final double[] offsets = new double[3];
    private int axis;
    private double time;
    private boolean placeRead;
    private boolean timeRead;

    public Cursor(Level level, int axis, double time) {
        this.level = level;
        this.axis = axis;
        this.time = time;
    }

    public void moveTo(int i, int j, int k) {
        cell[0] = i;
        cell[1] = j;
        cell[2] = k;
        placeRead = false;
        timeRead = false;
    }

    /** Sets how far from each cell's centre the place is along an axis, in cells. */
    public void offset(int along, double cells) {
        offsets[along] = cells;
    }

    public void turnTo(int normal) {
        axis = normal;
    }

    public void setTime(double other) {
        time = other;
    }

    /** Returns whether a coordinate was read since the last move. */
    public boolean placeRead() {
        return placeRead;
    }

    public boolean timeRead() {
        return timeRead;
    }

    @Override
    public int axis() {
        return axis;
    }

    @Override
    public double coordinate(int along) {
        placeRead = true;
        Box space = level.indexSpace();
        int index = cell[along];
        if ((index < space.lo(along) || index > space.hi(along))
                && level.domain().isPeriodic(along)) {
            index = space.lo(along) + Math.floorMod(index - space.lo(along), space.size(along));
        }
        return level.centre(along, index + offsets[along]);
    }

    @Override
    public double time() {
        timeRead = true;
        return time;
    }
}
