package org.ghostwright.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** The text of the problems that whole commands are timed on. All but the example are AMReX's Poisson problem. */
final class ProblemFiles {
    /** Two levels around a sphere. */
    static final String SHELL = poisson(64) + """
            [[level]]
            where = "abs(sqrt((x - 0.48)^2 + (y - 0.5)^2 + (z - 0.53)^2) - 0.31) < 0.025"
            [[level]]
            where = "abs(sqrt((x - 0.48)^2 + (y - 0.5)^2 + (z - 0.53)^2) - 0.31) < 0.007"
            """;

    /** Three levels on the scattered peaks of three crossed waves. */
    static final String CLUMPS = poisson(64) + """
            [[level]]
            where = "cos(21*x - 4*z) * cos(18*y + 5*x) * cos(20*z - 3*y) > 0.55"
            [[level]]
            where = "cos(21*x - 4*z) * cos(18*y + 5*x) * cos(20*z - 3*y) > 0.82"
            [[level]]
            where = "cos(21*x - 4*z) * cos(18*y + 5*x) * cos(20*z - 3*y) > 0.97"
            [regrid]
            buffer = 1
            """;

    private ProblemFiles() {}

    static String poisson(int cells) {
        return String.format(Locale.ROOT, """
                [define]
                s2 = "sin(2*pi*x) * sin(2*pi*y) * sin(2*pi*z)"
                s4 = "sin(4*pi*x) * sin(4*pi*y) * sin(4*pi*z)"
                [domain]
                lo = [0, 0, 0]
                hi = [1, 1, 1]
                cells = [%1$d, %1$d, %1$d]
                [equation]
                rhs = "12*pi^2 * (s2 + s4)"
                exact = "s2 + s4/4"
                [boundary]
                all = { dirichlet = 0 }
                """, cells);
    }

    /** Returns a file of {@code examples}, which the jar of the papers carries. */
    static String example(String file) {
        String name = "/org/ghostwright/papers/" + file;
        try (InputStream text = Objects.requireNonNull(ProblemFiles.class.getResourceAsStream(name), name)) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
