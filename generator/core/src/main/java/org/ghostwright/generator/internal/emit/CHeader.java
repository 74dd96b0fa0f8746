package org.ghostwright.generator.internal.emit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Prolongator;
import org.ghostwright.generator.internal.graph.Routine;

/** Prints kernel sets as one header that is both C99 and C++. */
public final class CHeader {
    private static final String INDENT = "    ";
    private static final String USAGE = """
         *
         * A kernel works on one row of count cells, and its form that ends in _cell on one. An array comes with the index of the
         * first cell (At), and with the index distance to a neighbour along each axis (X, Y, Z). What is written must not be read. */
        """;

    private record InC(Precision precision, boolean returnsValue) implements Syntax {
        @Override
        public String declare(String name, String value) {
            return "const " + precision.inC + " " + name + " = " + value;
        }

        @Override
        public String store(Access target, String value, boolean add) {
            return returnsValue ? "return " + value : Syntax.super.store(target, value, add);
        }

        @Override
        public String real(String digits) {
            return digits + precision.suffixInC;
        }

        @Override
        public String keepLargest(String value) {
            return declare("size", value + " < 0 ? -" + value + " : " + value) + ";\n" + INDENT + INDENT
                    + "largest = size > largest || size != size ? size : largest";
        }
    }

    private final Unit unit;
    private final String prefix;
    private final String macros;
    private final String real;
    private final StringBuilder text = new StringBuilder();

    private CHeader(Unit unit) {
        this.unit = unit;
        prefix = unit.name();
        macros = prefix.toUpperCase(Locale.ROOT);
        real = unit.precision().inC;
    }

    /** Returns the header's text. */
    public static String print(Unit unit) {
        CHeader header = new CHeader(unit);
        header.text
                .append("/* ")
                .append(unit.heading("\n * "))
                .append('\n')
                .append(USAGE)
                .append(unit.template("preamble.h", Map.of()));
        for (KernelSet set : unit.sets()) {
            if (!set.routines().isEmpty()) {
                header.text.append(comment(set.description()));
                // A function must be declared before another one calls it.
                set.routines().stream()
                        .sorted(Comparator.comparing(routine -> routine.body() instanceof Routine.Delegation))
                        .forEach(routine -> header.add(set, routine));
            }
        }
        unit.prolongators().forEach(header::addChild);
        if (!unit.withBoxes().isEmpty()) {
            header.text.append(unit.template("boxes.h", Map.of()));
            unit.withBoxes().forEach(header::addBoxes);
        }
        return header.text.append("\n#endif\n").toString();
    }

    private static String comment(String sentences) {
        return "\n/* " + Lines.wrap(sentences, "\n * ") + " */\n";
    }

    private void open(String type, String name, List<String> parameters) {
        text.append(macros + "_FUNCTION " + type + " " + prefix + "_" + name + "(\n" + INDENT)
                .append(Lines.wrapList(String.join(", ", parameters) + ")", "\n" + INDENT))
                .append("\n{\n");
    }

    private String call(String name, List<String> arguments, String count) {
        return Lines.wrapList(
                prefix + "_" + name + "(" + String.join(", ", arguments) + ", " + count + ")", "\n" + INDENT + INDENT);
    }

    private void add(KernelSet set, Routine routine) {
        String name = set.globalName(routine.name());
        String type = routine.returnsLargest() ? real : "void";
        List<String> parameters =
                routine.parameters().stream().map(this::declaration).toList();
        text.append(comment(routine.documentation()));
        open(
                type,
                name,
                Stream.concat(parameters.stream(), Stream.of("ptrdiff_t count")).toList());
        if (routine.body() instanceof Routine.Delegation call) {
            statement(1, call(set.globalName(call.target()), call.arguments(), "count"));
        } else {
            routine.unusedParameters().forEach(unused -> statement(1, "(void) " + unused));
            addLoop((Loop) routine.body());
        }
        text.append("}\n\n");
        open(type, name + "_cell", parameters);
        statement(
                1,
                (routine.returnsLargest() ? "return " : "")
                        + call(
                                name,
                                routine.parameters().stream()
                                        .map(Routine.Parameter::name)
                                        .toList(),
                                "1"));
        text.append("}\n");
    }

    private void addChild(Prolongator scheme) {
        List<String> axes = List.of("X", "Y", "Z").subList(0, scheme.ratio().size());
        Syntax syntax = new InC(unit.precision(), true);
        text.append(comment(scheme.description() + " Returns one child of the cell at coarseAt, on the stencil of "
                + prefix + "_" + scheme.centred() + ". Children count from 0 along each axis."));
        open(
                real,
                scheme.name() + "_child",
                Stream.of(
                                Stream.of("const " + real + " *coarse", "ptrdiff_t coarseAt"),
                                axes.stream().map(axis -> "ptrdiff_t coarse" + axis),
                                axes.stream().map(axis -> "int child" + axis))
                        .flatMap(some -> some)
                        .toList());
        for (int axis = 0; axis < axes.size(); axis++) {
            String child = "child" + axes.get(axis);
            String stride = "coarse" + axes.get(axis);
            if (scheme.nodal(axis) == 1) {
                text.append(INDENT).append("/* A child on a coarse node reads nothing ahead of it or behind it. */\n");
                statement(1, "if (" + child + " == " + scheme.ratio(axis) + ") coarseAt += " + stride);
                statement(1, "if (" + child + " % " + scheme.ratio(axis) + " == 0) " + stride + " = 0");
            }
            statement(1, "(void) " + child + ", (void) " + stride);
        }
        scheme.child()
                .factors()
                .forEach((name, factor) -> statement(
                        1,
                        Lines.wrap(
                                syntax.declare(
                                        name,
                                        IntStream.range(0, factor.values().size())
                                                .mapToObj(child -> (child + 1
                                                                        < factor.values()
                                                                                .size()
                                                                ? "child" + axes.get(factor.axis()) + " == " + child
                                                                        + " ? "
                                                                : "")
                                                        + LoopPrinter.fraction(
                                                                factor.values().get(child).numerator,
                                                                factor.values().get(child).denominator,
                                                                syntax))
                                                .collect(Collectors.joining(" : "))),
                                "\n" + INDENT + INDENT)));
        new LoopPrinter(scheme.child().loop(), syntax).statements().forEach(statement -> statement(1, statement));
        text.append("}\n");
    }

    private void addBoxes(Prolongator scheme) {
        text.append(unit.boxFunctions(
                "box-functions.h",
                scheme,
                (key, words) -> INDENT + "case " + key + ": " + prefix + "_" + words.get(0) + "("
                        + String.join(", ", words.subList(1, words.size())) + "); break;\n",
                (array, axis) -> array + "[" + axis + "]"));
    }

    private void addLoop(Loop loop) {
        if (loop.largest() != null) {
            statement(1, real + " largest = 0");
        } else if (loop.kind() != Loop.Kind.ADD_IN_ORDER) {
            text.append(INDENT).append(macros).append("_INDEPENDENT\n");
        }
        text.append(INDENT).append("for (ptrdiff_t i = 0; i < count; i++) {\n");
        new LoopPrinter(loop, new InC(unit.precision(), false))
                .statements()
                .forEach(statement -> statement(2, statement));
        text.append(INDENT).append("}\n");
        if (loop.largest() != null) {
            statement(1, "return largest");
        }
    }

    private void statement(int depth, String code) {
        text.append(INDENT.repeat(depth)).append(code).append(";\n");
    }

    private String declaration(Routine.Parameter parameter) {
        return switch (parameter.type()) {
                    case INPUT -> "const " + real + " *";
                    case OUTPUT -> real + " *";
                    case INTEGER -> "ptrdiff_t ";
                    case REAL -> real + " ";
                }
                + parameter.name();
    }
}
