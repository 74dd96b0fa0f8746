package org.ghostwright.io;

import java.nio.file.Path;
import java.util.Map;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Sampler;
import org.ghostwright.io.internal.picture.Curves;
import org.ghostwright.io.internal.picture.Figure;
import org.ghostwright.io.internal.picture.Slice;

/** A chart that can be saved as a PNG file. It needs no display. */
public final class Picture {
    private final Figure figure;

    private Picture(Figure figure) {
        this.figure = figure;
    }

    /**
     * Starts to load the fonts and the code for drawing, on a thread of its own. That takes as long as a whole small job, so
     * a program that will draw gains by calling this before it reads or computes.
     */
    public static void prepare() {
        Figure.prepare();
    }

    /**
     * Draws a field of one component: a curve in 1D, and else colours with a bar.
     *
     * @param sliceAxis in 3D, the axis that the picture cuts across
     * @param sliceAt in 3D, the coordinate on that axis
     * @param boxes whether to outline the boxes of the refined levels
     */
    public static Picture ofField(Field field, int sliceAxis, double sliceAt, boolean boxes, Engine engine) {
        Sampler sampler = Sampler.continuous(field, engine);
        String name = field.names().get(0);
        int dimension = field.hierarchy().dimension();
        if (dimension > 1) {
            return new Picture(
                    new Slice(sampler, dimension == 3 ? sliceAxis : 2, dimension == 3 ? sliceAt : 0).draw(name, boxes));
        }
        return new Picture(Curves.profile(sampler, name));
    }

    /** Draws named curves, each with the two coordinates of its points in turn. */
    public static Picture ofCurves(String across, String up, Map<String, double[]> curves) {
        return new Picture(Curves.named(across, up, curves));
    }

    /** Draws the residual after each cycle. */
    public static Picture ofHistory(double[] residuals) {
        return new Picture(Curves.history(residuals));
    }

    /** Draws a convergence table on logarithmic axes: each column against the first, with its last slope in the legend. */
    public static Picture ofTable(Path file) {
        return new Picture(Curves.convergence(file));
    }

    public void write(OutputFile file) {
        figure.writePng(file.path());
    }

    @Override
    public String toString() {
        return "picture of " + figure.width() + " x " + figure.height() + " pixels";
    }
}
