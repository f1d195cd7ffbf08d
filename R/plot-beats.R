#' Plot an ECG with its beats
#'
#' Shows a stretch of ECG with the beats of [find_beats()], above their intervals and the series
#' that [hrv_series()] makes of them. Beats of another shape are marked, and so are those whose
#' interval is corrected. Gaps are shaded.
#'
#' @param x The path of an EDF or WFDB file, or the samples of one lead.
#' @param from,duration The stretch, in seconds. By default it starts shortly before the longest
#'   time without a normal interval.
#' @param channel The ECG's label or number, as in [read_rr()].
#' @param sampling_rate That of samples, in Hz.
#' @return A ggplot.
#' @family heart-rate input
#' @inherit find_beats examples
#' @export
plot_beats <- function(x, from = NULL, duration = 10, channel = NULL, sampling_rate = NULL) {
  if (!is.null(from)) require_number(from, "from", positive = FALSE)
  require_number(duration, "duration")
  reading <- if (is.character(x)) {
    ecg_reading(with_header(x), channel)
  } else {
    java_call(heartbeats(x, sampling_rate), "Lorg/cabs/RrIntervals;", "intervals")
  }
  beats <- beats_table(reading, of_ecg = TRUE)
  series <- resample_beats(beats, hrv_options(4, NULL, NULL, "cubic", TRUE, 5, "missing"))
  from <- c(from, worst_start(series, duration))[1]
  ecg <- if (is.character(x)) {
    ecg_samples(with_header(x), reading, from, duration)
  } else {
    data.frame(time = (seq_along(x) - 1) / sampling_rate, value = as.numeric(x))
  }
  stretch <- beat_stretch(ecg, beats, series, c(from, from + duration))
  if (nrow(stretch$ecg) < 2) {
    input_error("The ECG has no samples where `from` and `duration` ask for them.")
  }
  beats_plot(stretch)
}

# A recorder's own intervals have no ECG to show, so the file's is taken.
ecg_reading <- function(file, channel) {
  reading <- read_file(file, "rr", rr_options_of(channel = channel))
  of_signals <- grepl("channel", java_call(reading, "S", "format"))
  if (!has_ecg_channel(reading) && is.null(channel) && of_signals) {
    reading <- read_file(file, "rr", rr_options_of(channel = "ECG"))
  }
  if (!has_ecg_channel(reading)) {
    file_error(file, "these beats come from no ECG. Pass the EDF or WFDB file that has it.")
  }
  reading
}

# With the attribute `unit`. A faster ECG than `most_rate` is thinned.
ecg_samples <- function(file, reading, from, duration, most_rate = Inf) {
  label <- java_texts(reading, "ecgChannel", "Optional")
  options <- java_options("SignalOptions", withChannels = java_choices(label, "channel"))
  signals <- suppressWarnings(read_file(file, "signals", options))
  name <- java_texts(signals, "channels")
  own <- java_call(signals, "D", "rate", name)
  rate <- min(own, most_rate)
  first <- java_call(signals, "D", "first")
  ends <- c(max(from, first), min(from + duration, java_call(signals, "D", "end")))
  skipped <- ceiling((ends[1] - first) * rate)
  time <- first + (skipped + seq_len(max(0, diff(ends) * rate)) - 1) / rate
  value <- start_sampling(signals, name, c(time, 0)[1], length(time), rate, rate < own)()
  structure(data.frame(time, value), unit = java_call(signals, "S", "unit", name))
}

# Shortly before the longest time of a series that no normal interval covers.
worst_start <- function(series, duration) {
  normal <- attr(series, "beats")
  starts <- c(series$time[1], normal$time)
  holes <- c(normal$time - normal$rr / 1000, max(series$time)) - starts
  # The ends of a series lack an interval anyway.
  holes[c(1, length(holes))] <- holes[c(1, length(holes))] - 2
  worst <- if (max(holes) > 0.1) starts[which.max(holes)] - 0.3 * duration else -Inf
  max(series$time[1], min(worst, max(series$time) - duration))
}

beat_kinds <- c("Normal", "Another shape", "Corrected interval")

# All that the plot of a stretch needs, in plain tables. It is stored with fits.
beat_stretch <- function(ecg, beats, series, ends) {
  within <- function(table) table[table$time >= ends[1] & table$time <= ends[2], ]
  gaps <- attr(beats, "gaps")
  gaps <- gaps[gaps$to > ends[1] & gaps$from < ends[2], ]
  gaps[c("from", "to")] <- list(pmax(gaps$from, ends[1]), pmin(gaps$to, ends[2]))
  odd <- beats$label != "N"
  kind <- ifelse(odd, 2, ifelse(beats$time %in% attr(series, "beats")$time, 1, 3))
  # The first beat of a run ends no interval.
  starts <- beats$time - beats$rr / 1000
  opens <- c(TRUE, starts[-1] - beats$time[-nrow(beats)] > 0.01)
  first_kind <- if (attr(beats, "first_beat")$label == "N") 1 else 2
  marks <- data.frame(
    time = c(starts[opens], beats$time), rr = c(rep(NA, sum(opens)), beats$rr),
    kind = c(first_kind, rep(1, sum(opens) - 1), kind)
  )
  list(
    ecg = within(ecg), unit = attr(ecg, "unit"), beats = within(marks), gaps = gaps,
    series = within(data.frame(time = series$time, rr = series$rr))
  )
}

beats_plot <- function(stretch) {
  unit <- if (isTRUE(nzchar(stretch$unit))) paste0(" (", stretch$unit, ")")
  panels <- c(paste0("ECG", unit), "RR (ms)")
  on <- function(panel, time, value, ...) {
    data.frame(panel = factor(rep(panels[panel], length(time)), panels), time, value, ...)
  }
  ecg <- stretch$ecg
  beats <- stretch$beats
  kind <- factor(beat_kinds[beats$kind], beat_kinds)
  heights <- ecg$value[pmax(1, findInterval(beats$time + diff(ecg$time[1:2]) / 2, ecg$time))]
  lines <- rbind(on(1, ecg$time, ecg$value), on(2, stretch$series$time, stretch$series$rr))
  points <- rbind(on(1, beats$time, heights, kind), on(2, beats$time, beats$rr, kind))
  shade <- aes(xmin = .data$from, xmax = .data$to, ymin = -Inf, ymax = Inf, fill = .data$cause)
  fills <- c(missing = "grey60", flat = "#56B4E9", clipped = "#CC79A7", noisy = "#F0E442")
  ggplot2::ggplot(lines, aes(.data$time, .data$value)) +
    list(if (nrow(stretch$gaps) > 0) {
      list(
        ggplot2::geom_rect(shade, stretch$gaps, inherit.aes = FALSE, alpha = 0.3),
        ggplot2::scale_fill_manual("Gap", values = fills)
      )
    }) +
    ggplot2::geom_line(linewidth = 0.3, colour = "grey25", na.rm = TRUE) +
    ggplot2::geom_point(
      aes(colour = .data$kind, shape = .data$kind), points,
      size = 2, na.rm = TRUE
    ) +
    ggplot2::scale_colour_manual(NULL, values = c("#0072B2", "#D55E00", "#E69F00"), drop = FALSE) +
    ggplot2::scale_shape_manual(NULL, values = c(16, 17, 15), drop = FALSE) +
    ggplot2::facet_grid(ggplot2::vars(.data$panel), scales = "free_y", switch = "y") +
    ggplot2::labs(x = "Time in the file (s)", y = NULL) +
    cabs_theme() +
    ggplot2::theme(strip.placement = "outside", legend.position = "bottom")
}
