# The restless sleep study. Heart rate is the sum of three parts: slow drift, a wave of about ten
# seconds, and breathing. Each has a fixed shape, and a power that wanders and bursts.

# The parts' powers (ms^2) in the typical subject, before and after the change.
restless_powers <- list(
  good = cbind(c(900, 330, 380), c(900, 520, 170)),
  poor = cbind(c(900, 380, 140), c(900, 300, 200))
)

highest_good_score <- 6

# Standard deviations, for `subject_sd = 1`. They are set so that the default of 0.5 gives the
# variation of real nights: see docs/figures.md.
restless_spread <- list(
  # Of log powers. The first column is shared by the three parts, and the others are their own.
  subject = cbind(1.45, diag(c(1, 1.7, 1.4))),
  wander = cbind(c(0.6, 0.6, 0.35), diag(c(1.5, 1.7, 0.4))),
  response = diag(c(0.5, 0.7, 0.5)),
  log_breathing_rate = 0.45,
  delay_seconds = 20,
  log_mean_interval = 0.2
)

# The wandering is an AR(1) at knots, joined by lines. It forgets over about two minutes.
knot_seconds <- 15
knot_correlation <- 0.89

# A burst, as at an arousal, multiplies the two slow powers by up to 12 around a knot whose own
# deviation exceeds 1. At the default `subject_sd` that is about one in ten minutes.
burst_log_powers <- log(12) * c(1, 1, 0)

# No part swings by more than 100 ms, or a rare subject would have impossible intervals.
largest_power <- 100^2

# Two-sided densities in a column for each part, each with a power of about 1.
restless_shapes <- function(frequency, breathing_rate) {
  peak <- function(centre, width) {
    one_side <- function(centre) 1 / (pi * width * (1 + ((frequency - centre) / width)^2)^2)
    one_side(centre) + one_side(-centre)
  }
  cbind(peak(0, 0.03), peak(0.09, 0.045), 0.85 * peak(breathing_rate, 0.03) + 0.15)
}

# A subject's deviations are its traits, and then the shocks at each knot of one recording.
restless_design <- function(truth) {
  knots <- knot_seconds * (0:ceiling(truth$n_time / knot_seconds))
  traits <- list(powers = 1:4, response = 5:7, breathing = 8, delay = 9, mean = 10)
  shocks <- length(unlist(traits)) + seq_len(5 * length(knots))
  breathing_rate <- function(deviation) {
    min(0.45, 0.25 * exp(restless_spread$log_breathing_rate * deviation[traits$breathing]))
  }
  segment_of <- function(time, deviation) {
    1 + (time > truth$n_time %/% 2 + restless_spread$delay_seconds * deviation[traits$delay])
  }
  # A row for each time, and a column for each part.
  powers <- function(time, segment, covariate, deviation) {
    poor <- truth$covariate_effect && covariate > highest_good_score + 0.5
    lasting <- drop(restless_spread$subject %*% deviation[traits$powers])
    response <- restless_spread$response %*% deviation[traits$response] %*% c(-0.5, 0.5)
    steady <- log(restless_powers[[1 + poor]]) + lasting + response
    unrest <- apply(log_unrest(matrix(deviation[shocks], ncol = 5)), 2, function(at_knots) {
      stats::approx(knots, at_knots, time)$y
    })
    pmin(exp(t(steady[, segment, drop = FALSE]) + unrest), largest_power)
  }
  c(sleep_subjects(truth$n_subjects), list(
    deviations = max(shocks),
    series = function(covariate, deviation,
                      segments = segment_of(seq_len(truth$n_time), deviation)) {
      parts <- stationary_parts(length(segments), breathing_rate(deviation))
      sizes <- sqrt(powers(seq_along(segments), segments, covariate, deviation))
      level <- 950 * exp(restless_spread$log_mean_interval * deviation[traits$mean])
      level + rowSums(sizes * parts)
    },
    log_spectrum = function(time, covariate, deviation, frequency) {
      now <- powers(time, segment_of(time, deviation), covariate, deviation)
      log(drop(restless_shapes(frequency, breathing_rate(deviation)) %*% t(now)))
    },
    night = function(deviation) {
      night <- deviation + stats::rnorm(length(deviation), sd = truth$subject_sd / 3)
      replace(night, shocks, stats::rnorm(length(shocks), sd = truth$subject_sd))
    }
  ))
}

# What wandering and bursts add to the log powers, by knot and part. `shocks` has a row for each
# knot: four columns drive the wandering, and the fifth sets off the bursts.
log_unrest <- function(shocks) {
  steps <- shocks[, 1:4] * c(1, rep(sqrt(1 - knot_correlation^2), nrow(shocks) - 1))
  wander <- matrix(stats::filter(steps, knot_correlation, "recursive"), ncol = 4)
  wander %*% t(restless_spread$wander) + outer(shocks[, 5] > 1, burst_log_powers)
}

# Independent Gaussian series with those shapes. The padding keeps their ends from being joined.
stationary_parts <- function(samples, breathing_rate) {
  size <- stats::nextn(samples + 200)
  frequency <- pmin(0:(size - 1), size:1) / size
  noise <- stats::mvfft(matrix(stats::rnorm(3 * size), size))
  filtered <- noise * sqrt(restless_shapes(frequency, breathing_rate))
  Re(stats::mvfft(filtered, inverse = TRUE))[seq_len(samples), ] / size
}
