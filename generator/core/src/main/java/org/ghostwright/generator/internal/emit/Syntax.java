package org.ghostwright.generator.internal.emit;

import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Node.Operator;

/** How a language spells the statements of a loop body. The defaults are those of scalar Java and C. */
interface Syntax {
    String declare(String name, String value);

    default String element(Access access) {
        return access.array() + "[" + access.index() + "]";
    }

    default String store(Access target, String value, boolean add) {
        return element(target) + (add ? " += " : " = ") + value;
    }

    default Precision precision() {
        return Precision.DOUBLE;
    }

    /** Makes a real literal of decimal digits with a point. */
    default String real(String digits) {
        return digits;
    }

    default String operate(Operator operator, String left, String right) {
        return left
                + switch (operator) {
                    case ADD -> " + ";
                    case SUBTRACT -> " - ";
                    case MULTIPLY -> " * ";
                    case DIVIDE -> " / ";
                }
                + right;
    }

    /** Protects an operand from the operator around it. */
    default String group(String expression) {
        return "(" + expression + ")";
    }

    /** Returns the statement that raises the variable {@code largest} to a value's magnitude. */
    String keepLargest(String value);
}
