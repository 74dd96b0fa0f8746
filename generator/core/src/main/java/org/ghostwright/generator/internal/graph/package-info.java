/** The third stage: kernels as graphs of operations on rows, free of any language. */
package org.ghostwright.generator.internal.graph;
