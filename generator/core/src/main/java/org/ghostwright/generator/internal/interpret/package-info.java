/** The plain twins of the generated kernels: loops over tables, which allocate nothing. */
package org.ghostwright.generator.internal.interpret;
