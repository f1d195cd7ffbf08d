# The simulated sleep study. Each log spectrum is a series of 15 cosines, so the default model can
# represent it exactly.

simulated_prefix <- "simulated_"

is_simulated <- function(fit) {
  all(startsWith(fit$study$subjects, simulated_prefix))
}

sleep_subjects <- function(n) {
  list(
    subjects = paste0(simulated_prefix, formatC(seq_len(n), width = max(2, nchar(n)), flag = "0")),
    covariates = ceiling(13 * (seq_len(n) - 0.5) / n)
  )
}

# One row per group; the two columns of `hfnu` and `lf` (ms^2) are before and after the change. LF
# power rises in good sleepers and falls in poor ones, as the paper found.
sleep_groups <- list(
  highest_score = c(3, 6, 10, 13),
  breathing = c(0.21, 0.25, 0.29, 0.33),
  hfnu = cbind(c(0.27, 0.23, 0.14, 0.09), c(0.21, 0.17, 0.18, 0.15)),
  lf = cbind(c(1100, 800, 900, 850), c(1900, 1300, 600, 430))
)

sleep_orders <- 0:15

cosine_series <- function(coefficients, frequency) {
  drop(cos(2 * pi * outer(frequency, sleep_orders)) %*% coefficients)
}

# Slow drift, a wave of about ten seconds and breathing, with the last scaled to the wanted HFnu.
sleep_coefficients <- function(group, segment) {
  frequency <- (seq_len(256) - 0.5) / 512
  projection <- cos(2 * pi * outer(sleep_orders, frequency)) * c(1, rep(2, 15)) / 256
  bump <- function(centre, width) 1 / (1 + ((frequency - centre) / width)^2)^2
  slow <- 3 * bump(0, 0.04) + bump(0.095, 0.035) + 0.004
  with_breathing <- function(log_height) {
    drop(projection %*% log(slow + exp(log_height) * bump(sleep_groups$breathing[group], 0.035)))
  }
  power <- function(coefficients, from, to) {
    integrated_power(function(frequency) cosine_series(coefficients, frequency), from, to)
  }
  miss <- function(log_height) {
    coefficients <- with_breathing(log_height)
    power(coefficients, 0.15, 0.4) / power(coefficients, 0.04, 0.4) -
      sleep_groups$hfnu[group, segment]
  }
  coefficients <- with_breathing(stats::uniroot(miss, c(-6, 2), tol = 1e-10)$root)
  level <- log(sleep_groups$lf[group, segment] / power(coefficients, 0.04, 0.15))
  coefficients + level * (sleep_orders == 0)
}

# A subject's deviations are its lasting ones, those of each segment, and that of its mean interval.
sleep_design <- function(truth) {
  typical <- lapply(1:4, function(group) sapply(1:2, sleep_coefficients, group = group))
  terms <- length(sleep_orders)
  spread <- c(2, sleep_orders[-1]^-0.75)
  segment_of <- function(time) 1 + (time > round(0.27 * truth$n_time))
  coefficients <- function(segment, covariate, deviation) {
    group <- 1 + truth$covariate_effect * sum(covariate > sleep_groups$highest_score[1:3] + 0.5)
    own <- matrix(deviation[seq_len(3 * terms)], nrow = terms)
    typical[[group]][, segment] + spread * (own[, 1] + own[, 1 + segment] / 4)
  }
  c(sleep_subjects(truth$n_subjects), list(
    deviations = 3 * terms + 1,
    series = function(covariate, deviation, segments = segment_of(seq_len(truth$n_time))) {
      memory <- 200
      noise <- stats::rnorm(memory + length(segments))
      by_segment <- vapply(1:2, function(segment) {
        weights <- moving_average_weights(coefficients(segment, covariate, deviation), memory)
        as.numeric(stats::filter(noise, weights, sides = 1))[-seq_len(memory)]
      }, numeric(length(segments)))
      950 * exp(0.4 * deviation[3 * terms + 1]) + by_segment[cbind(seq_along(segments), segments)]
    },
    log_spectrum = function(time, covariate, deviation, frequency) {
      cosine_series(coefficients(segment_of(time), covariate, deviation), frequency)
    },
    night = function(deviation) deviation + stats::rnorm(length(deviation), sd = 0.08)
  ))
}

# The filter exp(alpha / 2 + sum(beta_b z^b) / 2) has this log spectrum. Differentiating it gives
# j w_j = sum(b beta_b w_(j - b)) / 2.
moving_average_weights <- function(coefficients, count) {
  weights <- c(exp(coefficients[1] / 2), numeric(count - 1))
  for (j in seq_len(count - 1)) {
    b <- seq_len(min(j, length(coefficients) - 1))
    weights[j + 1] <- sum(b * coefficients[b + 1] * weights[j + 1 - b]) / (2 * j)
  }
  weights
}
