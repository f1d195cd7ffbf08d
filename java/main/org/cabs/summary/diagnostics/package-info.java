/** Checks of convergence, of fit and of resolution, and the warnings that they give. */
package org.cabs.summary.diagnostics;
