/** Poisson's equation with jumps across a curve, on nodes that are refined around it: Li and Song (2012). */
package org.ghostwright.internal.immersed;
