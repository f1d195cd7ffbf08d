/** The stored format of fits, and checkpoints in it. */
package org.cabs.store;
