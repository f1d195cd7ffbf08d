/** Coherence, gain and phase of two channels. */
package org.cabs.summary.coherence;
