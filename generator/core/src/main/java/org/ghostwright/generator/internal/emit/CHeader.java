package org.ghostwright.generator.internal.emit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Routine;

/** Prints kernel sets as one header that is both C99 and C++. */
public final class CHeader {
    private static final String INDENT = "    ";
    private static final String PREAMBLE = """
            /* %1$s
             *
             * Each function works on one row of count cells. An array comes with the index of the row's first cell (At),
             * and with the index distance to a neighbour along each axis (X, Y, Z). What is written must not be read. */
            #ifndef %2$s_H
            #define %2$s_H

            #include <stddef.h>

            #if defined(__clang__)
            #define %2$s_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
            #elif defined(__GNUC__)
            #define %2$s_INDEPENDENT _Pragma("GCC ivdep")
            #else
            #define %2$s_INDEPENDENT
            #endif
            """;

    private static final Syntax SYNTAX = new Syntax() {
        @Override
        public String declare(String name, String value) {
            return "const double " + name + " = " + value;
        }

        @Override
        public String keepLargest(String value) {
            return "const double size = " + value + " < 0 ? -" + value + " : " + value + ";\n" + INDENT + INDENT
                    + "largest = size > largest || size != size ? size : largest";
        }
    };

    private final String prefix;
    private final String macros;
    private final StringBuilder text = new StringBuilder();

    private CHeader(String prefix) {
        this.prefix = prefix;
        macros = prefix.toUpperCase(Locale.ROOT);
    }

    /** Returns the header's text. Every name in it starts with the prefix. */
    public static String print(List<KernelSet> sets, String prefix) {
        CHeader header = new CHeader(prefix);
        header.text.append(PREAMBLE.formatted(JavaSources.NOTICE, header.macros).replace("\r", ""));
        for (KernelSet set : sets) {
            if (!set.routines().isEmpty()) {
                header.text.append(comment(set.description()));
                // A function must be declared before another one calls it.
                set.routines().stream()
                        .sorted(Comparator.comparing(routine -> routine.body() instanceof Routine.Delegation))
                        .forEach(routine -> header.add(set, routine));
            }
        }
        return header.text.append("\n#endif\n").toString();
    }

    private static String comment(String sentences) {
        return "\n/* " + Lines.wrap(sentences, "\n * ") + " */\n";
    }

    private void add(KernelSet set, Routine routine) {
        String parameters =
                routine.parameters().stream().map(CHeader::declaration).collect(Collectors.joining(", "));
        text.append(comment(routine.documentation()))
                .append("static inline ")
                .append(routine.returnsLargest() ? "double " : "void ")
                .append(prefix)
                .append('_')
                .append(set.globalName(routine.name()))
                .append("(\n")
                .append(INDENT)
                .append(Lines.wrapList(parameters + ", ptrdiff_t count)", "\n" + INDENT))
                .append("\n{\n");
        if (routine.body() instanceof Routine.Delegation call) {
            statement(
                    1,
                    Lines.wrapList(
                            prefix + "_" + set.globalName(call.target()) + "(" + String.join(", ", call.arguments())
                                    + ", count)",
                            "\n" + INDENT + INDENT));
        } else {
            routine.unusedParameters().forEach(name -> statement(1, "(void) " + name));
            addLoop((Loop) routine.body());
        }
        text.append("}\n");
    }

    private void addLoop(Loop loop) {
        if (loop.largest() != null) {
            statement(1, "double largest = 0");
        } else if (loop.kind() != Loop.Kind.ADD_IN_ORDER) {
            text.append(INDENT).append(macros).append("_INDEPENDENT\n");
        }
        text.append(INDENT).append("for (ptrdiff_t i = 0; i < count; i++) {\n");
        new LoopPrinter(loop, SYNTAX).statements().forEach(statement -> statement(2, statement));
        text.append(INDENT).append("}\n");
        if (loop.largest() != null) {
            statement(1, "return largest");
        }
    }

    private void statement(int depth, String code) {
        text.append(INDENT.repeat(depth)).append(code).append(";\n");
    }

    private static String declaration(Routine.Parameter parameter) {
        return switch (parameter.type()) {
                    case INPUT -> "const double *";
                    case OUTPUT -> "double *";
                    case INTEGER -> "ptrdiff_t ";
                    case REAL -> "double ";
                }
                + parameter.name();
    }
}
