#' Measures of a spectrum
#'
#' These make the `measures` of [band_measures()] and [compare_measures()]: a named list of bands,
#' ratios of bands and functions.
#'
#' The power in a band is twice the integral of the density over it, in the data's squared unit, so
#' the band from 0 to half the sampling rate gives the variance.
#'
#' A function takes `(frequency, density)` and returns one finite number. It gets at least 251
#' evenly spaced frequencies from 0 to half the sampling rate, and the two-sided density at each, on
#' the scale of [stats::spectrum()]. It is called for each spectrum that is needed of each draw.
#' With subject effects it is called by default for the subjects' periodograms instead, which are
#' not smooth: see `average` in [band_measures()].
#'
#' @param from,to The band's edges, in cycles per unit of time (Hz for times in seconds).
#' @param numerator,denominator Bands.
#' @return `band()` and `band_ratio()` give one measure. `hrv_measures()` gives a list of the usual
#'   measures of heart-rate variability: `lf` (0.04 to 0.15 Hz), `hf` (0.15 to 0.4 Hz), `hfnu`
#'   (hf over lf + hf, from 0 to 1) and `lf_hf`.
#' @examples
#' hrv_measures()
#' list(
#'   breathing = band(0.2, 0.3),
#'   slow_share = band_ratio(band(0, 0.04), band(0, 0.5)),
#'   peak = function(frequency, density) frequency[which.max(density)]
#' )
#' @export
band <- function(from, to) {
  require_number(from, "from", positive = FALSE)
  require_number(to, "to")
  if (from < 0 || from >= to) {
    input_error("`from` must be at least 0 and less than `to`.")
  }
  structure(list(edges = as.numeric(c(from, to))), class = "cabs_measure")
}

#' @rdname band
#' @export
band_ratio <- function(numerator, denominator) {
  if (!is_power(numerator) || !is_power(denominator)) {
    input_error("`numerator` and `denominator` must each come from band().")
  }
  structure(list(edges = c(numerator$edges, denominator$edges)), class = "cabs_measure")
}

#' @rdname band
#' @export
hrv_measures <- function() {
  lf <- shared_range("lf_band")
  hf <- shared_range("hf_band")
  low <- band(lf[1], lf[2])
  high <- band(hf[1], hf[2])
  both <- band(lf[1], hf[2])
  list(lf = low, hf = high, hfnu = band_ratio(high, both), lf_hf = band_ratio(low, high))
}

#' @export
print.cabs_measure <- function(x, ...) {
  edges <- matrix(number_text(x$edges), nrow = 2)
  cat(paste("power from", edges[1, ], "to", edges[2, ], collapse = " over "), "\n", sep = "")
  invisible(x)
}

is_power <- function(measure) {
  inherits(measure, "cabs_measure") && !is_pair_measure(measure) && length(measure$edges) == 2
}

check_measures <- function(measures) {
  is_measure <- function(x) inherits(x, "cabs_measure") || is.function(x)
  if (!is.list(measures) || length(measures) == 0 || !all(vapply(measures, is_measure, NA))) {
    input_error(
      "`measures` must be a named list of bands, band ratios or functions, such as ",
      "hrv_measures() or list(slow = band(0, 0.1))."
    )
  }
  names <- names(measures)
  if (is.null(names) || any(is.na(names) | names == "" | duplicated(names))) {
    input_error("Each of `measures` needs a name of its own, as in list(slow = band(0, 0.1)).")
  }
}

# Gives a function from an inquiry to a table of summaries, for some measures of one channel.
measure_summariser <- function(fit, results, measures, columns, of_subjects, logs = FALSE) {
  functions <- Filter(is.function, measures)
  bands <- Filter(Negate(is.function), measures)
  checked <- if (length(bands) > 0) java_bands(results, bands, of_subjects)
  frequency <- java_call(results, "[D", "functionFrequencies")
  function(inquiry) {
    force(inquiry)
    tables <- c(
      if (length(bands) > 0) {
        list(task_table(inquiry, if (logs) "logBands" else "bands", columns, checked))
      },
      Map(function(values, name) {
        values <- if (logs) positive_logs(values, name) else values
        task_table(inquiry, "summarise", columns, rJava::.jarray(values))
      }, function_values(inquiry, functions, frequency), names(functions))
    )
    table <- do.call(rbind, unname(tables))
    measure <- rep(c(names(bands), names(functions)), each = nrow(table) / length(measures))
    data.frame(measure, table)[order(match(measure, names(measures))), ]
  }
}

positive_logs <- function(values, name) {
  if (any(values <= 0)) {
    refuse_ratio(name)
  }
  log(values)
}

refuse_ratio <- function(name) {
  input_error(
    "Measure ", in_quotes(name), " can be zero or negative, so it has no ratio. Compare it with ",
    "`ratio = FALSE`."
  )
}

java_bands <- function(results, bands, of_subjects) {
  edges <- vapply(bands, function(band) c(band$edges, NaN, NaN)[1:4], numeric(4))
  checked <- java_call(
    results, "Lorg/cabs/summary/measures/Measures;", "measures",
    rJava::.jarray(enc2utf8(in_quotes(names(bands)))), as.numeric(edges)
  )
  warn_if_unresolved(
    run_task(results, "resolutionWarnings", "[Ljava/lang/String;", checked, of_subjects)
  )
  checked
}

warn_if_unresolved <- function(texts) {
  for (text in texts) {
    result_warning("narrow_band", text)
  }
}

# Each function's value for every spectrum. The densities come in batches, to bound the memory.
function_values <- function(inquiry, functions, frequency, batch = 2000L) {
  if (length(functions) == 0) {
    return(list())
  }
  spectra <- java_call(inquiry, "I", "spectra")
  values <- matrix(0, spectra, length(functions))
  for (from in seq(0L, by = batch, length.out = ceiling(spectra / batch))) {
    to <- min(spectra, from + batch)
    density <- java_call(inquiry, "[D", "densities", as.integer(from), as.integer(to))
    dim(density) <- c(length(frequency), to - from)
    for (i in seq_along(functions)) {
      values[(from + 1):to, i] <- apply_measure(functions[i], frequency, density)
    }
  }
  lapply(seq_along(functions), function(i) values[, i])
}

# `measure` is a list of one named function, and `density` has a column per spectrum.
apply_measure <- function(measure, frequency, density) {
  start <- paste("Measure", in_quotes(names(measure)))
  values <- tryCatch(
    lapply(seq_len(ncol(density)), function(i) measure[[1]](frequency, density[, i])),
    error = function(e) {
      input_error(start, " failed when called with (frequency, density): ", conditionMessage(e))
    }
  )
  numbers <- unlist(values, use.names = FALSE)
  is_number <- is.numeric(numbers) || is.logical(numbers)
  if (any(lengths(values) != 1) || !is_number || !all(is.finite(numbers))) {
    input_error(start, " must return one finite number for every spectrum.")
  }
  as.numeric(numbers)
}
