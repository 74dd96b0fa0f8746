/** Benchmarks. This serves the {@code bench} command, and is not a library to program against. */
package org.ghostwright.benchmarks;
