package org.ghostwright.internal.run;

/** What a plan runs on. */
public record Machine(Workers workers, Kernels kernels) {}
