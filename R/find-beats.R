#' Find the beats in an ECG
#'
#' Finds the QRS complexes by the two moving averages of Elgendi (2013), with a threshold that
#' follows the nearby beats. The ECG may have either polarity, any unit, drift, mains hum and
#' changes of amplitude. [read_rr()] does the same for an EDF or WFDB file, and [plot_beats()] shows
#' the result.
#'
#' Each complex is matched with the usual shape of its minute. That places it between samples, at
#' the shape's largest deflection, and tells beats of another shape. Stretches that are missing,
#' flat, clipped or too noisy are left without beats, with a warning. A signal in which no beats of
#' one shape stand out is refused.
#'
#' It is made for human hearts, up to 240 beats a minute, and gives no diagnosis. An abnormal shape
#' that fills most of a minute counts as the usual one.
#'
#' @param x The samples of one lead. `NA` is missing.
#' @param sampling_rate In Hz, at least 100.
#' @param intervals `TRUE` gives the intervals with their labels, for [hrv_series()].
#' @return The times of the beats, in seconds from the first sample. With `intervals`, a data frame
#'   as from [read_rr()]. Its attribute `"gaps"` has each gap's `from`, `to` and `cause`.
#' @references Elgendi, M. (2013). Fast QRS detection with an optimized knowledge-based method:
#'   evaluation on 11 standard ECG databases. *PLoS ONE* 8(9), e73557.
#'   \doi{10.1371/journal.pone.0073557}
#' @family heart-rate input
#' @examples
#' time <- seq(0, 30, by = 1 / 128)
#' truth <- cumsum(0.9 + 0.05 * sin(1:32))
#' ecg <- rowSums(exp(-(outer(time, truth, "-") / 0.02)^2)) + rnorm(length(time), sd = 0.01)
#' range(find_beats(ecg, 128) - truth)
#' head(hrv_series(find_beats(ecg, 128, intervals = TRUE)))
#' plot_beats(ecg, sampling_rate = 128)
#' @export
find_beats <- function(x, sampling_rate, intervals = FALSE) {
  require_flag(intervals, "intervals")
  found <- heartbeats(x, if (!missing(sampling_rate)) sampling_rate)
  beats <- beats_table(java_call(found, "Lorg/cabs/RrIntervals;", "intervals"), of_ecg = TRUE)
  gaps <- attr(beats, "gaps")
  if (nrow(gaps) > 0) {
    ends <- lapply(gaps[c("from", "to")], function(times) number_text(round(times, 1)))
    input_warning(
      "The ECG is left without beats in ", count_text(nrow(gaps), "gap"), ": ",
      list_text(paste0(gaps$cause, " from ", ends$from, " s to ", ends$to, " s")), ".",
      if (!intervals) " With `intervals = TRUE`, no interval crosses one."
    )
  }
  if (intervals) beats else java_call(found, "[D", "times")
}

# The org.cabs.Heartbeats.
heartbeats <- function(x, sampling_rate) {
  x <- without_labels(x)
  if (!is.numeric(x) || NCOL(x) != 1) {
    input_error("`x` must be the numeric samples of one lead. For a file, use read_rr(file).")
  }
  require_number(sampling_rate, "sampling_rate")
  require_java_heap(8 * length(x))
  run_task(
    "org/cabs/r/SignalBridge", "beats", "Lorg/cabs/Heartbeats;",
    rJava::.jarray(as.numeric(x)), as.numeric(sampling_rate)
  )
}

ecg_gaps <- function(reading) {
  flat <- java_call("org/cabs/r/SignalBridge", "[D", "ecgGaps", reading)
  gaps <- as_table(flat, c("from", "to", "cause"))
  gaps$cause <- c("missing", "flat", "clipped", "noisy")[gaps$cause + 1]
  gaps
}
