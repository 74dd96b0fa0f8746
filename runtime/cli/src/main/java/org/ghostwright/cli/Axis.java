package org.ghostwright.cli;

/** An axis as the command line spells it. */
enum Axis {
    X(0),
    Y(1),
    Z(2);

    final int number;

    Axis(int number) {
        this.number = number;
    }
}
