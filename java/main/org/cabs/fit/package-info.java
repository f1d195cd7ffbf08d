/** A fit at any stage of its run, as a plain value. It is all that summaries read. */
package org.cabs.fit;
