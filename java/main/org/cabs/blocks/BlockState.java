package org.cabs.blocks;

import org.cabs.likelihood.Block;

/**
 * One block's parameters.
 *
 * @param block its samples and subjects
 * @param coefficients α and the β
 * @param smoothing τ²
 * @param logLikelihood of its data at these coefficients
 * @param logWeightGiven likelihood times prior over proposal, for the coefficients given τ²
 */
record BlockState(
    Block block,
    double[] coefficients,
    double smoothing,
    double logLikelihood,
    double logWeightGiven) {}
