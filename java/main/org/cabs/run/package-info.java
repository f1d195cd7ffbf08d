/** The threads that take a planned fit's chains to their end. */
package org.cabs.run;
