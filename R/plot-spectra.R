# Plots of spectra. Each is a function for its data and one that draws them.

spectrogram_data <- function(fit, time = NULL, frequency = NULL, covariate = NULL, subject = NULL,
                             at = NULL) {
  groups <- plot_groups(fit, covariate, subject)
  table <- for_groups(
    log_spectrum, fit, groups,
    time = even_times(fit, time), frequency = even_frequencies(fit, frequency), level = NA, at = at
  )
  table <- table[setdiff(names(table), c("lower", "upper"))]
  with_seen(table, fit, groups, chosen = !is.null(covariate))
}

draw_spectrogram <- function(data, fit, titles) {
  ggplot2::ggplot(data, aes(drawable(.data$time), .data$frequency)) +
    heat_map(titles$density) +
    seen_layer(data, faceted = nlevels(data$group) > 1) +
    panels_by("group") +
    ggplot2::labs(x = titles$time, y = titles$frequency)
}

spectrum_data <- function(fit, time = NULL, frequency = NULL, covariate = NULL, subject = NULL,
                          level = 0.95, simultaneous = FALSE, at = NULL) {
  table <- for_groups(
    log_spectrum, fit, plot_groups(fit, covariate, subject),
    time = shown_times(fit, time), frequency = even_frequencies(fit, frequency), level = level,
    simultaneous = simultaneous, at = at
  )
  with_band_note(table, level, if (simultaneous) "simultaneous" else "pointwise")
}

draw_spectrum <- function(data, fit, titles) {
  data$moment <- moments(fit, data$time, titles)
  by_group <- is_crowded(data) || nlevels(data$group) == 1
  ggplot2::ggplot(data, aes(.data$frequency)) +
    curves_with_bands(data, if (by_group) "moment" else "group") +
    panels_by(if (by_group) "group" else "moment") +
    ggplot2::labs(x = titles$frequency, y = titles$density)
}

periodogram_data <- function(fit, time = NULL, covariate = NULL, subject = NULL, level = 0.95) {
  groups <- plot_groups(fit, covariate, subject)
  spans <- main_time_spans(fit, if (nrow(groups) > most_groups_together) 1 else 3)
  if (!is.null(time)) {
    ends <- encode_values(fit, "time", even_times(fit, time, count = 2))
    spans <- data.frame(from = ends[1], to = ends[2])
  }
  spans$middle <- middle_times(fit, spans)
  spans$label <- paste(fit$study$labels$time, span_text(fit, "time", spans))
  panels <- expand.grid(span = seq_len(nrow(spans)), group = seq_len(nrow(groups)))
  table <- stack_tables(Map(function(span, group) {
    periodogram_panel(fit, spans[span, ], groups[group, ], level)
  }, panels$span, panels$group))
  table$stretch <- factor(table$stretch, spans$label)
  table <- with_band_note(table, level)
  whole <- is.null(time) && nrow(shown_spans(fit, "time")) == 1
  stretch <- if (nrow(spans) == 1 && !whole) paste(" of", spans$label)
  points <- paste0("Points: pooled periodograms", stretch, ".")
  structure(table, note = c(points, attr(table, "note")))
}

periodogram_panel <- function(fit, span, group, level) {
  times <- decode_axis(c(span$from, span$to, span$middle), fit$study$time_type)
  covariate <- if (is.null(group$subject)) {
    decode_axis(c(group$from, group$to), fit$study$covariate_type)
  }
  pooled <- pooled_periodogram(fit, times[1:2], covariate, group$subject, group$recording)
  # The last ordinate can exceed half the rate by rounding.
  ends <- frequency_ends(fit) * c(1, 1 + 1e-9)
  pooled <- pooled[pooled$frequency >= ends[1] & pooled$frequency <= ends[2], ]
  if (nrow(pooled) == 0) {
    return(NULL)
  }
  fitted <- for_groups(
    log_spectrum, fit, group,
    time = times[3], frequency = pooled$frequency, level = level
  )
  data.frame(fitted["group"], stretch = span$label, pooled, fitted[interval_columns])
}

draw_periodogram <- function(data, fit, titles) {
  facets <- if (nlevels(data$stretch) == 1) {
    panels_by("group")
  } else {
    levels(data$stretch) <- paste0(levels(data$stretch), titles$time_suffix)
    ggplot2::facet_grid(stretch ~ group, labeller = wrapped_strips(rename = break_before_bracket))
  }
  ggplot2::ggplot(data, aes(.data$frequency)) +
    ggplot2::geom_point(aes(y = .data$log_periodogram), colour = "grey55", size = 0.5) +
    curves_with_bands(data) +
    facets +
    ggplot2::labs(x = titles$frequency, y = titles$density)
}
