# How the report spells numbers, lists and places.

and_text <- function(items, most = 8) {
  if (length(items) > most) {
    return(list_text(items, most))
  }
  last <- length(items)
  if (last < 2) items else paste(toString(items[-last]), "and", items[last])
}

with_minus <- function(text) {
  gsub("(^|[ (])-([0-9])", "\\1\u2212\\2", text)
}

# Three significant digits of the largest number, and as many decimals for the others.
aligned_text <- function(numbers, digits = 3) {
  largest <- max(abs(numbers[is.finite(numbers)]), 0)
  if (largest >= 1e7 || largest < 1e-6) {
    return(with_minus(number_text(signif(numbers, digits), digits)))
  }
  decimals <- max(0, digits - 1 - floor(log10(largest)))
  with_minus(sprintf("%.*f", as.integer(decimals), numbers))
}

rounded_text <- function(numbers) {
  vapply(numbers, aligned_text, "")
}

# Takes an estimate and its two bounds. Ratios can lie decades apart, so each has its own decimals.
interval_text <- function(numbers, ratio) {
  # A difference gets two digits of its error.
  sizes <- floor(log10(c(max(abs(numbers)), (numbers[3] - numbers[2]) / 2)))
  digits <- if (all(is.finite(sizes))) min(4, 2 + sizes[1] - sizes[2]) else 3
  text <- if (ratio) rounded_text(numbers) else aligned_text(numbers, digits)
  estimate <- paste0(if (ratio) "\u00d7" else if (numbers[1] > 0) "+", text[1])
  if (anyNA(numbers)) estimate else paste0(estimate, " (", text[2], " to ", text[3], ")")
}

p_value_text <- function(p) {
  if (p < 1e-4) "< 0.0001" else number_text(signif(p, 2), 2)
}

# A covariate's values, without the quotes that messages put around levels.
value_text <- function(numbers, type) {
  if (type$class == "factor") {
    as.character(decode_axis(numbers, type))
  } else {
    with_minus(axis_text(numbers, type))
  }
}

signal_text <- function(fit) {
  and_text(all_channels(fit))
}

subjects_count_text <- function(fit) {
  count_text(count_subjects(fit$study), paste0(if (is_simulated(fit)) "simulated ", "subject"))
}

# As in "30 recordings of rr from 15 subjects, each of up to 600 samples at 1 Hz".
recorded_text <- function(report) {
  study <- report$fit$study
  paste0(
    count_text(length(study$subjects), "recording"), " of ", signal_text(report$fit), " from ",
    subjects_count_text(report$fit), ", with ", if (has_gaps(study)) "up to ",
    count_text(study$samples, "sample"), " at ", number_text(study$sampling_rate, 6), " ",
    sub("^cycles", "samples", frequency_unit(report))
  )
}

level_text <- function(report) {
  paste0(number_text(100 * report$level), "%")
}

# Takes the engine's numbers: one place, or the two ends of a range.
time_text_of <- function(report, numbers) {
  places <- with_minus(place_text(report$fit, "time", unique(numbers)))
  paste0(paste(places, collapse = " to "), report$titles$time_suffix)
}

frequency_unit <- function(report) {
  sub("^Frequency [(](.*)[)]$", "\\1", report$titles$frequency)
}

study_sentence <- function(report) {
  study <- report$fit$study
  paste0(
    subjects_count_text(report$fit),
    if (!is.null(study$recordings)) paste(" with", count_text(length(study$subjects), "recording")),
    ", at times ", time_text_of(report, time_ends(report$fit)), ". Written by cabs ",
    installed_version("cabs"), " on ", format(Sys.Date()), "."
  )
}

time_ends <- function(fit) {
  sample_times(fit$study, c(1, fit$study$samples))
}
