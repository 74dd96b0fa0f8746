/** What plans run on: threads, kernels and the link to other processes. */
package org.ghostwright.internal.run;
