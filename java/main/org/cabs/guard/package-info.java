/**
 * Refusals that every layer above the samplers makes: of bad arguments, and of work that the heap
 * cannot hold.
 */
package org.cabs.guard;
