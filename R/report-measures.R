# The measures of a report. Each is a list of the `measure`, its `name`, its `channels` (none for a
# fit of one), its `label` and `unit`, and whether it is compared by `ratio`.

# Pairs grow as the square of the channels: four have six.
most_paired_channels <- 4

report_measures <- function(fit, measures, units) {
  kind <- if (is.null(measures)) signal_kind(fit) else "chosen"
  if (is.null(measures)) {
    measures <- usual_measures(fit, kind)
    measures <- c(measures, usual_pair_measures(fit, kind, measures))
    measures <- c(measures, if (kind == "heart") known_time_measures(fit))
  }
  check_measures(measures)
  channels <- if (has_channels(fit)) as.list(fit$study$channels) else list(NULL)
  entries <- lapply(seq_along(measures), function(i) {
    paired <- is_pair_measure(measures[[i]])
    owners <- if (paired) list(measure_channels(fit$study$channels, measures[i])) else channels
    lapply(owners, measure_entry, fit = fit, measure = measures[i], units = units)
  })
  entries <- unlist(entries, recursive = FALSE)
  structure(entries, names = make.unique(vapply(entries, `[[`, "", "label")), kind = kind)
}

measure_entry <- function(channels, fit, measure, units) {
  view <- if (length(channels) == 1) channel_view(fit, channels) else fit
  name <- measure_names(names(measure))
  list(
    measure = measure[[1]], name = names(measure), channels = channels,
    label = if (length(channels) == 1) paste(name, "of", channels) else name,
    unit = measure_unit(measure, axis_titles(view, units)), ratio = is_geometric(measure[[1]])
  )
}

with_unit <- function(entry) {
  paste0(entry$label, if (nzchar(entry$unit)) paste0(" (", entry$unit, ")"))
}

usual_measures <- function(fit, kind) {
  if (kind == "heart") {
    return(hrv_measures()[if (has_channels(fit)) c("lf", "hf") else c("hfnu", "hf", "lf", "lf_hf")])
  }
  if (kind == "eeg") {
    return(within_frequency_range(eeg_measures(), fit))
  }
  # A basis that the fit raised shows that the power lies in that much less of the frequencies.
  ends <- frequency_ends(fit)
  raised <- if (is_resolution_raised(fit$model)) fit$model$n_basis / cabs_model()$n_basis else 1
  edges <- ends[1] + signif(c(0.2, 0.5) * diff(ends) / raised, 2)
  list(
    `Total power` = band(ends[1], ends[2]), `Low-band power` = band(ends[1], edges[1]),
    `Middle-band power` = band(edges[1], edges[2]), `High-band power` = band(edges[2], ends[2])
  )
}

# Cuts bands to the frequencies that the fit looks at. If none has any, that range is the one band.
within_frequency_range <- function(bands, fit) {
  ends <- frequency_ends(fit)
  edges <- lapply(bands, function(own) c(max(own$edges[1], ends[1]), min(own$edges[2], ends[2])))
  kept <- lapply(Filter(function(own) own[2] > own[1], edges), function(own) band(own[1], own[2]))
  if (length(kept) > 0) kept else list(`Total power` = band(ends[1], ends[2]))
}

# Those that the fit has the levels or the beats for.
known_time_measures <- function(fit) {
  if (is_regression(fit) && !has_channels(fit)) {
    measures <- time_domain_measures()
    own <- suppressWarnings(window_values(fit, measures, averaged = TRUE), "cabs_no_data_warning")
    measures[unique(own$measure[!is.na(own$value)])]
  }
}

# Two channels get their coherence in each band, and more channels in one band.
usual_pair_measures <- function(fit, kind, measures) {
  if (!has_channels(fit)) {
    return(NULL)
  }
  channels <- utils::head(fit$study$channels, most_paired_channels)
  is_heart <- is_heart_name(channels)
  pairs <- utils::combn(channels[order(is_heart)], 2, simplify = FALSE)
  bands <- measures[names(measures) != "Total power"]
  bands <- if (length(pairs) > 1) bands[1] else bands
  of_kind <- function(kind, link) {
    grid <- expand.grid(pair = seq_along(pairs), band = seq_along(bands))
    found <- Map(function(pair, band) {
      pair_measure(kind, band$edges[1], band$edges[2], pair)
    }, pairs[grid$pair], bands[grid$band])
    whose <- vapply(pairs[grid$pair], function(pair) sprintf(link, pair[1], pair[2]), "")
    names <- sub(" power$", "", measure_names(names(bands)))
    stats::setNames(found, paste(names[grid$band], kind, whose))
  }
  with_gain <- kind == "heart" && length(pairs) == 1 && sum(is_heart) == 1
  c(of_kind("coherence", "of %s and %s"), if (with_gain) of_kind("gain", "from %s to %s"))
}

# The entries as calls take them: the measures of each channel together, and then those of pairs.
measure_batches <- function(entries) {
  owner <- vapply(entries, function(entry) {
    if (length(entry$channels) == 1) paste("channel", entry$channels) else "other"
  }, "")
  lapply(unname(split(entries, factor(owner, unique(owner)))), function(batch) {
    channels <- batch[[1]]$channels
    list(
      labels = names(batch), channel = if (length(channels) == 1) channels,
      measures = stats::setNames(lapply(batch, `[[`, "measure"), vapply(batch, `[[`, "", "name"))
    )
  })
}

# What a measure is, for a reader who has not met it.
measure_definitions <- function(report) {
  entries <- report$measures[!duplicated(vapply(report$measures, `[[`, "", "name"))]
  # The usual measures of pairs are named after bands that are defined already.
  by_band <- attr(report$measures, "kind") != "chosen" &
    vapply(entries, function(entry) is_pair_measure(entry$measure), NA)
  band_text <- function(edges) {
    paste("from", number_text(edges[1], 4), "to", number_text(edges[2], 4), frequency_unit(report))
  }
  texts <- vapply(entries[!by_band], USE.NAMES = FALSE, FUN.VALUE = "", function(entry) {
    edges <- if (!is.function(entry$measure)) entry$measure$edges
    meaning <- if (is.null(edges)) {
      "a function of the spectrum that the analyst gave"
    } else if (is_plain_measure(entry$measure)) {
      trimws(paste(plain_meanings[[entry$measure$kind]], if (length(edges) > 0) band_text(edges)))
    } else if (is_pair_measure(entry$measure)) {
      paste("the mean", sub("^coh", "squared coh", entry$measure$kind), band_text(edges))
    } else if (length(edges) == 2) {
      paste("the power", band_text(edges))
    } else {
      link <- if (entry$ratio) "over that" else "as a share of that"
      paste("the power", band_text(edges), link, band_text(edges[3:4]))
    }
    paste(measure_names(entry$name), "is", meaning)
  })
  c(texts, if (any(by_band)) "squared coherence and any gain are means over their band")
}
