# The report's figures of measures and spectra.

# More panels than this are too small to read.
most_panels <- 12

# With less missing than this, the counts of subjects seen would hardly vary.
least_counted_share <- 0.05

seen_note <- "The numbers along the top count the subjects who were seen."

figures_section <- function(report) {
  fit <- report$fit
  sets <- figure_sets(report$measures)
  varies <- length(unique(fit$study$covariate)) > 1
  list(
    if (has_states(fit)) hypnogram_figure(report),
    lapply(mapped_terms(report), effects_figure, report = report),
    lapply(sets, course_figure, report = report),
    lapply(shown_channels(fit), spectrum_figure, report = report),
    if (!has_channels(fit)) spectrogram_figure(report),
    if (varies) lapply(sets, profile_figure, report = report),
    if (has_channels(fit)) coherence_figure(report),
    if (length(fit$study$channels) > most_paired_channels) {
      paragraph(paste0("Spectra are shown for ", and_text(unlist(shown_channels(fit))), "."))
    },
    if (length(report$measures) > sum(lengths(sets))) {
      paragraph("Part 3 also has the measures that these figures have no room for.")
    }
  )
}

shown_channels <- function(fit) {
  channels <- utils::head(fit$study$channels, most_paired_channels)
  if (has_channels(fit)) as.list(channels) else list(NULL)
}

# Measures on a plain axis go into one figure, and those on a logarithmic axis into another.
figure_sets <- function(entries) {
  ratio <- vapply(entries, `[[`, NA, "ratio")
  lapply(unname(split(entries, factor(ratio, unique(ratio)))), utils::head, most_panels)
}

# The covariate values of the curves: a few named levels, or else the groups that the fit found.
figure_covariates <- function(fit) {
  values <- sort(unique(fit$study$covariate))
  type <- fit$study$covariate_type
  if (has_levels(type) && length(values) %in% 2:most_groups_together) decode_axis(values, type)
}

figure_times <- function(report) {
  middles <- vapply(report$stretches[c("earlier", "later")], mean, 0, USE.NAMES = FALSE)
  study <- report$fit$study
  decode_axis(sample_times(study, sample_numbers(report$fit, middles)), study$time_type)
}

# Spectra are shown a little beyond the highest band, where an oversampled signal has long ended.
figure_frequencies <- function(report) {
  highest <- report$fit$study$sampling_rate / 2
  tops <- vapply(report$measures, function(entry) {
    if (is.function(entry$measure)) highest else max(0, entry$measure$edges)
  }, 0)
  ends <- frequency_ends(report$fit)
  top <- min(ends[2], 1.25 * max(tops))
  c(ends[1], if (top > ends[1]) top else ends[2])
}

# Stacks the batches' tables, and names each row's `panel`.
panel_table <- function(entries, tables, batches) {
  titles <- stats::setNames(make.unique(vapply(entries, with_unit, "")), names(entries))
  stack_tables(Map(function(table, batch) {
    labels <- batch$labels[match(table$measure, names(batch$measures))]
    data.frame(table, panel = factor(titles[labels], titles))
  }, tables, batches))
}

panel_columns <- function(count) {
  if (count %in% c(1, 2, 4)) min(count, 2) else 3
}

panel_layers <- function(entries) {
  list(
    ggplot2::facet_wrap(
      "panel",
      scales = "free_y", ncol = panel_columns(length(entries)),
      labeller = wrapped_strips(72 / panel_columns(length(entries)))
    ),
    if (entries[[1]]$ratio) ggplot2::scale_y_log10(labels = function(x) number_text(x, 3)),
    ggplot2::guides(x = ggplot2::guide_axis(check.overlap = TRUE))
  )
}

# The page has room for three labels in a row.
legend_layer <- function(groups) {
  legend <- ggplot2::guide_legend(ncol = if (nlevels(groups) == 4) 2 else 3)
  ggplot2::guides(colour = legend, fill = legend)
}

panels_height <- function(entries) {
  rows <- ceiling(length(entries) / panel_columns(length(entries)))
  if (rows == 1) 3.5 else 1 + 1.9 * rows
}

set_title <- function(entries) {
  if (sum(nchar(names(entries))) <= 40) and_text(names(entries)) else "Measures"
}

bands_note <- function(report) {
  paste0("Shaded bands are ", level_text(report), " credible intervals.")
}

course_figure <- function(entries, report) {
  fit <- report$fit
  groups <- plot_groups(fit, figure_covariates(fit))
  time <- even_times(fit, NULL)
  batches <- measure_batches(entries)
  over_batches <- function(table_of, ...) {
    panel_table(entries, batches = batches, lapply(batches, function(batch) {
      table_of(..., measures = batch$measures, time = time, channel = batch$channel)
    }))
  }
  data <- over_batches(for_groups, band_measures, fit, groups, level = report$level)
  shows_seen <- isTRUE(fit$study$missing_share > least_counted_share)
  data <- if (shows_seen) with_seen(data, fit, groups) else data
  shows_own <- fit$info$subject_effects
  own <- if (shows_own) over_batches(own_curves, fit, groups)
  data <- within_own_range(data, own, "panel")
  # Many groups would hide each other, and their counts the curves, so each gets a column.
  apart <- is_crowded(data)
  coloured <- nlevels(data$group) > 1 && !apart
  columns <- ggplot2::facet_grid(
    ggplot2::vars(.data$panel), ggplot2::vars(.data$group),
    scales = "free_y", labeller = wrapped_strips(12)
  )
  plot <- ggplot2::ggplot(data, aes(drawable(.data$time))) +
    list(if (shows_own) own_lines(own, coloured, alpha = 0.3)) +
    curves_with_bands(data, if (!apart) "group") +
    seen_layer(data, length(entries) > 1 || apart, coloured, if (apart) 2) +
    panel_layers(entries) +
    list(if (apart) columns) +
    legend_layer(data$group) +
    ggplot2::labs(x = report$titles$time, y = NULL)
  html_figure(
    in_hours(plot, fit, report$titles), paste(set_title(entries), "over time"),
    if (shows_own) paste("Thick lines are the population's means.", own_curves_note(fit)),
    bands_note(report),
    if (shows_seen) seen_note,
    name = entries[[1]]$name,
    height = if (apart) 1 + 1.2 * length(entries) else panels_height(entries)
  )
}

# The fit's curves at the middles of two stretches, over each recording's periodograms of them.
profile_figure <- function(entries, report) {
  fit <- report$fit
  study <- fit$study
  pair <- report$stretches
  stretches <- vapply(pair[c("earlier", "later")], time_text_of, "", report = report)
  times <- figure_times(report)
  batches <- measure_batches(entries)
  values <- even_covariates(fit)
  data <- panel_table(entries, batches = batches, lapply(batches, function(batch) {
    band_measures(fit, batch$measures, times, values, report$level, channel = batch$channel)
  }))
  data$stretch <- factor(as.numeric(data$time), as.numeric(times), stretches)
  columns <- match(names(entries), names(report$measures))
  points <- expand.grid(
    place = seq_along(study$subjects), panel = levels(data$panel), stretch = stretches
  )
  points$covariate <- decode_axis(study$covariate[points$place], study$covariate_type)
  own <- function(ends) report$subjects(ends)[, columns]
  points$estimate <- c(own(pair$earlier), own(pair$later))
  points <- points[is.finite(points$estimate) & (points$estimate > 0 | !entries[[1]]$ratio), ]
  plot <- ggplot2::ggplot(data, aes(drawable(.data$covariate))) +
    profile_layers(data, points, has_levels(study$covariate_type)) +
    panel_layers(entries) +
    wrapped_levels(data$covariate) +
    # A level's name cannot be left out as a number's can.
    list(if (nlevels(data$covariate) > 3) ggplot2::guides(x = ggplot2::guide_axis(angle = 45))) +
    ggplot2::labs(x = report$titles$covariate, y = NULL)
  html_figure(
    plot, paste(set_title(entries), "by", study$labels$covariate),
    paste0("Small points are the ", series_noun(fit), "' own periodograms of each stretch."),
    paste0(
      "The fit is shown at the middle of each, with its ", level_text(report), " credible interval."
    ),
    name = c(entries[[1]]$name, "profile"), height = panels_height(entries)
  )
}

profile_layers <- function(data, points, by_level) {
  # Hundreds of points must be fainter, or they hide the fit.
  alpha <- max(0.15, min(0.6, 30 / max(points$place, 1)))
  side_by_side <- ggplot2::position_dodge(if (by_level) 0.7 else 0)
  mapping <- aes(y = .data$estimate, colour = .data$stretch)
  position <- if (by_level) ggplot2::position_jitterdodge(0.25, 0, 0.7, seed = 1) else "identity"
  own <- ggplot2::geom_point(
    mapping, points,
    size = 1.7, alpha = alpha, stroke = 0, position = position
  )
  if (!by_level) {
    return(list(own, curves_with_bands(data, "stretch")))
  }
  bars <- aes(y = .data$estimate, ymin = .data$lower, ymax = .data$upper, group = .data$stretch)
  list(
    own,
    ggplot2::geom_pointrange(
      bars, data[!is.na(data$estimate), ],
      position = side_by_side, linewidth = 0.6, size = 0.25, na.rm = TRUE
    ),
    ordered_colours(), cabs_theme(),
    ggplot2::guides(colour = ggplot2::guide_legend(override.aes = list(alpha = 1, size = 3)))
  )
}

spectrum_figure <- function(channel, report) {
  fit <- report$fit
  plot <- plot(
    fit, "spectrum",
    time = figure_times(report), frequency = figure_frequencies(report), level = report$level,
    covariate = figure_covariates(fit), units = report$units, channel = channel
  )
  html_figure(
    plot + legend_layer(plot$data$group),
    paste0("Spectra", if (!is.null(channel)) paste(" of", channel)),
    "The natural logarithm of the power at each frequency, early and late.", bands_note(report),
    if (nlevels(plot$data$group) > 1 && report$summary$probability_covariate_matters < 0.5) {
      "The groups' curves lie together, since the fit finds no difference in the whole spectrum."
    },
    name = c("spectra", channel), height = if (is_crowded(plot$data)) 5 else 3.2
  )
}

# The answer has the map of the strongest effect. Without any, that of time shows the noise.
mapped_terms <- function(report) {
  rows <- unique(report$effects$row)
  if (length(rows) > 0) rows[-1] else if (!is.na(report$summary$terms$p_value[1])) 1
}

effects_figure <- function(row, report) {
  fit <- report$fit
  effects <- report$effects[report$effects$row == row, ]
  whose <- utils::head(effects[c("channel", "channel_2")], 1)
  channels <- if (has_channels(fit)) unique(unlist(whose))
  plot <- plot(
    fit, "effects",
    term = report$summary$terms$term[row], level = verdict_level(report$level),
    frequency = range(figure_frequencies(report), effects$frequency_from, effects$frequency_to),
    units = report$units, channels = if (length(channels) == 2) channels,
    channel = if (length(channels) == 1) channels
  )
  bare <- plot + ggplot2::labs(subtitle = NULL)
  caption <- gsub("\n", " ", plot$labels$caption)
  if (row >= state_row(fit$study)) {
    return(html_figure(bare, plot$labels$subtitle, caption, name = "effects", height = 3.8))
  }
  wide_key <- ggplot2::guide_colourbar(barwidth = 12, barheight = 0.7, title.vjust = 0.9)
  html_figure(
    bare + ggplot2::guides(fill = wide_key), plot$labels$subtitle,
    "Red is more, and blue is less.", caption,
    name = "effects", height = 1.4 + if (nlevels(plot$data$panel) > 3) 4.6 else 2.8
  )
}

spectrogram_figure <- function(report) {
  fit <- report$fit
  plot <- plot(
    fit, "spectrogram",
    frequency = figure_frequencies(report), covariate = figure_covariates(fit), units = report$units
  )
  html_figure(
    plot, "The spectrum over time", "Brighter colours are more power.",
    if (has_gaps(fit$study)) seen_note,
    name = "spectrogram", height = if (nlevels(plot$data$group) > 3) 5.6 else 3.8
  )
}

# Only the pair with the most coherence in the periodograms gets a curve.
coherence_figure <- function(report) {
  fit <- report$fit
  is_coherence <- vapply(report$measures, function(entry) {
    is_pair_measure(entry$measure) && entry$measure$kind == "coherence"
  }, NA)
  means <- colMeans(report$subjects(report$stretches$earlier), na.rm = TRUE)
  best <- which.max(replace(means, !is_coherence, NA))
  channels <- if (length(best) > 0) report$measures[[best]]$channels else fit$study$channels[1:2]
  plot <- plot(
    fit, "coherence",
    channels = channels, time = figure_times(report), frequency = figure_frequencies(report),
    level = report$level, units = report$units
  )
  html_figure(
    plot + legend_layer(plot$data$group), paste("Coherence of", and_text(channels)),
    "The share of one channel's power that the other explains, at each frequency.",
    if (length(fit$study$channels) > 2 && length(best) > 0) "This is the most coherent pair.",
    bands_note(report),
    name = "coherence", height = 3.4
  )
}
