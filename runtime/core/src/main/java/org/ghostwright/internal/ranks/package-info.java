/** Which process holds a box, and how processes talk. */
package org.ghostwright.internal.ranks;
