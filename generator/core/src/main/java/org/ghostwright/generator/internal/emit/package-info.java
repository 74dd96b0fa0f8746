/** The last stage: graphs printed as source code. */
package org.ghostwright.generator.internal.emit;
