/** The first stage: exact arithmetic, and the one polynomial fit from which every weight comes. */
package org.ghostwright.generator.internal.exact;
