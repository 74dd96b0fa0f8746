package org.ghostwright.generator.internal.family;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apfloat.Apint;
import org.apfloat.ApintMath;
import org.apfloat.Aprational;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.exact.Functional;
import org.ghostwright.generator.internal.exact.Measure;
import org.ghostwright.generator.internal.exact.Rationals;

/**
 * A user's terms, such as {@code u(-1/2:1/2,0)} and {@code u_xx(0,0)+u_yy(0,0)}.
 *
 * @param texts each term as it was written, without spaces
 */
record TermList(List<String> texts, List<Functional> meanings) {
    static final String AXES = "xyzwvu";
    private static final int MAX_TERMS = 400;
    private static final int MAX_PLACE = 1000;
    private static final int MAX_DENOMINATOR = 1_000_000;
    private static final String NUMBER = "(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18})(?:/\\d{1,18})?";
    private static final Pattern PART =
            Pattern.compile("([-+]?)(?:(" + NUMBER + ")\\*?)?u(?:_([a-z]{1,15}))?\\(([^()]*)\\)(?:/(\\d{1,18}))?");

    static TermList parse(String option, String text) {
        // Spaces separate terms, but not inside brackets, after an operator or a factor, or before an operator that
        // stands alone.
        String packed = text.replaceAll("\\s+(?=[^()]*\\))|\\s+(?=[-+]\\s|[*/(])", "")
                .replaceAll("(?<=[^)\\s])(?<!\\)/\\d{1,18})\\s+", "");
        List<String> texts = packed.isEmpty() ? List.of() : Options.split(packed, "\\s+");
        if (texts.isEmpty() || texts.size() > MAX_TERMS) {
            throw new InvalidRequestException(option + " needs from 1 to " + MAX_TERMS
                    + " terms, as in \"u(-1) u(0) u_x(1/2)\", but has " + texts.size());
        }
        return new TermList(texts, texts.stream().map(term -> sum(option, term)).toList());
    }

    private static Functional sum(String option, String term) {
        List<Functional.Term> parts = new ArrayList<>();
        Matcher part = PART.matcher(term);
        for (int at = 0; at < term.length(); at = part.end()) {
            if (!part.region(at, term.length()).lookingAt()
                    || (at > 0 && part.group(1).isEmpty())) {
                throw refusal(
                        option,
                        term,
                        "is not like u(0,1/2), u_x(1/2,-1/2:1/2) or 2*u(0)-u(1), and terms are separated by spaces");
            }
            Aprational factor = number(option, term, part.group(1) + Objects.requireNonNullElse(part.group(2), "1"))
                    .multiply(number(option, term, "1/" + Objects.requireNonNullElse(part.group(5), "1")));
            String derivatives = Objects.requireNonNullElse(part.group(3), "");
            List<String> places = Options.split(part.group(4), ",");
            if (places.size() > AXES.length()
                    || derivatives
                            .chars()
                            .anyMatch(axis -> AXES.substring(0, places.size()).indexOf(axis) < 0)) {
                throw refusal(option, term, "needs a place for each axis of " + AXES + " up to the last that it names");
            }
            parts.add(new Functional.Term(
                    factor,
                    IntStream.range(0, places.size())
                            .mapToObj(axis -> measure(option, term, places.get(axis), (int) derivatives
                                    .chars()
                                    .filter(letter -> letter == AXES.charAt(axis))
                                    .count()))
                            .toList()));
        }
        return new Functional(parts);
    }

    private static Measure measure(String option, String term, String place, int derivative) {
        List<Aprational> ends = Options.split(place, ":").stream()
                .map(end -> number(option, term, end))
                .toList();
        Aprational lo = ends.get(0);
        Aprational hi = ends.get(ends.size() - 1);
        if (ends.size() > 2 || (ends.size() == 2 && lo.compareTo(hi) >= 0)) {
            throw refusal(option, term, "has the range " + place + ", which must rise, as -1/2:1/2 does");
        }
        Apint scale = ApintMath.lcm(lo.denominator(), hi.denominator());
        if (scale.doubleValue() > MAX_DENOMINATOR || Math.max(-lo.doubleValue(), hi.doubleValue()) > MAX_PLACE) {
            throw refusal(
                    option,
                    term,
                    "has the place " + place + ", but places must lie within " + MAX_PLACE
                            + " cells, and have denominators up to " + MAX_DENOMINATOR);
        }
        return new Measure(lo.multiply(scale).intValue(), hi.multiply(scale).intValue(), scale.intValue(), derivative);
    }

    private static Aprational number(String option, String term, String text) {
        if (!text.matches("[-+]?" + NUMBER) || text.matches(".*/0+")) {
            throw refusal(option, term, "has \"" + text + "\" where a number such as 2, -1/2 or 0.25 belongs");
        }
        List<String> parts = Options.split(text, "/");
        BigDecimal top = new BigDecimal(parts.get(0));
        return Rationals.of(
                top.unscaledValue(),
                BigInteger.TEN.pow(top.scale()).multiply(new BigInteger(parts.size() > 1 ? parts.get(1) : "1")));
    }

    private static InvalidRequestException refusal(String option, String term, String fault) {
        return new InvalidRequestException("the " + option + " term " + term + " " + fault);
    }
}
