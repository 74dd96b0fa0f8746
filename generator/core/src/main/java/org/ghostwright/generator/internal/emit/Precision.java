package org.ghostwright.generator.internal.emit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import org.ghostwright.generator.internal.exact.Rationals;

/** The kind of real numbers in C and Fortran. */
public enum Precision {
    DOUBLE("double", "", "real64", 53),
    FLOAT("float", "f", "real32", 24);

    final String inC;
    final String suffixInC;
    final String inFortran;

    /** Whole numbers of this many bits are exact. */
    final int bits;

    Precision(String inC, String suffixInC, String inFortran, int bits) {
        this.inC = inC;
        this.suffixInC = suffixInC;
        this.inFortran = inFortran;
        this.bits = bits;
    }

    /** Spells the nearest number. Double.toString would pick different digits on different JDKs. */
    String digits(BigInteger numerator, BigInteger denominator) {
        return this == DOUBLE
                ? String.format(Locale.ROOT, "%.16e", new BigDecimal(Rationals.nearestDouble(numerator, denominator)))
                : String.format(Locale.ROOT, "%.8e", new BigDecimal(Rationals.nearestFloat(numerator, denominator)));
    }
}
