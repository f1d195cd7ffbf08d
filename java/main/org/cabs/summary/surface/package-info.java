/**
 * Summaries of the model with subject effects, where each quantity is a regression surface over
 * time and covariate.
 */
package org.cabs.summary.surface;
