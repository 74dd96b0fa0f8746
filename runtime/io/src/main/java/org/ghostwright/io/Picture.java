package org.ghostwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.ghostwright.BadInputException;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Sampler;
import org.ghostwright.io.internal.picture.ColourMap;
import org.ghostwright.io.internal.picture.Curves;
import org.ghostwright.io.internal.picture.Figure;
import org.ghostwright.io.internal.picture.Look;
import org.ghostwright.io.internal.picture.Scale;
import org.ghostwright.io.internal.picture.Slice;

/** A chart that can be saved as a PNG or an SVG file. It needs fonts, but no display. */
public final class Picture {
    private static final int LEAST_SIDE = 200;
    private static final int MOST_SIDE = 8000;

    /** How the values of a field are shown. Immutable. */
    public static final class Style {
        public static final Style DEFAULT = new Style(Look.USUAL);

        private final Look look;

        private Style(Look look) {
            this.look = look;
        }

        /** Takes {@code linear}, {@code log}, {@code symlog}, or {@code symlog:T}, which is about linear between -T and T. */
        public Style scale(String name) {
            Matcher parts = Pattern.compile("(linear|log|symlog)(?:(?<=symlog):(\\d*\\.?\\d+(?:e[-+]?\\d{1,2})?))?")
                    .matcher(name.toLowerCase(Locale.ROOT));
            if (!parts.matches()) {
                throw new BadInputException(
                        "the scale must be linear, log, symlog or symlog:THRESHOLD, but is \"" + name + "\"");
            }
            return new Style(new Look(
                    Scale.Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
                    parts.group(2) == null ? 0 : Double.parseDouble(parts.group(2)),
                    look.least(),
                    look.most(),
                    look.colours(),
                    look.region()));
        }

        /** Sets the ends of the colour bar. One that is NaN follows the data. */
        public Style range(double least, double most) {
            if (Double.isInfinite(least) || Double.isInfinite(most)) {
                throw new BadInputException("the range must be finite, but runs from " + least + " to " + most);
            }
            return new Style(new Look(look.scale(), look.threshold(), least, most, look.colours(), look.region()));
        }

        /** Takes {@code sequential}, {@code heat}, {@code grey}, or {@code diverging}, which by default is centred on zero. */
        public Style colours(String name) {
            ColourMap map = Arrays.stream(ColourMap.values())
                    .filter(each -> each.name().equalsIgnoreCase(name.replace("gray", "grey")))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "the colour map must be sequential, heat, diverging or grey, but is \"" + name + "\""));
            return new Style(new Look(look.scale(), look.threshold(), look.least(), look.most(), map, look.region()));
        }

        /** Draws only what lies between two corners, each with a coordinate for every axis of the mesh. */
        public Style region(double[] lo, double[] hi) {
            return new Style(new Look(
                    look.scale(),
                    look.threshold(),
                    look.least(),
                    look.most(),
                    look.colours(),
                    DoubleStream.concat(Arrays.stream(lo), Arrays.stream(hi))
                            .boxed()
                            .toList()));
        }

        @Override
        public String toString() {
            return look.toString();
        }
    }

    /** Lays the chart out for a width and a height, of which 0 leaves the choice to it. */
    private final BiFunction<Integer, Integer, Figure> layout;

    private final int width;
    private final int height;

    private Picture(BiFunction<Integer, Integer, Figure> layout, int width, int height) {
        this.layout = layout;
        this.width = width;
        this.height = height;
    }

    private static Picture of(Supplier<Figure> chart) {
        return new Picture(Figure.withFonts(chart)::sized, 0, 0);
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
        return ofField(field, sliceAxis, sliceAt, boxes, Style.DEFAULT, engine);
    }

    /** The same in a style. */
    public static Picture ofField(
            Field field, int sliceAxis, double sliceAt, boolean boxes, Style style, Engine engine) {
        if (field.hierarchy().domain().ranks().count() > 1) {
            throw new BadInputException("a picture is drawn in one process, but the field is shared by several ranks");
        }
        Sampler sampler = Sampler.continuous(field, engine);
        String name = field.names().get(0);
        int dimension = field.hierarchy().dimension();
        if (dimension == 1) {
            return of(() -> Curves.profile(sampler, name, style.look));
        }
        Slice slice = new Slice(sampler, dimension == 3 ? sliceAxis : 2, dimension == 3 ? sliceAt : 0, style.look);
        return new Picture((wide, high) -> slice.draw(name, boxes, wide, high), 0, 0);
    }

    /** Draws named curves, each with the two coordinates of its points in turn. */
    public static Picture ofCurves(String across, String up, Map<String, double[]> curves) {
        return of(() -> Curves.named(across, up, curves));
    }

    /** Draws the residual after each cycle. */
    public static Picture ofHistory(double[] residuals) {
        return of(() -> Curves.history(residuals));
    }

    /** Draws a convergence table on logarithmic axes: each column against the first, with its last slope in the legend. */
    public static Picture ofTable(Path file) {
        return of(() -> Curves.convergence(file));
    }

    /** Returns this picture in another size, in pixels. A height of 0 follows from the width. Text grows with a large picture. */
    public Picture sized(int wide, int high) {
        if (Math.min(wide, high == 0 ? wide : high) < LEAST_SIDE || Math.max(wide, high) > MOST_SIDE) {
            throw new BadInputException("each side of a picture must have from " + LEAST_SIDE + " to " + MOST_SIDE
                    + " pixels, but it is " + wide + " x " + high);
        }
        return new Picture(layout, wide, high);
    }

    /**
     * Writes SVG if the name ends in .svg, and else PNG.
     *
     * @throws BadInputException if the name is that of another format for pictures
     */
    public void write(OutputFile file) {
        String name = file.path().toString().toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(pdf|e?ps|jpe?g|gif|tiff?|bmp|webp|svgz|emf|mp4)")) {
            throw new BadInputException(
                    file + ": a picture is written as .png or as .svg, which other programs convert to PDF");
        }
        Figure figure = Figure.withFonts(() -> layout.apply(width, height));
        if (name.endsWith(".svg")) {
            figure.writeSvg(file.path());
        } else {
            figure.writePng(file.path());
        }
    }

    @Override
    public String toString() {
        return width == 0 ? "picture" : "picture " + width + " pixels wide";
    }
}
