package org.ghostwright;

/** What the numbers in a field mean. */
public enum Values {
    /** The average over each cell. */
    AVERAGE,
    /** The value at each cell's centre. */
    POINT
}
