/**
 * From a spectrum to numbers, such as band powers, and the interfaces by which both models
 * summarise those.
 */
package org.cabs.summary.measures;
