package org.ghostwright.generator.internal.family;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ghostwright.generator.internal.exact.MultiIndices;
import org.ghostwright.generator.internal.family.ThorneStencil.Window;
import org.ghostwright.generator.internal.graph.KernelSet;

/** Thorne's ghost points, or his one-step flux, for any ratio. */
public final class ThorneFace implements Derivation {
    private static final int MAX_RATIO = 16;

    private final boolean flux;

    public ThorneFace(boolean flux) {
        this.flux = flux;
    }

    @Override
    public List<String> options() {
        return List.of("dimension", "ratio", "window");
    }

    @Override
    public WeightTable table(Options options) {
        return table(stencil(options));
    }

    @Override
    public long size(Options options) {
        ThorneStencil stencil = stencil(options);
        int axes = stencil.windows().size();
        double ghosts = Math.pow(stencil.ratio(), axes);
        return (long) (Math.pow(options.has("window") ? 1 : Window.values().length, axes)
                * ghosts
                * (2 * ghosts + Math.pow(3, axes)));
    }

    @Override
    public List<KernelSet> kernels(Options options) {
        ThorneStencil asked = stencil(options);
        int axes = asked.windows().size();
        List<ThorneStencil> stencils =
                options.has("window") ? List.of(asked) : stencils(asked.ratio(), axes, List.of(Window.values()));
        String name = (flux ? "thorne_flux_" : "thorne_ghost_") + (axes + 1) + "d_r" + asked.ratio();
        return List.of(KernelSet.of(
                name,
                "Thorne's " + (flux ? "matched flux" : "ghost points") + " at a coarse-fine face. The last axis points"
                        + " from the fine side into the coarse cell, and offset 0 along it is the ghost layer.",
                stencils.stream()
                        .map(stencil -> table(stencil).routine(stencil.name(), null))
                        .toList()));
    }

    /** Returns the stencil for every choice of one window per axis. */
    static List<ThorneStencil> stencils(int ratio, int axes, List<Window> windows) {
        return MultiIndices.cube(axes, 0, windows.size() - 1).stream()
                .map(choice -> new ThorneStencil(
                        ratio, choice.stream().map(windows::get).toList()))
                .toList();
    }

    private WeightTable table(ThorneStencil stencil) {
        return flux ? stencil.flux() : stencil.ghosts();
    }

    private static ThorneStencil stencil(Options options) {
        List<String> labels = Arrays.stream(Window.values()).map(Window::label).toList();
        List<Window> windows = options.choicePerAxis("window", labels, options.dimension(2, 3) - 1).stream()
                .map(label -> Window.valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_')))
                .toList();
        return new ThorneStencil(options.integer("ratio", 2, 2, MAX_RATIO), windows);
    }
}
