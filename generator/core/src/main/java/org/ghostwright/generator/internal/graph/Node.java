package org.ghostwright.generator.internal.graph;

import java.math.BigInteger;
import java.util.List;

/** A value in a kernel. Nodes are shared, and compare by identity. */
public abstract sealed class Node {
    /** The arithmetic of kernels. Fused multiply-add is left out, so that every machine gives the same bits. */
    public enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE;

        public boolean isProduct() {
            return this == MULTIPLY || this == DIVIDE;
        }
    }

    /** Returns the nodes that this one is computed from. */
    public List<Node> operands() {
        return List.of();
    }

    /** Returns whether the value is the same in every iteration. */
    public boolean uniform() {
        return false;
    }

    /** An array element. */
    public static final class Load extends Node {
        public final Access access;

        Load(Access access) {
            this.access = access;
        }
    }

    /** A fraction in lowest terms. It stays exact until it is printed. */
    public static final class Constant extends Node {
        public final BigInteger numerator;
        public final BigInteger denominator;

        Constant(BigInteger numerator, BigInteger denominator) {
            this.numerator = numerator;
            this.denominator = denominator;
        }

        @Override
        public boolean uniform() {
            return true;
        }
    }

    /** A real parameter of the kernel. */
    public static final class Argument extends Node {
        public final String name;

        Argument(String name) {
            this.name = name;
        }

        @Override
        public boolean uniform() {
            return true;
        }
    }

    /** An operation whose left operand is never uniform, as the Vector API requires of a receiver. */
    public static final class Operation extends Node {
        public final Operator operator;
        public final Node left;
        public final Node right;

        Operation(Operator operator, Node left, Node right) {
            if (left.uniform()) {
                throw new IllegalArgumentException("the left operand must vary along the row");
            }
            this.operator = operator;
            this.left = left;
            this.right = right;
        }

        @Override
        public List<Node> operands() {
            return List.of(left, right);
        }
    }
}
