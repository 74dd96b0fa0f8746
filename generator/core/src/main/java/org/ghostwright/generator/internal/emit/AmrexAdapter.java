package org.ghostwright.generator.internal.emit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ghostwright.generator.internal.graph.Prolongator;

/** Prints the header that offers a unit's interpolations to AMReX. */
public final class AmrexAdapter {
    private static final String SCHEME = """
            struct %s {
                AMREX_GPU_HOST_DEVICE static constexpr int ratio(int axis) { return axis == 0 ? %s : axis == 1 ? %s : %s; }

                AMREX_GPU_HOST_DEVICE static amrex::Real child(
                    int normal, const amrex::Real* coarse, ptrdiff_t y, ptrdiff_t z, int a, int b, int c)
                {
                    amrex::ignore_unused(y, z, b, c);
            %s    }

                static void row(const amrex::Real* coarse, ptrdiff_t y, ptrdiff_t z, amrex::Real* fine, ptrdiff_t fineY, ptrdiff_t fineZ, int count)
                {
                    amrex::ignore_unused(y, z, fineY, fineZ);
                    %s(coarse, 0, %s, fine, 0, %s, count);
                }
            };

            """;

    private AmrexAdapter() {}

    /** Takes the interpolations of cells, each followed by those of the faces normal to each axis. */
    public static String print(Unit unit, List<List<Prolongator>> schemes) {
        StringBuilder text = new StringBuilder();
        Map<Integer, List<List<Prolongator>>> byDimension = schemes.stream()
                .collect(Collectors.groupingBy(
                        scheme -> scheme.get(0).ratio().size(), TreeMap::new, Collectors.toList()));
        byDimension.forEach((dimension, own) -> {
            text.append(text.isEmpty() ? "#if" : "#elif")
                    .append(" AMREX_SPACEDIM == ")
                    .append(dimension)
                    .append("\n\nnamespace detail {\n\n");
            own.forEach(scheme -> text.append(struct(unit.name(), scheme)));
            text.append("} // namespace detail\n\n");
            own.stream()
                    .map(scheme -> scheme.get(0))
                    .collect(Collectors.groupingBy(
                            cells -> cells.values() + "_p" + cells.degree(), TreeMap::new, Collectors.toList()))
                    .forEach((object, ratios) -> text.append("inline Interpolater<"
                            + ratios.get(0).degree()
                            + ratios.stream()
                                    .map(cells -> ", detail::" + cells.name())
                                    .collect(Collectors.joining()) + "> " + object + ";\n\n"));
        });
        text.append("#else\n#error \"generate these kernels with the --dim of this AMReX\"\n#endif\n");
        return "/* " + unit.heading("\n * ") + " */\n" + unit.template("amrex.h", Map.of("schemes", text));
    }

    private static String struct(String prefix, List<Prolongator> scheme) {
        Prolongator cells = scheme.get(0);
        UnaryOperator<String> perAxis = names -> String.join(
                ", ", List.of(names.split(" ", -1)).subList(0, cells.ratio().size()));
        StringBuilder children = new StringBuilder();
        for (int normal = scheme.size() - 2; normal >= -1; normal--) {
            children.append("        " + (normal < 0 ? "" : "if (normal == " + normal + ") ") + "return " + prefix + "_"
                    + scheme.get(normal + 1).name() + "_child(coarse, 0, " + perAxis.apply("1 y z") + ", "
                    + perAxis.apply("a b c") + ");\n");
        }
        return SCHEME.formatted(
                cells.name(),
                cells.ratio(0),
                cells.ratio(1),
                cells.ratio(2),
                children,
                prefix + "_" + cells.centred(),
                perAxis.apply("1 y z"),
                perAxis.apply("1 fineY fineZ"));
    }
}
