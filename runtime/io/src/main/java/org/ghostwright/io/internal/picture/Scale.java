package org.ghostwright.io.internal.picture;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;

/**
 * How the values from the least to the most are spread along an axis or a colour bar.
 *
 * @param threshold for a symmetric-log scale, the magnitude below which it is about linear
 */
public record Scale(Kind kind, double least, double most, double threshold) {
    public enum Kind {
        LINEAR,
        LOG,
        SYMLOG
    }

    /** Without a choice, a symmetric-log scale spans three decades each way. */
    private static final double USUAL_THRESHOLD = 1e-3;

    private static final int MOST_TICKS = 11;

    /** Takes whatever a style leaves open from some values. A field that is constant to round-off gets a range around its value. */
    static Scale fitting(Look look, double[] values, boolean aboutZero) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if ((value < least || value > most) && Double.isFinite(value) && (value > 0 || look.scale() != Kind.LOG)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        double size = least > most ? 0 : Math.max(Math.abs(least), Math.abs(most));
        if (look.scale() == Kind.LOG
                && !(size > 0 && !(look.least() <= 0) && !(look.most() <= 0))
                && !(look.least() > 0 && look.most() > 0)) {
            throw new BadInputException("a log scale needs positive values and a positive range; try symlog");
        }
        if (!(most - least > 1e-12 * size)) {
            least = size == 0 ? -1 : least - size / 10;
            most = size == 0 ? 1 : most + size / 10;
        } else if (aboutZero && least < 0 && most > 0) {
            least = -size;
            most = size;
        }
        least = Double.isNaN(look.least()) ? least : look.least();
        most = Double.isNaN(look.most()) ? most : look.most();
        if (!(least < most)) {
            throw new BadInputException("the range must rise, but runs from " + least + " to " + most);
        }
        return new Scale(
                look.scale(),
                least,
                most,
                look.threshold() > 0 ? look.threshold() : USUAL_THRESHOLD * Math.max(-least, most));
    }

    static Scale linear(double least, double most) {
        return new Scale(Kind.LINEAR, least, most, 0);
    }

    /** Returns 0 for the least value, 1 for the most, and NaN for one that has no place. */
    double share(double value) {
        return (stretched(value) - stretched(least)) / (stretched(most) - stretched(least));
    }

    private double stretched(double value) {
        return switch (kind) {
            case LINEAR -> value;
            case LOG -> value > 0 ? Math.log(value) : Double.NaN;
            case SYMLOG -> Math.copySign(Math.log1p(Math.abs(value) / threshold), value);
        };
    }

    /** Returns sets of round values in the range, from the densest to the sparsest. */
    Stream<List<BigDecimal>> ticks() {
        int first = (int) Math.floor(Math.log10((most - least) / 10));
        Stream<List<BigDecimal>> even = IntStream.range(0, 9)
                .mapToObj(step -> multiples(
                        BigDecimal.valueOf(List.of(1, 2, 5).get(step % 3)).scaleByPowerOfTen(first + step / 3)));
        if (kind == Kind.LINEAR) {
            return even.filter(ticks -> ticks.size() <= MOST_TICKS);
        }
        Stream<List<BigDecimal>> decades = Stream.concat(
                Stream.of(powers(1, 1, 2, 5)),
                IntStream.of(1, 2, 3, 5, 10, 20, 50, 100).mapToObj(stride -> powers(stride, 1)));
        return Stream.concat(decades.filter(ticks -> ticks.size() >= 3), even)
                .filter(ticks -> ticks.size() <= MOST_TICKS);
    }

    private List<BigDecimal> multiples(BigDecimal step) {
        BigDecimal first =
                BigDecimal.valueOf(least).divide(step, 0, RoundingMode.FLOOR).multiply(step);
        return Stream.iterate(first, step::add).limit(102).filter(this::holds).toList();
    }

    private List<BigDecimal> powers(int stride, int... leading) {
        double smallest = kind == Kind.LOG ? least : threshold;
        Stream<BigDecimal> positive = IntStream.rangeClosed(
                        (int) Math.floor(Math.log10(smallest)), (int) Math.ceil(Math.log10(Math.max(-least, most))))
                .filter(power -> power % stride == 0)
                .boxed()
                .flatMap(power -> Arrays.stream(leading)
                        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power)))
                .filter(tick -> tick.doubleValue() >= smallest * (kind == Kind.LOG ? 1 : 2));
        return Stream.concat(Stream.of(BigDecimal.ZERO), positive.flatMap(tick -> Stream.of(tick, tick.negate())))
                .filter(this::holds)
                .sorted()
                .toList();
    }

    private boolean holds(BigDecimal tick) {
        return Math.abs(share(tick.doubleValue()) - 0.5) <= 0.5 + 1e-9;
    }
}
