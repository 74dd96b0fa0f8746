package org.ghostwright.generator;

import javax.lang.model.SourceVersion;

/** The languages that kernels are printed in. */
public enum Language {
    /** A class for each set of kernels. */
    JAVA,
    /** One header for C99 and C++. */
    C,
    /** One Fortran 2008 module. */
    FORTRAN;

    /** Returns the language with the given name, in any letter case. */
    public static Language named(String name) {
        return Names.constant(Language.class, "language", name);
    }

    /** The name becomes part of the code, so it must be nothing but a name. */
    void checkName(String name) {
        if (this == JAVA
                && (!name.matches("[A-Za-z0-9_.]{1,200}")
                        || !SourceVersion.isName(name)
                        || (name + ".").startsWith("java."))) {
            throw new InvalidRequestException(
                    "packageName must be a Java package name such as com.example.kernels, but is \"" + name + "\"");
        }
        if (this != JAVA && !name.matches("[A-Za-z][A-Za-z0-9_]{0,30}")) {
            throw new InvalidRequestException(
                    "the name of a header or module must be a letter and at most 30 more letters, digits or underscores, but is \""
                            + name + "\"");
        }
    }
}
