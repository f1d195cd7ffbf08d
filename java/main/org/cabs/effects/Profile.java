package org.cabs.effects;

/**
 * How one stratum's effects are spread over the coefficients.
 *
 * @param decay how fast they fall with the order of the cosine
 * @param balance the log of their size in the coherencies over that in the spectra; 0 for one
 *     channel
 */
record Profile(double decay, double balance) {
  /**
   * Returns the standard deviation of an effect of unit size. The larger kind has the full size.
   */
  double scale(int order, boolean ofCoherency) {
    double shape = Priors.shape(order, decay);
    double lead = ofCoherency ? balance : -balance;
    return lead < 0 ? shape * Math.exp(lead) : shape;
  }

  Profile withDecay(double next) {
    return new Profile(next, balance);
  }

  Profile withBalance(double next) {
    return new Profile(decay, next);
  }
}
