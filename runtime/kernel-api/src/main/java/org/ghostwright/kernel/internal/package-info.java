/** The kernels that only the runtime calls. They may change with any release, together with the generator. */
package org.ghostwright.kernel.internal;
