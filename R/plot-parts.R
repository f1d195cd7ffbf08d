# What the plots share: grids, titles with units, scales and the theme.

has_levels <- function(type) {
  type$class %in% c("factor", "logical")
}

# Evenly spaced times over the range of `time`, or over the record.
even_times <- function(fit, time, count = 200) {
  ends <- range(axis_numbers(fit, java_results(fit), "time", time))
  if (ends[1] == ends[2]) {
    input_error("For this plot, `time` must be a range.")
  }
  decode_axis(seq(ends[1], ends[2], length.out = count), fit$study$time_type)
}

# The lowest and the highest frequency that the fit looks at.
frequency_ends <- function(fit) {
  pmin(c(fit$model$frequency_range, 0, Inf)[1:2], fit$study$sampling_rate / 2)
}

even_frequencies <- function(fit, frequency, count = 101) {
  ends <- range(frequency_numbers(java_results(fit), frequency))
  if (ends[1] == ends[2]) {
    input_error("For this plot, `frequency` must be a range.")
  }
  seq(ends[1], ends[2], length.out = count)
}

with_band_note <- function(data, level, kind = "pointwise") {
  note <- paste0("Estimates with ", number_text(100 * level), "% ", kind, " credible bands.")
  structure(data, note = if (!is.na(level)) note)
}

plot_units <- function(fit, units) {
  study <- fit$study
  known <- c("time", "value", study$channels)
  valid <- is.character(units) && !anyNA(units) &&
    length(intersect(names(units), known)) == length(units)
  if (!is.null(units) && !valid) {
    input_error("`units` must be named text, as in c(time = \"s\", value = \"ms\").")
  }
  if (has_channels(fit)) {
    return(channel_plot_units(fit, units))
  }
  as.list(c(units, assumed_units(fit)))
}

assumed_units <- function(fit) {
  study <- fit$study
  plain_time <- study$labels$time == "time"
  is_rr <- is_simulated(fit) || (study$labels$value == "rr" && plain_time)
  # No heart varies by two seconds, and none by less than two milliseconds.
  value <- if (is_rr && stats::sd(subject_series(fit, 1), na.rm = TRUE) > 2) "ms"
  time <- c(secs = "s", days = "day")[study$time_type$unit]
  read <- attr(study$quality, "reading")[["units"]]
  if (isTRUE(nzchar(read[study$labels$value], keepNA = TRUE))) {
    value <- sub("^uV$", "\u00b5V", read[[study$labels$value]])
  }
  in_seconds <- is_rr || (plain_time && (signal_kind(fit) == "eeg" || !is.null(read)))
  c(time = unname(c(time, if (in_seconds) "s")), value = value)
}

# A unit under `value` is that of every channel without its own.
channel_plot_units <- function(fit, units) {
  given <- function(name) if (name %in% names(units)) units[[name]]
  of_channel <- function(name) {
    view <- channel_view(fit, name)
    view$study$channels <- NULL
    plot_units(view, c(time = given("time"), value = c(given(name), given("value"))[1]))
  }
  all <- sapply(fit$study$channels, of_channel, simplify = FALSE)
  list(
    time = unlist(lapply(all, `[[`, "time"), use.names = FALSE)[1],
    value = if (!is.null(fit[["channel"]])) all[[fit[["channel"]]]]$value,
    channels = vapply(names(all), function(name) c(all[[name]]$value, name)[1], "")
  )
}

axis_titles <- function(fit, units) {
  units <- plot_units(fit, units)
  labels <- fit$study$labels
  in_brackets <- function(title, unit) if (is.null(unit)) title else paste0(title, " (", unit, ")")
  axis_unit <- function(type, otherwise = NULL) {
    switch(type$class, difftime = type$units, numeric = otherwise)
  }
  time_unit <- c(units$time, if (labels$time == "time") "time unit" else labels$time)[1]
  frequency_unit <- if (time_unit == "s") "Hz" else paste("cycles per", time_unit)
  value_unit <- c(units$value, labels$value)[1]
  base <- if (grepl("^\\w+$", value_unit)) value_unit else paste0("[", value_unit, "]")
  power <- paste0(base, "\u00b2")
  density <- paste0(power, if (time_unit == "s") "/Hz" else paste(" \u00d7", time_unit))
  list(
    time = in_brackets(
      if (labels$time == "time") "Time" else labels$time, axis_unit(fit$study$time_type, units$time)
    ),
    covariate = in_brackets(labels$covariate, axis_unit(fit$study$covariate_type)),
    value = in_brackets(labels$value, units$value),
    frequency = in_brackets("Frequency", frequency_unit),
    density = in_brackets("Log density", density),
    power = power,
    unit = units$value,
    channel_units = units$channels,
    time_suffix = if (fit$study$time_type$class == "numeric" && !is.null(units$time)) {
      paste0(" ", units$time)
    }
  )
}

subject_series <- function(fit, place) {
  channel <- as_utf8(c(fit[["channel"]], fit$study$channels, "")[1])
  java_call(java_results(fit), "[D", "series", as.integer(place - 1), channel)
}

# ggplot2 has no scale for a difftime.
drawable <- function(values) {
  if (inherits(values, "difftime")) as.numeric(values) else values
}

cabs_theme <- function() {
  ggplot2::theme_bw() +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(0.9, "lines"),
      strip.background = ggplot2::element_rect(fill = "grey95", colour = NA),
      legend.text = ggplot2::element_text(margin = ggplot2::margin(2, 0, 2, 0)),
      plot.caption = ggplot2::element_text(colour = "grey35"),
      plot.caption.position = "plot"
    )
}

# Keeps the curves that have an interval anywhere, since ggplot2 cannot draw a wholly missing band.
with_bands <- function(data) {
  labels <- Filter(function(column) is.factor(column) || is.character(column), data)
  curve <- do.call(paste, c(list(character(nrow(data))), unname(labels), sep = "\r"))
  data[curve %in% curve[!is.na(data$lower)], ]
}

# The curves of the column `by` are ordered, so they get an ordered scale. Without `by`, or with one
# level, they get one colour and no legend.
# A column `piece` breaks a curve into parts.
curves_with_bands <- function(data, by = NULL) {
  colour <- if (is.null(by) || nlevels(data[[by]]) == 1) accent_colour
  by <- c(by, "group")[1]
  layer <- function(geom, mapping, ..., fixed) {
    do.call(geom, c(list(mapping, ..., na.rm = TRUE), fixed))
  }
  list(
    if (is.character(data[["piece"]])) aes(group = .data$piece),
    if (!all(is.na(data$lower))) {
      band <- aes(ymin = .data$lower, ymax = .data$upper, fill = .data[[by]])
      layer(ggplot2::geom_ribbon, band, data = with_bands, alpha = 0.2, fixed = c(fill = colour))
    },
    layer(
      ggplot2::geom_line, aes(y = .data$estimate, colour = .data[[by]]),
      linewidth = 0.7, fixed = c(colour = colour)
    ),
    ordered_colours(),
    cabs_theme()
  )
}

# The scale stops short of its yellow end, which is too pale on white.
ordered_colours <- function() {
  ggplot2::scale_colour_viridis_d(
    NULL,
    end = 0.78, aesthetics = c("colour", "fill"), labels = wrap_labels
  )
}

heat_map <- function(title) {
  list(
    ggplot2::geom_raster(aes(fill = .data$estimate)),
    ggplot2::scale_fill_viridis_c(wrap_labels(break_before_bracket(title), 22), na.value = "white"),
    ggplot2::coord_cartesian(expand = FALSE),
    cabs_theme(),
    ggplot2::theme(panel.spacing.x = ggplot2::unit(1.6, "lines"))
  )
}

break_before_bracket <- function(text) {
  sub(" (", "\n(", text, fixed = TRUE)
}

# A longer axis of seconds is labelled in hours. The plot's data stay in seconds.
most_seconds <- 7200

in_hours <- function(plot, fit, titles) {
  is_long <- identical(titles$time_suffix, " s") && diff(time_ends(fit)) >= most_seconds
  if (!is_long || !identical(plot$labels$x, titles$time) || plot$scales$has_scale("x")) {
    return(plot)
  }
  plot + ggplot2::labs(x = sub("[(]s[)]$", "(h)", titles$time)) + ggplot2::scale_x_continuous(
    breaks = function(ends) 3600 * pretty(ends / 3600),
    labels = function(seconds) with_minus(number_text(seconds / 3600))
  )
}
