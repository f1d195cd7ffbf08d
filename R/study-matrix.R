# The study of a matrix, a ts, a vector, or an array of several channels.

# `sampling_rate = NULL` means the rate of a ts, and otherwise 1.
study_from_matrix <- function(x, covariate = NULL, sampling_rate = NULL, min_length = 2) {
  clock <- matrix_clock(x, sampling_rate)
  wide <- if (length(dim(x)) == 3) {
    list(channels = array_channels(x), clock = clock)
  } else {
    split_off_clock(series_matrix(x), clock, !is.null(sampling_rate) || clock$rate != 1)
  }
  channels <- c(wide$channels, if (is.null(wide$channels)) list(value = wide$series))
  series <- channels[[1]]
  owners <- list(subjects = column_subjects(series))
  what <- if (length(channels) > 1) paste("Channel", in_ticks(names(channels))) else "`x`"
  for (i in seq_along(channels)) {
    check_series(channels[[i]], what[i], owners$subjects, min_length, function(row) {
      paste("sample", row)
    })
  }
  covariates <- if (!is.null(covariate)) {
    covariate <- covariate_by_column(apply_labels(covariate), series, wide$dropped)
    values <- series_values(covariate, "covariate", seq_len(ncol(series)), owners$subjects)
    warn_fitted_codes(values, "covariate", owners$subjects)
    list(covariate = values)
  }
  value <- paste(names(channels), collapse = ", ")
  labels <- list(value = value, time = "time", subject = "subject")
  new_study(lapply(channels, unname), covariates, owners, wide$clock, labels, axis_type(0))
}

# An array has time in its rows, subjects in its columns, and a layer for each channel.
array_channels <- function(x) {
  if (!is.numeric(x) || length(x) == 0 || dim(x)[3] < 2) {
    input_error(
      "`x` must be a numeric vector, a ts, a matrix with one column per subject, or an array of ",
      "such matrices for two or more channels."
    )
  }
  names <- paste0("value_", seq_len(dim(x)[3]))
  given <- as.character(dimnames(x)[[3]])
  names[which(!is_blank(given))] <- given[!is_blank(given)]
  check_channel_names(names)
  stats::setNames(lapply(seq_along(names), function(i) {
    series_matrix(matrix(x[, , i], nrow(x), dimnames = list(NULL, colnames(x))))
  }), names)
}

matrix_clock <- function(x, sampling_rate) {
  if (!is.null(sampling_rate)) {
    require_number(sampling_rate, "sampling_rate")
  }
  if (stats::is.ts(x)) {
    own <- stats::frequency(x)
    if (is.null(sampling_rate) || isTRUE(all.equal(own, sampling_rate))) {
      return(list(rate = own, start = stats::tsp(x)[1]))
    }
    # A frequency of 1 is what ts() gives when nobody chose one.
    if (own != 1) {
      input_error(
        "`sampling_rate` is ", number_text(sampling_rate), ", but `x` is a ts with frequency ",
        number_text(own), ". Leave out `sampling_rate`, or pass unclass(x)."
      )
    }
  }
  rate <- as.numeric(c(sampling_rate, 1)[1])
  list(rate = rate, start = 1 / rate)
}

series_matrix <- function(x) {
  x <- without_labels(x)
  if (is.data.frame(x)) {
    input_error(
      "A data frame needs a formula first, as in cabs(value ~ covariate, data). If it has one ",
      "column per subject, pass as.matrix(x)."
    )
  }
  if (is.character(x)) {
    input_error("`x` holds text. Convert it with storage.mode(x) <- \"double\".")
  }
  if (!is.numeric(x) || length(dim(x)) > 2 || length(x) == 0) {
    input_error("`x` must be a numeric vector, a ts, or a matrix with one column per subject.")
  }
  matrix(as.numeric(x), nrow = NROW(x), dimnames = list(NULL, if (is.matrix(x)) colnames(x)))
}

column_subjects <- function(series) {
  numbers <- as.character(seq_len(ncol(series)))
  names <- colnames(series)
  if (is.null(names)) numbers else make.unique(ifelse(is_blank(names), numbers, names))
}

# A covariate may have a value for the `dropped` columns too.
without_dropped <- function(covariate, series, dropped) {
  if (length(dropped) == 0 || length(covariate) != ncol(series) + length(dropped)) {
    return(covariate)
  }
  named <- !is.null(colnames(series)) && all(colnames(series) %in% names(covariate))
  unused <- if (named) which(!names(covariate) %in% colnames(series)) else dropped
  input_note("Left out value ", list_text(unused), " of `covariate`, which has no subject.")
  covariate[setdiff(seq_along(covariate), unused)]
}

covariate_by_column <- function(covariate, series, dropped) {
  covariate <- without_dropped(covariate, series, dropped)
  if (length(covariate) != ncol(series)) {
    input_error(
      "`covariate` has ", count_text(length(covariate), "value"), ", but `x` has ",
      count_text(ncol(series), "column"), if (length(dropped) > 0) " of subjects",
      ". Give one value per subject",
      if (length(covariate) == nrow(series)) "; if the subjects are in rows, pass t(x)", "."
    )
  }
  by_name <- match(colnames(series), names(covariate))
  if (length(by_name) > 0 && !anyNA(by_name) && !anyDuplicated(by_name)) {
    return(covariate[by_name])
  }
  covariate
}
