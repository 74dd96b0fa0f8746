/** Published tables, recomputed. This serves the {@code reproduce} command, and is not a library to program against. */
package org.ghostwright.papers;
