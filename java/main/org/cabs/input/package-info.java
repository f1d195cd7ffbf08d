/**
 * The caller's data, and the checks that they must pass before they become the sampler's channels.
 */
package org.cabs.input;
