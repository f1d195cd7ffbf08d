/**
 * From data and options to a fit that is ready to run: the automatic choices, and the memory
 * estimate.
 */
package org.cabs.plan;
