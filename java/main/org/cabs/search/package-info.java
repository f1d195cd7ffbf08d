/**
 * What the sampler of blocks does with the partition alone. The {@link
 * org.cabs.search.LaplacePosterior} is a cheap surrogate for the partition's marginal posterior.
 * {@link org.cabs.search.ModeSearch} finds its modes once for each chain, and the proposals are
 * then fitted to those. {@code blocks} corrects every proposal for the surrogate's error.
 *
 * <p>So no constant here changes the posterior, only the cost and the mixing. The values are
 * empirical: no theory gives them, and they are not known to be the best. Each comment says what
 * its value trades off, and a figure there shows what the value amounts to. Any change alters the
 * draws of a seed, and how a stored chain goes on.
 *
 * <p>A <em>grouping</em> is the cuts of the covariate. A <em>drop</em> is how far a log density
 * lies below that of the best partition known.
 */
package org.cabs.search;
