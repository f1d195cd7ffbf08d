# Single recordings' measures, which plots show behind the population's.

series_noun <- function(fit) {
  if (is.null(fit$study$recordings)) "subjects" else "recordings"
}

# More subjects than this make a grey mass.
most_own_curves <- 40

# The measures of subjects that are spread over the covariate, each with the group nearest to it.
own_curves <- function(fit, groups, ...) {
  study <- fit$study
  ranks <- unique(round(seq(1, length(study$subjects), length.out = most_own_curves)))
  places <- order(study$covariate)[ranks]
  nearest <- vapply(study$covariate[places], function(value) {
    which.min(pmax(groups$from - value, value - groups$to))
  }, 1L)
  table <- own_measures(fit, places, ..., level = NA)
  group <- factor(groups$label[nearest[match(table$place, places)]], groups$label)
  data.frame(group, table[setdiff(names(table), c("lower", "upper", "place"))])
}

# The measures of the series at some places. They are NA where a series was not seen.
own_measures <- function(fit, places, ...) {
  study <- fit$study
  stack_tables(lapply(places, function(place) {
    # The population's measures have given these warnings.
    table <- suppressWarnings(
      band_measures(fit, ..., subject = study$subjects[place], recording = study$recordings[place]),
      classes = "cabs_narrow_band_warning"
    )
    table[!is_seen_near(fit, place, table$time), interval_columns] <- NA
    data.frame(table, place)
  }))
}

own_curves_note <- function(fit) {
  all_shown <- length(fit$study$subjects) <= most_own_curves
  whom <- paste(if (all_shown) "single" else paste(most_own_curves, "of the"), series_noun(fit))
  paste0("Thin lines: ", whom, ".")
}

own_curve_layers <- function(data, coloured) {
  own <- attr(data, "subjects")
  if (is.null(own)) {
    return(NULL)
  }
  measures <- attr(data, "measures")
  own$measure <- factor(own$measure, names(measures))
  list(
    own_lines(own, coloured),
    # People's powers and gains differ by factors, and would flatten the population's curve.
    if (all(vapply(measures, is_geometric, NA))) ggplot2::scale_y_log10()
  )
}

own_lines <- function(own, coloured, alpha = 0.45) {
  own$series <- paste(own$subject, own[["recording"]])
  line <- aes(y = .data$estimate, group = .data$series, colour = .data$group)
  style <- list(linewidth = 0.25, alpha = alpha, na.rm = TRUE)
  do.call(ggplot2::geom_line, c(list(line, own), style, if (!coloured) list(colour = "grey45")))
}

# Powers, gains, and ratios whose numerator is no part of their denominator.
is_geometric <- function(measure) {
  if (is.function(measure) || is_pair_measure(measure)) {
    return(!is.function(measure) && measure$kind == "gain")
  }
  edges <- measure$edges
  is_power(measure) || edges[1] < edges[3] || edges[2] > edges[4]
}
