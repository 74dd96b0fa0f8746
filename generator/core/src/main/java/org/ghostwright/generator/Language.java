package org.ghostwright.generator;

/** The languages that kernels are printed in. */
public enum Language {
    /** A class for each set of kernels. */
    JAVA;

    /** Returns the language with the given name, in any letter case. */
    public static Language named(String name) {
        return Names.constant(Language.class, "language", name);
    }
}
