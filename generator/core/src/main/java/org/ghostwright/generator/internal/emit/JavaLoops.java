package org.ghostwright.generator.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Loop.Kind;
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
            return "largest = Math.max(largest, Math.abs(" + value + "))";
        }
    };

    private JavaLoops() {}

    /** Leaves a loop's result, if it has one, in the variable {@code largest}. */
    static CodeBlock scalar(Loop loop) {
        CodeBlock.Builder code = CodeBlock.builder();
        if (loop.largest() != null) {
            code.addStatement("double largest = 0");
        }
        code.beginControlFlow(
                loop.kind() == Kind.ADD_ALTERNATE
                        ? "for (int i = first; i < count; i += 2)"
                        : "for (int i = 0; i < count; i++)");
        return body(code, loop, SCALARS).build();
    }

    /** The same over the first {@code bound} cells, which must be whole vectors. */
    static CodeBlock vector(Loop loop, String bound) {
        CodeBlock.Builder code = CodeBlock.builder();
        boolean alternate = loop.kind() == Kind.ADD_ALTERNATE;
        Access row = loop.stores().get(0).target();
        if (loop.largest() != null) {
            code.addStatement("var largestLanes = $T.zero(SPECIES)", DOUBLE_VECTOR);
        }
        if (alternate) {
            code.addStatement("var colour = fromArray(SPECIES, ALTERNATING, first)")
                    .add(
                            "// Each store waits for the next vector's loads, which would stall on it where they overlap.\n")
                    .addStatement("int pendingAt = $L", row.base())
                    .addStatement("var pending = fromArray(SPECIES, $L, pendingAt)", row.array());
        }
        code.beginControlFlow("for (int i = 0; i < $L; i += LANES)", bound);
        if (alternate) {
            new LoopPrinter(loop, new Vectors(true))
                    .statements()
                    .forEach(statement -> code.addStatement("$L", statement));
            return code.addStatement("pending.intoArray($L, pendingAt)", row.array())
                    .addStatement("pending = updated")
                    .addStatement("pendingAt = $L", row.index())
                    .endControlFlow()
                    .addStatement("pending.intoArray($L, pendingAt)", row.array())
                    .build();
        }
        body(code, loop, new Vectors(false));
        if (loop.largest() != null) {
            code.addStatement("double largest = largestLanes.reduceLanes($T.MAX)", OPERATORS);
        }
        return code.build();
    }

    private static CodeBlock.Builder body(CodeBlock.Builder code, Loop loop, Syntax syntax) {
        new LoopPrinter(loop, syntax).statements().forEach(statement -> code.add("$L;\n", statement));
        return code.endControlFlow();
    }

    /**
     * The Vector API's syntax.
     *
     * @param alternate whether to clear every second lane of a store; by a product, because masks are slow on AVX2
     */
    private record Vectors(boolean alternate) implements Syntax {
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
            if (alternate) {
                return declare("updated", element(target) + ".add(" + value + ".mul(colour))");
            }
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
