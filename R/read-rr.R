#' Read a file of RR intervals
#'
#' Reads the text files that heart-rate monitors and HRV programs save, works out their form, and
#' says what it inferred. A file that could be read in two ways is refused, with the argument that
#' settles it.
#'
#' A file may hold intervals or beat times, in seconds or milliseconds, alone or among other
#' columns, with or without a header, title lines and comments. Commas, semicolons, tabs, bars and
#' spaces can separate the columns, and the decimal mark can be a comma. UTF-8, UTF-16, legacy code
#' pages and all line ends are read. So are Polar `.hrm` files recorded in R-R mode; those that hold
#' averaged heart rates are refused.
#'
#' A row may hold several beats, as a Bluetooth packet does, or none, as beside an ECG. Raw signals
#' in text, and RR channels that are sampled at a fixed rate, are refused.
#'
#' If the file has a time column, it places the beats, so that [hrv_series()] can see gaps. Dates
#' and UTC offsets count. A clock that is too coarse or too late to place single beats is used for
#' the gaps alone. Among several clocks, one that shows gaps wins over a running sum of intervals.
#'
#' WFDB annotation files, such as PhysioNet's `.atr` and `.qrs`, are read with their beat labels.
#' The sampling frequency comes from the file or the `.hea` beside it, or else from `unit`.
#'
#' In an EDF file or a WFDB record, the beats are found in the ECG by [find_beats()]. They have the
#' label `N`, or `Q` for another shape, and no interval crosses a gap. A recorder's own channel of
#' intervals, with zeros between the beats, goes before the ECG unless `channel` names that.
#'
#' @param file The path of the file.
#' @param column The name or number of the column with the intervals or beat times. Several
#'   columns, as in `2:4`, are read row by row as successive beats.
#' @param values `"intervals"`, or `"times"` if that column holds the time of each beat.
#' @param unit `"ms"`, `"s"`, or the number of units in a second, such as `250` for the sample
#'   numbers of a 250 Hz ECG.
#' @param time_column The name or number of the column with each interval's time, or `FALSE` to
#'   ignore it and take the beats as consecutive.
#' @param separator `","`, `";"`, `"\t"`, `"|"`, or `" "` for any white space.
#' @param decimal `"."` or `","`.
#' @param skip The number of lines to ignore at the top.
#' @param encoding A character set such as `"windows-1250"`, for a file without a byte-order mark.
#' @param quiet `TRUE` leaves out the report of what was inferred.
#' @param part Which recording to read from a file that has several: the number of a section, or a
#'   person's id.
#' @param channel The label or number of the ECG or RR channel in an EDF or WFDB file, if it has
#'   several or an unusual label. `"ECG1-ECG2"` is a difference. Other files ignore it.
#' @return A data frame with every interval in the file, uncleaned: `time`, of the beat that ends
#'   the interval, in seconds; `rr`, in milliseconds; and that beat's WFDB `label`, if the file has
#'   them. A file's own elapsed times are kept; otherwise the first interval starts at 0. The
#'   attribute `"format"` holds the report, and `"clock"` the time of day at time 0, in seconds
#'   after midnight, if the file tells it. `"date"` is that midnight's, if it is certain.
#'   `"skipped"` has the numbers of any lines that are neither blank nor data, and `"gaps"` the
#'   stretches of an ECG that are left without beats.
#' @family heart-rate input
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("Night 1", "Zeit;RR (s)", "0,812;0,812", "1,602;0,790", "2,437;0,835"), file)
#' read_rr(file)
#' @export
read_rr <- function(file, column = NULL, values = NULL, unit = NULL, time_column = NULL,
                    separator = NULL, decimal = NULL, skip = 0, encoding = NULL, quiet = FALSE,
                    part = NULL, channel = NULL) {
  require_flag(quiet, "quiet")
  options <- rr_options_of(
    column, values, unit, time_column, separator, decimal, skip, encoding, part, channel
  )
  reading <- read_file(with_header(file), "rr", options)
  beats <- beats_table(reading)
  if (!quiet) {
    input_note(
      "Read ", count_text(nrow(beats), "interval"), " (mean ", number_text(mean(beats$rr), 5),
      " ms) from ", in_quotes(basename(native_path(file))), ": ", attr(beats, "format"), ".",
      paste0(" ", java_texts(reading, "remark", "Optional"), recycle0 = TRUE, collapse = "")
    )
  }
  beats
}

# The org.cabs.RrOptions of read_rr()'s arguments.
rr_options_of <- function(column = NULL, values = NULL, unit = NULL, time_column = NULL,
                          separator = NULL, decimal = NULL, skip = 0, encoding = NULL,
                          part = NULL, channel = NULL) {
  if (!is.null(values)) require_choice(values, "values", c("intervals", "times"))
  if (is.character(unit)) {
    require_choice(unit, "unit", c("ms", "s"))
    unit <- if (unit == "ms") 1000 else 1
  }
  if (!is.null(unit)) require_number(unit, "unit")
  consecutive <- isFALSE(time_column)
  options <- java_options(
    "RrOptions",
    withText = text_options(separator, decimal, skip, encoding),
    withColumn = java_choices(column, "column"),
    withValues = java_constant("RrOptions$Values", values),
    withUnit = if (!is.null(unit)) as.numeric(unit),
    withTimeColumn = if (!consecutive) java_choice(time_column, "time_column"),
    withPart = java_choice(part, "part"), withChannel = java_choice(channel, "channel")
  )
  if (consecutive) java_with(options, "withoutTimeColumn") else options
}

has_ecg_channel <- function(reading) {
  length(java_texts(reading, "ecgChannel", "Optional")) > 0
}

beats_table <- function(reading, of_ecg = has_ecg_channel(reading)) {
  beats <- data.frame(
    time = java_call(reading, "[D", "times"), rr = java_call(reading, "[D", "intervals")
  )
  labels <- java_texts(reading, "labels")
  first <- java_texts(reading, "firstLabel", "Optional")
  beats$label <- if (length(labels) > 0) labels
  first <- if (length(first) > 0) list(time = beats$time[1] - beats$rr[1] / 1000, label = first)
  gaps <- if (of_ecg) ecg_gaps(reading)
  with_reading_notes(structure(beats, first_beat = first, gaps = gaps), reading)
}
