/**
 * The population's mean of the subjects' own measures. Start at {@link
 * org.cabs.summary.twostage.TwoStageRegression}.
 */
package org.cabs.summary.twostage;
