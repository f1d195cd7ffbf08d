/** Means, credible intervals and simultaneous bands of plain arrays of draws. */
package org.cabs.summary.quantiles;
