package org.ghostwright.generator;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.family.Interpolation;
import org.ghostwright.generator.internal.family.Options;
import org.ghostwright.generator.internal.family.RowTransfers;
import org.ghostwright.generator.internal.family.WeightTable;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;
import org.jspecify.annotations.Nullable;

/**
 * Derives interpolation weights when they are asked for, and applies them with loops over the table. This is the twin
 * against which generated kernels are tested and timed, and it stands in for kernels that were not generated.
 */
public final class InterpretedKernels implements KernelProvider {
    private final Map<KernelId, Kernel> derived = new ConcurrentHashMap<>();

    /** Makes a provider that has derived nothing yet. */
    public InterpretedKernels() {}

    @Override
    public @Nullable Kernel find(KernelId id, boolean vector) {
        return derived.computeIfAbsent(id, InterpretedKernels::derive);
    }

    private static @Nullable Kernel derive(KernelId id) {
        WeightTable table =
                switch (id.family()) {
                    case "average", "point" ->
                        new Interpolation()
                                .table(new Options(Map.of(
                                        "values", id.family(),
                                        "degree", String.valueOf(id.degree()),
                                        "dimension", String.valueOf(id.ratio().size()),
                                        "ratio", MultiIndices.join(id.ratio(), ","),
                                        "anchor", MultiIndices.join(id.variant(), ","))));
                    case "mean" -> RowTransfers.mean(id.ratio().get(0)).table();
                    case "extrapolation" ->
                        RowTransfers.extrapolation(id.degree()).table();
                    default -> null;
                };
        return table == null
                ? null
                : new Kernel(
                        new TableInterpreter(table),
                        table.inputs().size(),
                        table.weights().infinityNorm(),
                        table.stencil());
    }
}
