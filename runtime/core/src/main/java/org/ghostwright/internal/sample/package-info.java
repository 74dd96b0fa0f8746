/** Values at any point, and level sets. docs/methods.md describes the interpolant. */
package org.ghostwright.internal.sample;
