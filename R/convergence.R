#' Convergence of the chains
#'
#' The number of blocks changes from draw to draw, so chains are judged on quantities that keep
#' their meaning: `log_posterior`, `time_segments`, `covariate_segments`, and `log_spectrum[t,c,f]`
#' at fixed points. The indices count through `time`, `covariate` and `frequency`.
#'
#' With subject effects the variance components are watched too, each as a root mean square of the
#' log spectrum. `subject_sd` is that between subjects. Within a subject, `own_step_sd` is that of
#' its own step, `drift_sd` that of its slowest drift, and `cell_sd` that from cell to cell.
#'
#' Several channels give `log_spectrum[t,c,f,p]` for channel `p`, and `coherence[t,c,f,p]` for
#' pair `p` in the order of [coherence()]. The latter is that of the population's spectral matrix.
#'
#' R-hat should be at most 1.05, and the effective sample sizes at least 400. A fit warns
#' where the bulk size is below 100 a chain, for up to four chains. A quantity that is
#' constant within chains but differs between them has an R-hat of `Inf`. One that never varies, as
#' a certain number of segments, has `NA` throughout.
#'
#' @inheritParams log_spectrum
#' @param x A fit from [cabs()].
#' @param time,covariate,frequency Where the log spectrum is watched. The defaults are the middles
#'   of the quarters of time and of the distinct covariate values, and of the fifths of the
#'   frequency axis.
#' @param ... Unused.
#' @return `convergence()` gives a data frame of `variable`, `rhat`, `ess_bulk` and `ess_tail`, and
#'   `as_draws()` a [posterior::draws_array()]. Both list the points in the attribute `"points"`.
#'   `acceptance_rates()` gives a data frame of `move`, `proposed`, `accepted` and `rate`, summed
#'   over the chains after warm-up.
#' @examples
#' data <- cabs_simulate("piecewise", n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, data, chains = 2, iter = 1000, seed = 1)
#' convergence(fit, time = 50, covariate = 0)
#' acceptance_rates(fit)
#' posterior::summarise_draws(posterior::as_draws(fit, time = 50, covariate = 0))
#' @export
convergence <- function(fit, time = NULL, covariate = NULL, frequency = NULL) {
  draws <- monitored_draws(fit, time, covariate, frequency)
  sizes <- c(apply(draws, 3, posterior::ess_bulk), apply(draws, 3, posterior::ess_tail))
  table <- as_table(unname(c(chain_rhats(draws), sizes)), c("rhat", "ess_bulk", "ess_tail"))
  structure(data.frame(variable = dimnames(draws)[[3]], table), points = attr(draws, "points"))
}

#' @rdname convergence
#' @importFrom posterior as_draws
#' @export
as_draws.cabs_fit <- function(x, time = NULL, covariate = NULL, frequency = NULL, ...) {
  draws <- monitored_draws(x, time, covariate, frequency)
  structure(posterior::as_draws_array(draws), points = attr(draws, "points"))
}

#' @rdname convergence
#' @export
acceptance_rates <- function(fit) {
  results <- java_results(fit)
  counts <- as_table(java_call(results, "[D", "moveCounts"), c("proposed", "accepted"))
  rate <- ifelse(counts$proposed > 0, counts$accepted / counts$proposed, NA_real_)
  data.frame(move = java_call(results, "[S", "moveNames"), counts, rate)
}

# An array of iteration by chain by variable.
monitored_draws <- function(fit, time = NULL, covariate = NULL, frequency = NULL) {
  results <- java_results(fit)
  grid <- list(
    time = axis_numbers(fit, results, "time", time, "monitoredValues"),
    covariate = axis_numbers(fit, results, "covariate", covariate, "monitoredValues"),
    frequency = frequency_numbers(results, frequency, "monitoredFrequencies")
  )
  arrays <- lapply(grid, rJava::.jarray)
  numbers <- in_axis_terms(
    fit, run_task(results, "monitor", "[D", arrays$time, arrays$covariate, arrays$frequency)
  )
  points <- monitored_points(grid, fit$study$channels)
  points$time <- decode_axis(points$time, fit$study$time_type)
  points$covariate <- decode_axis(points$covariate, fit$study$covariate_type)
  variables <- c(
    "log_posterior", "time_segments", "covariate_segments",
    java_call(results, "[S", "monitoredDeviations"), points$variable
  )
  shape <- c(fit$info$chains, length(variables))
  draws <- array(numbers, c(length(numbers) / prod(shape), shape), list(NULL, NULL, variables))
  structure(draws, points = points)
}

monitored_points <- function(grid, channels) {
  named_grid <- function(name, grid) {
    indices <- do.call(paste, c(expand.grid(lapply(grid, seq_along)), sep = ","))
    places <- expand.grid(grid, stringsAsFactors = FALSE)
    data.frame(variable = paste0(name, "[", indices, "]"), places)
  }
  if (is.null(channels)) {
    return(named_grid("log_spectrum", grid))
  }
  pairs <- do.call(paste, c(channel_pairs(channels, NULL), sep = ":"))
  rbind(
    named_grid("log_spectrum", c(grid, list(channel = channels))),
    named_grid("coherence", c(grid, list(channel = pairs)))
  )
}

# The engine's R-hat of each variable, which a fit's warning rests on too. posterior::rhat() agrees,
# but gives NA for two counts that each hold half the draws, which would hide a disagreement.
chain_rhats <- function(draws) {
  run_task("org/cabs/r/Results", "rhats", "[D", rJava::.jarray(c(draws)), nrow(draws), ncol(draws))
}
