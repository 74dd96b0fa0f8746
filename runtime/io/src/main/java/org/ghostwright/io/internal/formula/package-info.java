/** The formulas of problem files. */
package org.ghostwright.io.internal.formula;
