package org.ghostwright.cli;

import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.io.Picture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a picture looks. */
final class StyleOptions {
    @Option(
            names = "--scale",
            order = 10,
            paramLabel = "KIND",
            description = "linear (the default), log, symlog, or symlog:T, which is about linear between -T and T.")
    private @Nullable String scale;

    @Option(
            names = "--range",
            order = 11,
            paramLabel = "MIN:MAX",
            description = "The ends of the colour bar. An end that is left out follows the data.")
    private @Nullable String range;

    @Option(
            names = "--region",
            order = 12,
            paramLabel = "LO:HI",
            description = "The corners of what is drawn, as in 0,0.5:0.25,1.")
    private @Nullable String region;

    @Option(
            names = {"--colour-map", "--colormap"},
            order = 13,
            paramLabel = "NAME",
            description = "sequential (the default), heat, diverging or grey.")
    private @Nullable String colours;

    @Option(
            names = "--size",
            order = 14,
            paramLabel = "WxH",
            description = "The picture's size in pixels, or its width alone.")
    private @Nullable String size;

    /** Takes the range that the user leaves open, with NaN for that of the picture's own data. */
    Picture.Style style(int dimension, double least, double most) {
        String[] ends = Objects.requireNonNullElse(range, ":").split("[:,]", -1);
        if (ends.length != 2) {
            throw new BadInputException(
                    "a range is two numbers with a colon between them, as in 0:1.5, but is \"" + range + "\"");
        }
        Picture.Style style = Picture.Style.DEFAULT
                .scale(Objects.requireNonNullElse(scale, "linear"))
                .colours(Objects.requireNonNullElse(colours, "sequential"))
                .range(
                        ends[0].isBlank() ? least : Coordinates.number(ends[0]),
                        ends[1].isBlank() ? most : Coordinates.number(ends[1]));
        if (region == null) {
            return style;
        }
        Coordinates.Span corners = Coordinates.span("region", region, dimension);
        return style.region(corners.from(), corners.to());
    }

    /** Returns one style for all frames of a run, from the least and the largest value in any of them. */
    Picture.Style forFrames(int dimension, DoubleSummaryStatistics values, DoubleSummaryStatistics positive) {
        DoubleSummaryStatistics shown = "log".equalsIgnoreCase(scale) ? positive : values;
        double size = Math.max(-shown.getMin(), shown.getMax());
        if (!(shown.getMax() - shown.getMin() > 1e-12 * size)) {
            return style(dimension, Double.NaN, Double.NaN);
        }
        return "diverging".equalsIgnoreCase(colours) && shown.getMin() < 0 && shown.getMax() > 0
                ? style(dimension, -size, size)
                : style(dimension, shown.getMin(), shown.getMax());
    }

    /** Refuses the options that a table or a history has no use for. */
    void requireOnlySize() {
        if (Stream.of(scale, range, region, colours).anyMatch(Objects::nonNull)) {
            throw new BadInputException("--scale, --range, --region and --colour-map are for the picture of a field");
        }
    }

    Picture sized(Picture picture) {
        if (size == null) {
            return picture;
        }
        if (!size.matches("\\d{1,6}([x,]\\d{1,6})?")) {
            throw new BadInputException(
                    "a size is a width, or a width and a height as in 1600x1200, but is \"" + size + "\"");
        }
        String[] sides = size.split("[x,]", -1);
        return picture.sized(Integer.parseInt(sides[0]), sides.length > 1 ? Integer.parseInt(sides[1]) : 0);
    }
}
