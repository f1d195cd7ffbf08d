# Finds the times or row numbers that a wide matrix has beside its subjects.

time_column_name <- "^ (time|times|timestamp|zeit|temps|elapsed)( [a-z]+)? $"
clock_column_name <- "time|zeit|stamp|clock|elapsed|date|^ (t|s|ms|secs?|seconds|min(ute)?s?) "
index_column_name <- "^ (x|index|idx|row|rows|n|no|nr|sample|samples|id|unnamed) $"

# The numbers of those columns. No signal rises at every sample and by even steps.
clock_columns <- function(series) {
  words <- column_words(series)
  found <- which(vapply(seq_len(ncol(series)), function(j) {
    x <- series[is.finite(series[, j]), j]
    named <- grepl(time_column_name, words[j])
    if (length(x) < 5 || is.unsorted(x, strictly = !named) || x[1] == x[length(x)]) {
      return(named && !any(grepl(time_column_name, words[-j])))
    }
    grepl(clock_column_name, words[j]) || rises_evenly(x)
  }, NA))
  if (length(found) < ncol(series)) found else integer()
}

column_words <- function(series) {
  names <- c(colnames(series), character(ncol(series)))[seq_len(ncol(series))]
  header_words(replace(names, is.na(names), ""))
}

# Either rounded, or with a few rows absent.
rises_evenly <- function(x) {
  steps <- diff(x)
  line <- seq(x[1], x[length(x)], length.out = length(x))
  length(x) >= least_seen() && (
    all(abs(x - line) < 0.5 * mean(steps)) ||
      mean(abs(steps / stats::median(steps) - 1) < 2 * clock_jitter) >= 0.9
  )
}

# Gives the subjects' `series`, their `clock`, and the `dropped` columns. `stated` says whether the
# rate in `clock` is the user's choice.
split_off_clock <- function(series, clock, stated) {
  dropped <- clock_columns(series)
  if (length(dropped) == 0) {
    return(list(series = series, clock = clock, dropped = dropped))
  }
  names <- column_subjects(series)
  words <- column_words(series)
  counts <- vapply(dropped, function(j) isTRUE(all(diff(series[, j]) == 1)), NA)
  named <- grepl(clock_column_name, words[dropped])
  is_index <- !named & (counts | grepl(index_column_name, words[dropped]))
  # As in a ts, steps of 1 are what times get when nobody chose a rate.
  usable <- !is_index & !(counts & stated)
  timed <- c(dropped[usable & named], dropped[usable])[1]
  subjects <- series[, -dropped, drop = FALSE]
  if (!is.na(timed)) {
    rows <- which(!is_blank(series))
    grid <- column_grid(series[rows, timed], names[timed], dropped, if (stated) clock$rate)
    subjects <- subjects[rows[match(seq(0, max(grid$position)), grid$position)], , drop = FALSE]
    clock <- grid[c("rate", "start")]
  }
  input_note(
    "Left column ", list_text(in_ticks(names[dropped])), " of `x` out of the ",
    count_text(ncol(subjects), "subject"), ", since it holds times or row numbers.",
    if (!is.na(timed)) {
      paste0(
        " The times come from ", in_ticks(names[timed]), ", with ",
        count_text(clock$rate, "sample"), " per unit."
      )
    }
  )
  list(series = subjects, clock = clock, dropped = dropped)
}

column_grid <- function(times, name, dropped, stated_rate) {
  refuse <- function(problem, cure) {
    input_error(
      "Column ", in_ticks(name), " of `x` holds times, not a subject, ", problem, ". ", cure,
      ", or pass x[, -", deparse1(as.numeric(dropped)), "] with `sampling_rate`."
    )
  }
  grid <- if (all(is.finite(times)) && !is.unsorted(times, strictly = TRUE)) {
    long <- long_frame(data.frame(time = times), "time", NULL)
    tryCatch(time_grid(long), cabs_input_error = function(error) NULL)
  }
  if (is.null(grid) || max(grid$position) > 10 * length(times)) {
    refuse("but they do not rise by even steps", "Give a row for each time of an even grid")
  }
  if (!is.null(stated_rate) && abs(grid$rate / stated_rate - 1) > 0.001) {
    refuse(
      paste("and their rate is", number_text(grid$rate), "instead of", number_text(stated_rate)),
      "Leave out the rate"
    )
  }
  grid
}
