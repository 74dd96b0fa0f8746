package org.ghostwright.generator.internal.exact;

import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apfloat.ApfloatContext;
import org.apfloat.Apint;
import org.apfloat.Aprational;

/** Conversions to and from apfloat's rationals. */
public final class Rationals {
    static {
        // apfloat's shutdown hook removes temporary files, of which we make none. Under Maven it would run after the
        // plugin's class loader has closed, and fail.
        ApfloatContext.getGlobalContext().setCleanupAtExit(false);
    }

    private Rationals() {}

    public static Aprational of(long numerator, long denominator) {
        return new Aprational(new Apint(numerator), new Apint(denominator));
    }

    public static Aprational of(BigInteger numerator, BigInteger denominator) {
        return new Aprational(integer(numerator), integer(denominator));
    }

    /** apfloat's own conversion from BigInteger allocates megabytes for each number. */
    private static Apint integer(BigInteger value) {
        return value.bitLength() < Long.SIZE ? new Apint(value.longValue()) : new Apint(value.toString());
    }

    /** Returns the double nearest to a fraction with a positive denominator: rounded once, ties to even. */
    public static double nearestDouble(BigInteger numerator, BigInteger denominator) {
        return nearest(numerator, denominator, BigInteger::doubleValue);
    }

    /** The same for a float. By way of a double it would be rounded twice. */
    public static double nearestFloat(BigInteger numerator, BigInteger denominator) {
        return nearest(numerator, denominator, BigInteger::floatValue);
    }

    private static double nearest(BigInteger numerator, BigInteger denominator, ToDoubleFunction<BigInteger> rounding) {
        int shift = Math.max(0, 64 + denominator.bitLength() - numerator.bitLength());
        BigInteger[] division = numerator.abs().shiftLeft(shift).divideAndRemainder(denominator);
        // A set last bit tells the rounding that the quotient was inexact.
        BigInteger quotient = division[1].signum() == 0 ? division[0] : division[0].setBit(0);
        return numerator.signum() * Math.scalb(rounding.applyAsDouble(quotient), -shift);
    }

    /** Returns a fraction in lowest terms, as in {@code "-3/128"} or {@code "1"}. */
    public static String text(BigInteger numerator, BigInteger denominator) {
        BigInteger divisor = numerator.gcd(denominator);
        String top = numerator.divide(divisor).toString();
        return divisor.equals(denominator) ? top : top + "/" + denominator.divide(divisor);
    }

    /** Spells a sum of multiples of names, as in {@code "x^2 - 1/4"}, or as nothing if all are zero. */
    public static String sum(int count, IntFunction<Aprational> factors, IntFunction<String> names) {
        StringBuilder text = new StringBuilder();
        for (int term = 0; term < count; term++) {
            Aprational factor = factors.apply(term);
            if (factor.signum() != 0) {
                String size = text(
                        factor.numerator().toBigInteger().abs(),
                        factor.denominator().toBigInteger());
                String name = names.apply(term);
                text.append(text.isEmpty() ? factor.signum() < 0 ? "-" : "" : factor.signum() < 0 ? " - " : " + ")
                        .append(size.equals("1") && !name.isEmpty() ? name : (size + " " + name).strip());
            }
        }
        return text.toString();
    }
}
