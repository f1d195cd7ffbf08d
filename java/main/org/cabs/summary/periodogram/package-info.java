/** The data's own periodograms. */
package org.cabs.summary.periodogram;
