/** Summaries of the model without subject effects, whose spectrum is constant in each block. */
package org.cabs.summary.piecewise;
