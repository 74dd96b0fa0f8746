package org.ghostwright.generator.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node.Operator;

/** Prints one loop over {@code count} cells in Java, with scalars or with the Vector API. */
final class JavaLoops {
    static final ClassName DOUBLE_VECTOR = ClassName.get("jdk.incubator.vector", "DoubleVector");
    private static final ClassName OPERATORS = ClassName.get("jdk.incubator.vector", "VectorOperators");

    static final Syntax SCALARS = new Syntax() {
        @Override
        public String declare(String name, String value) {
            return "double " + name + " = " + value;
        }

        @Override
        public String keepLargest(String value) {
            // Magnitudes are in the order of their bits, with NaN last, and integers compare several times faster.
            return "largestBits = Math.max(largestBits, Double.doubleToRawLongBits(" + value + ") & Long.MAX_VALUE)";
        }
    };

    private JavaLoops() {}

    /** Leaves a loop's result, if it has one, in the variable {@code largest}. */
    static CodeBlock scalar(Loop loop) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (loop.largest() != null) {
            code.addStatement("long largestBits = 0");
        }
        code.beginControlFlow("for (int i = 0; i < count; i++)");
        body(code, loop, SCALARS);
        if (loop.largest() != null) {
            code.addStatement("double largest = Double.longBitsToDouble(largestBits)");
        }
        return code.build();
    }

    /** The same over the first {@code bound} cells, which must be whole vectors. */
    static CodeBlock vector(Loop loop, String bound) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (loop.largest() != null) {
            code.addStatement("var largestLanes = $T.zero(SPECIES)", DOUBLE_VECTOR);
        }
        code.beginControlFlow("for (int i = 0; i < $L; i += LANES)", bound);
        body(code, loop, new Vectors());
        if (loop.largest() != null) {
            code.addStatement("double largest = largestLanes.reduceLanes($T.MAX)", OPERATORS);
        }
        return code.build();
    }

    private static void body(CodeBlock.Builder code, Loop loop, Syntax syntax) {
        new LoopPrinter(loop, syntax).statements().forEach(statement -> code.add("$L;\n", statement));
        code.endControlFlow();
    }

    private static final class Vectors implements Syntax {
        @Override
        public String declare(String name, String value) {
            return "var " + name + " = " + value;
        }

        @Override
        public String element(Access access) {
            return "fromArray(SPECIES, " + access.array() + ", " + access.index() + ")";
        }

        @Override
        public String store(Access target, String value, boolean add) {
            String total = add ? element(target) + ".add(" + value + ")" : value;
            return total + ".intoArray(" + target.array() + ", " + target.index() + ")";
        }

        @Override
        public String operate(Operator operator, String left, String right) {
            return left
                    + switch (operator) {
                        case ADD -> ".add(";
                        case SUBTRACT -> ".sub(";
                        case MULTIPLY -> ".mul(";
                        case DIVIDE -> ".div(";
                    }
                    + right + ")";
        }

        @Override
        public String group(String expression) {
            return expression;
        }

        @Override
        public String keepLargest(String value) {
            return "largestLanes = largestLanes.max(" + value + ".abs())";
        }
    }
}
