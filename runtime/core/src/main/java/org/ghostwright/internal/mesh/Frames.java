package org.ghostwright.internal.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ghostwright.Box;
import org.ghostwright.internal.ranks.Owner;

/** The frames of a set of arrays. The arrays themselves travel as a {@code double[][]} in the same order. */
public final class Frames {
    private final List<Frame> frames = new ArrayList<>();

    /** Returns a frame for each box of a layout, with ghost cells on every side. */
    public static Frames around(Layout layout, int ghosts) {
        return of(layout, (box, owner) -> new Frame(box.grow(ghosts), owner));
    }

    /** Returns the frames that a function makes of each box and its owner. */
    public static Frames of(Layout layout, BiFunction<Box, Owner, Frame> frame) {
        Frames all = new Frames();
        for (int box = 0; box < layout.size(); box++) {
            all.frames.add(frame.apply(layout.box(box), layout.owner(box)));
        }
        return all;
    }

    /** Adds a frame, and returns its position. */
    public int add(Box box, Owner owner) {
        frames.add(new Frame(box, owner));
        return frames.size() - 1;
    }

    public Frame get(int index) {
        return frames.get(index);
    }

    public int size() {
        return frames.size();
    }

    public double[][] allocate() {
        return frames.stream().map(Frame::allocate).toArray(double[][]::new);
    }
}
