/** The posterior of the cuts, and of which terms matter. */
package org.cabs.summary.segments;
