package org.ghostwright.kernel.internal;

/** Which coefficients of the elliptic operator vary from cell to cell. */
public enum Varying {
    NONE,
    BETA,
    ALPHA_AND_BETA
}
