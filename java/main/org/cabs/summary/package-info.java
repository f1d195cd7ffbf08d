/**
 * From draws to spectra, measures and coherences, in the user's units. The two classes here pick,
 * from the packages below, the method that suits a fit.
 *
 * <p>A {@link org.cabs.summary.measures.Summariser} names the spectra that it needs. Each is
 * reduced to numbers once, and those are then summarised over the draws.
 *
 * <p>A constant that is marked <em>by judgement</em> follows from no theory, and no study of other
 * values is on record. Its comment says what it trades off.
 */
package org.cabs.summary;
