#' Simulate a study whose spectrum is known
#'
#' @section Designs:
#' All are sampled at times 1, 2, 3 and so on.
#'
#' * `"piecewise"`, from the paper: 8 AR(1) series of length 1,000 with covariates evenly spaced
#'   from 0 to 1. The coefficient is -0.5 in the first half and 0.5 in the second for covariates up
#'   to 0.5, and -0.9 and 0.9 above.
#' * `"slow"`, from the paper: the same, but the coefficient moves in a straight line between those
#'   values.
#' * `"sleep_restless"`: RR intervals (ms) of 30 subjects for 600 s, with sleep scores from 1 to 13
#'   as the covariate. People differ, wander and burst about as much as in real nights, so use it to
#'   see what a study can find. Halfway, HFnu falls from 0.48 to 0.25 in the typical subject with a
#'   score up to 6, and rises from 0.26 to 0.36 with a higher one. The subjects are named
#'   `simulated_01` and so on, by which fits and their plots know to say that they are simulated.
#' * `"sleep"`: the same subjects, as a calm stand-in for the paper's sleep study, whose data are
#'   not public. It is far easier than a real study: each of four groups breathes at its own rate,
#'   and nobody wanders or bursts. The spectrum changes once, after 27% of the record, as in the
#'   table below.
#' * `"coupled"`: 20 subjects with several channels of length 1,000, and covariates from 0 to 1.
#'   They are a vector moving average of order 2. Each channel follows the one before it after one
#'   sample with the weight 0.2 + 0.5 s, and all innovations have the correlation 0.2 + 0.4 s. The
#'   strength s is 0 in the first half. After that it is 0.5 for covariates up to 0.5, or else 1.
#' * `"coupled_slow"`: the same, but s rises in a straight line from 0 to (1 + covariate) / 2.
#'
#' | Sleep score | HFnu before | HFnu after | Breathing (Hz) |
#' |---|---|---|---|
#' | 1 to 3 | 0.27 | 0.21 | 0.21 |
#' | 4 to 6 | 0.23 | 0.17 | 0.25 |
#' | 7 to 10 | 0.14 | 0.18 | 0.29 |
#' | 11 to 13 | 0.09 | 0.15 | 0.33 |
#'
#' @section Differences between subjects:
#' The log of a subject's scale has standard deviation `subject_sd`. In the AR designs so has the
#' subject's coefficient on the atanh scale. In `"sleep"`, cosine b of the log spectrum varies with
#' standard deviation `subject_sd / b^0.75`; these differences last through the record, and each
#' segment adds its own of a quarter that size. The typical subject is the one with no such
#' deviation. In the coupled designs each channel has a scale of its own, and the innovations'
#' correlation varies on the atanh scale.
#'
#' In `"sleep_restless"`, heart rate is the sum of a slow drift, a wave of about ten seconds and
#' breathing. Each subject has its own powers of those, its own breathing rate whatever its score,
#' and its own size and time of the change. The powers also wander over minutes, and the slow ones
#' burst about once in ten minutes. All of that grows with `subject_sd`, and is part of a subject's
#' true spectrum. The typical subject has none of it. The population's mean HFnu changes by less
#' than that subject's: it falls by 0.16 in good sleepers, and rises by 0.07 in poor ones.
#'
#' @param design The name of one of the designs below.
#' @param n_subjects,n_time The number of series and their length; by default the design's.
#' @param seed With a seed, the data depend on it alone, and your random stream is left as it was.
#' @param subject_sd How much subjects differ; 0 makes those of a group alike. The default is 0.5
#'   for `"sleep_restless"`, 0.25 for `"sleep"` and 0 for the others.
#' @param covariate_effect If `FALSE`, every subject follows the first group.
#' @param n_channels The channels of a coupled design, from 2, the default, to 8.
#' @return A data frame of `subject`, `covariate`, `time` and `value`, or `value_1`, `value_2` and
#'   so on. [true_log_spectrum()], [true_measures()] and [true_coherence()] give its truth.
#' @examples
#' sleep <- cabs_simulate("sleep_restless", seed = 1)
#' head(sleep)
#' true_measures(sleep, hrv_measures()["hfnu"], time = c(100, 400), covariate = c(1, 13))
#' @export
cabs_simulate <- function(design = "piecewise", n_subjects = NULL, n_time = NULL, seed = NULL,
                          subject_sd = NULL, covariate_effect = TRUE, n_channels = NULL) {
  require_choice(design, "design", rownames(usual_designs))
  require_flag(covariate_effect, "covariate_effect")
  usual <- usual_designs[design, ]
  truth <- list(
    design = design,
    n_subjects = simulation_size(n_subjects, usual[["n_subjects"]], "n_subjects", 1),
    n_time = simulation_size(n_time, usual[["n_time"]], "n_time", 4),
    subject_sd = if (is.null(subject_sd)) usual[["subject_sd"]] else subject_sd,
    covariate_effect = covariate_effect
  )
  if (startsWith(design, "coupled")) {
    require_whole(n_channels, "n_channels", 2, most_channels(), optional = TRUE)
    truth$n_channels <- c(n_channels, 2)[1]
  } else if (!is.null(n_channels)) {
    input_error("Only the designs \"coupled\" and \"coupled_slow\" take `n_channels`.")
  }
  require_number(truth$subject_sd, "subject_sd", positive = FALSE)
  if (truth$subject_sd < 0 || truth$subject_sd > 2) {
    input_error("`subject_sd` must lie between 0 and 2.")
  }
  with_simulation_seed(seed, simulate_study(truth))
}

usual_designs <- rbind(
  piecewise = c(n_subjects = 8, n_time = 1000, subject_sd = 0),
  slow = c(8, 1000, 0),
  sleep = c(30, 600, 0.25),
  sleep_restless = c(30, 600, 0.5),
  coupled = c(20, 1000, 0),
  coupled_slow = c(20, 1000, 0)
)

simulation_size <- function(x, default, arg, least) {
  x <- if (is.null(x)) default else x
  require_number(x, arg, positive = FALSE)
  if (x != round(x) || x < least || x > .Machine$integer.max) {
    input_error(
      in_ticks(arg), " must be a whole number from ", least, " to ", .Machine$integer.max, "."
    )
  }
  as.integer(x)
}

# A design is a list of `subjects` and `covariates` (by the number of subjects), `deviations` (how
# many standard normal numbers make a subject), `series` and `log_spectrum`. One with several
# `channels` has a `cross_spectrum` in place of the last. One of sleep also has `night`, which draws
# the deviations of one night from those of its subject.
design_of <- function(truth) {
  if (!is.null(truth$n_channels)) {
    return(coupled_design(truth))
  }
  make <- switch(truth$design, sleep = sleep_design, sleep_restless = restless_design, ar_design)
  make(truth)
}

simulate_study <- function(truth) {
  design <- design_of(truth)
  normals <- stats::rnorm(truth$n_subjects * design$deviations)
  truth$deviations <- matrix(truth$subject_sd * normals, nrow = truth$n_subjects)
  series <- lapply(seq_len(truth$n_subjects), function(i) {
    design$series(design$covariates[i], truth$deviations[i, ])
  })
  data <- data.frame(
    subject = rep(design$subjects, each = truth$n_time),
    covariate = rep(design$covariates, each = truth$n_time),
    time = seq_len(truth$n_time)
  )
  if (is.null(design$channels)) {
    data$value <- unlist(series)
  } else {
    data[design$channels] <- as.data.frame(do.call(rbind, series))
  }
  structure(data, truth = truth)
}

# A subject's deviations are those of its log scale and of its coefficient.
ar_design <- function(truth) {
  n <- truth$n_time
  coefficient <- function(time, covariate, deviation) {
    size <- if (truth$covariate_effect && covariate > 0.5) 0.9 else 0.5
    if (truth$design == "piecewise") {
      ifelse(time <= n %/% 2, -1, 1) * tanh(atanh(size) + deviation[2])
    } else {
      tanh(atanh(size * (2 * time / n - 1)) + deviation[2])
    }
  }
  list(
    subjects = seq_len(truth$n_subjects),
    covariates = (seq_len(truth$n_subjects) - 1) / max(1, truth$n_subjects - 1),
    deviations = 2,
    series = function(covariate, deviation) {
      phi <- coefficient(seq_len(n), covariate, deviation)
      x <- stats::rnorm(n)
      x[1] <- x[1] / sqrt(1 - phi[1]^2)
      for (t in 2:n) x[t] <- phi[t] * x[t - 1] + x[t]
      exp(deviation[1]) * x
    },
    log_spectrum = function(time, covariate, deviation, frequency) {
      phi <- coefficient(time, covariate, deviation)
      2 * deviation[1] - log(1 + phi^2 - 2 * phi * cos(2 * pi * frequency))
    }
  )
}
