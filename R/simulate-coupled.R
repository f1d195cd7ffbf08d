# The designs with several channels: vector moving averages of order 2, whose coupling changes.

# A subject's deviations are those of each channel's log scale, and then of the innovations'
# correlation on the atanh scale.
coupled_design <- function(truth) {
  count <- truth$n_channels
  n <- truth$n_time
  own_lag <- rep_len(c(0.6, -0.5, 0.4), count)
  second_lag <- 0.3
  strength <- function(time, covariate) {
    covariate <- covariate * truth$covariate_effect
    if (truth$design == "coupled") {
      (time > n %/% 2) * (1 + (covariate > 0.5)) / 2
    } else {
      time / n * (1 + covariate) / 2
    }
  }
  cross_lag <- function(strength) 0.2 + 0.5 * strength
  # The innovations share a common part, so their correlation cannot fall below zero.
  correlation <- function(strength, deviation) {
    pmax(0, tanh(atanh(0.2 + 0.4 * strength) + deviation[count + 1]))
  }
  list(
    subjects = seq_len(truth$n_subjects),
    covariates = (seq_len(truth$n_subjects) - 1) / max(1, truth$n_subjects - 1),
    channels = paste0("value_", seq_len(count)),
    deviations = count + 1,
    series = function(covariate, deviation) {
      now <- strength(c(1, 1, seq_len(n)), covariate)
      shared <- correlation(now, deviation)
      noise <- sqrt(shared) * stats::rnorm(n + 2) +
        sqrt(1 - shared) * matrix(stats::rnorm((n + 2) * count), ncol = count)
      past <- noise[1 + seq_len(n), ]
      x <- noise[-(1:2), ] + sweep(past, 2, own_lag, `*`) + second_lag * noise[seq_len(n), ] +
        cross_lag(now[-(1:2)]) * cbind(0, past[, -count])
      sweep(x, 2, exp(deviation[seq_len(count)]), `*`)
    },
    cross_spectrum = function(time, covariate, deviation, frequency, first, second) {
      now <- strength(time, covariate)
      lag <- exp(-2i * pi * frequency)
      response <- function(channel) {
        rows <- matrix(0i, length(frequency), count)
        rows[, channel] <- 1 + own_lag[channel] * lag + second_lag * lag^2
        rows[, channel - 1] <- cross_lag(now) * lag
        exp(deviation[channel]) * rows
      }
      shared <- correlation(now, deviation)
      rowSums((response(first) %*% (shared + diag(1 - shared, count))) * Conj(response(second)))
    }
  )
}
