/**
 * Where and for whom a summary is asked: points in time and covariate, subjects, and the draws that
 * describe them.
 */
package org.cabs.summary.grid;
