package org.ghostwright;

/** Where and when a function of the user's is called. It changes after the call, so do not keep it. */
public interface Place {
    /** Returns the axis that the face or the wall is normal to, or -1 for a source. */
    int axis();

    /** Returns a coordinate, or 0 past the dimension. Along a periodic axis it lies in the domain. */
    double coordinate(int along);

    double time();

    default double x() {
        return coordinate(0);
    }

    default double y() {
        return coordinate(1);
    }

    default double z() {
        return coordinate(2);
    }
}
