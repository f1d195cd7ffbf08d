#' The truth behind simulated data
#'
#' The counterparts of [log_spectrum()], [band_measures()] and [coherence()] for data from
#' [cabs_simulate()], with the same defaults and the same order of rows.
#'
#' @inheritParams band_measures
#' @inheritParams coherence
#' @param data A data frame from [cabs_simulate()].
#' @param time,covariate,frequency Where to evaluate the typical subject's spectrum.
#' @return A data frame like that of the counterpart, with the column `truth` in place of the
#'   estimate and its interval.
#' @examples
#' data <- cabs_simulate("slow", seed = 1)
#' true_log_spectrum(data, time = c(1, 500, 1000), covariate = 1, frequency = 0)
#' true_measures(data, list(variance = band(0, 0.5)), time = 1000, covariate = c(0, 1))
#' @export
true_log_spectrum <- function(data, time = NULL, covariate = NULL, frequency = NULL,
                              subject = NULL, channel = NULL) {
  frequency <- true_frequencies(frequency)
  table <- true_channel_tables(data, channel, function(log_spectrum) {
    true_table(data, time, covariate, subject, list(frequency = frequency), function(...) {
      log_spectrum(..., frequency)
    })
  })
  columns <- c("subject", "channel", "time", "covariate", "frequency", "truth")
  table[intersect(columns, names(table))]
}

#' @rdname true_log_spectrum
#' @export
true_measures <- function(data, measures = hrv_measures(), time = NULL, covariate = NULL,
                          subject = NULL, channel = NULL) {
  check_measures(measures)
  if (any(unlist(lapply(Filter(Negate(is.function), measures), `[[`, "edges")) > 0.5)) {
    input_error("A band of `measures` reaches beyond half the sampling rate, 0.5.")
  }
  paired <- vapply(measures, is_pair_measure, NA)
  own <- measures[!paired]
  tables <- lapply(which(paired), function(i) {
    true_pair_table(data, measures[i], time, covariate, subject)
  })
  own_table <- if (length(own) > 0) {
    true_channel_tables(data, channel, function(log_spectrum) {
      true_table(data, time, covariate, subject, list(measure = names(own)), function(...) {
        curve <- function(frequency) log_spectrum(..., frequency)
        vapply(seq_along(own), function(i) true_measure(own[i], curve), 0)
      })
    })
  }
  table <- if (any(paired)) stack_by_measure(c(tables, list(own_table)), measures) else own_table
  table[intersect(c("subject", "channel", "measure", "time", "covariate", "truth"), names(table))]
}

#' @rdname true_log_spectrum
#' @export
true_coherence <- function(data, time = NULL, covariate = NULL, frequency = NULL, channels = NULL,
                           subject = NULL) {
  frequency <- true_frequencies(frequency)
  design <- design_of(simulation_truth(data))
  pairs <- channel_pairs(design$channels, channels)
  table <- stack_tables(lapply(seq_len(nrow(pairs)), function(i) {
    table <- true_table(data, time, covariate, subject, list(frequency = frequency), function(...) {
      true_coupling(design, unlist(pairs[i, ]), ..., frequency)$coherence
    })
    data.frame(pairs[i, ], table, row.names = NULL)
  }))
  table[union(intersect("subject", names(table)), names(table))]
}

true_frequencies <- function(frequency) {
  numbers_up_to(if (is.null(frequency)) 0:50 / 100 else frequency, "frequency", 0.5)
}

simulation_truth <- function(data) {
  truth <- attr(data, "truth", exact = TRUE)
  if (!is.list(truth)) {
    input_error("`data` must come straight from cabs_simulate(), which attaches the truth to it.")
  }
  truth
}

# `table_of` takes a channel's log spectrum, as a function like a design's.
true_channel_tables <- function(data, channel, table_of) {
  design <- design_of(simulation_truth(data))
  all <- c(design$channels, if (is.null(design$channels)) "value")
  chosen <- if (is.null(channel)) all else channel_names(all, channel, "channel")
  if (length(all) == 1) {
    return(table_of(design$log_spectrum))
  }
  stack_tables(lapply(match(chosen, all), function(i) {
    data.frame(channel = all[i], table_of(function(...) log(Re(design$cross_spectrum(..., i, i)))))
  }))
}

# `...` is a time, a covariate value, a subject's deviations and some frequencies.
true_coupling <- function(design, channels, ...) {
  pair <- match(channels, design$channels)
  entry <- function(row, column) design$cross_spectrum(..., pair[row], pair[column])
  coherency <- entry(1, 2) / sqrt(Re(entry(1, 1) * entry(2, 2)))
  list(coherence = Mod(coherency)^2, gain = Mod(entry(1, 2) / entry(1, 1)), phase = coherency)
}

# `measure` is a named list of one.
true_pair_table <- function(data, measure, time, covariate, subject) {
  design <- design_of(simulation_truth(data))
  channels <- measure_channels(design$channels, measure)
  edges <- measure[[1]]$edges
  frequency <- edges[1] + (1:500 - 0.5) / 500 * diff(edges)
  layers <- list(measure = names(measure))
  table <- true_table(data, time, covariate, subject, layers, function(...) {
    value <- mean(true_coupling(design, channels, ..., frequency)[[measure[[1]]$kind]])
    if (is.complex(value)) Arg(value) else value
  })
  data.frame(channel = paste(channels, collapse = ":"), table)
}

# `measure` is a named list of one, and `curve` gives the log spectrum at any frequencies.
true_measure <- function(measure, curve) {
  if (is.function(measure[[1]])) {
    frequency <- 0:250 / 500
    return(apply_measure(measure, frequency, matrix(exp(curve(frequency)))))
  }
  edges <- measure[[1]]$edges
  power <- integrated_power(curve, edges[1], edges[2])
  if (length(edges) == 2) power else power / integrated_power(curve, edges[3], edges[4])
}

integrated_power <- function(curve, from, to) {
  2 * stats::integrate(function(frequency) exp(curve(frequency)), from, to, rel.tol = 1e-9)$value
}

numbers_up_to <- function(x, arg, to) {
  x <- encode_axis(x, axis_type(0), arg)
  if (any(x < 0 | x > to)) {
    input_error(in_ticks(arg), " must lie between 0 and ", number_text(to), ".")
  }
  x
}

# `values_of` takes a time, a covariate and a subject's deviations, and gives a value per layer.
true_table <- function(data, time, covariate, subject, layers, values_of) {
  truth <- simulation_truth(data)
  design <- design_of(truth)
  time <- if (is.null(time)) {
    floor(seq(1, truth$n_time, length.out = min(100, truth$n_time)) + 0.5)
  } else {
    numbers_up_to(time, "time", truth$n_time)
  }
  one_grid <- function(covariate, deviation) {
    cells <- expand.grid(time = time, covariate = covariate)
    values <- Map(values_of, cells$time, cells$covariate, list(deviation))
    grid <- c(list(time = time, covariate = covariate), layers)
    table <- expand.grid(grid, KEEP.OUT.ATTRS = FALSE, stringsAsFactors = FALSE)
    data.frame(table, truth = as.numeric(do.call(rbind, values)))
  }
  if (is.null(subject)) {
    covariate <- if (is.null(covariate)) unique(design$covariates) else covariate
    return(one_grid(encode_axis(covariate, axis_type(0), "covariate"), numeric(design$deviations)))
  }
  subjects <- as.character(design$subjects)
  stack_tables(lapply(subject_places(list(subjects = subjects), subject, covariate), function(i) {
    data.frame(subject = subjects[i], one_grid(design$covariates[i], truth$deviations[i, ]))
  }))
}
