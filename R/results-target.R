# Whom and where a result is about: the population at some covariate values, or single recordings.

population_code <- -1L

match_names <- function(values, names) {
  places <- match_text(values, names)
  if (is.numeric(values)) {
    places[is.na(places)] <- match(number_text(values[is.na(places)], 15), names)
  }
  places
}

# The places of the series of `subject`, or of those that `recording` names. TRUE stands for all.
subject_places <- function(study, subject, covariate = NULL, arg = "subject", recording = NULL) {
  if (length(covariate) > 0) {
    input_error("Give ", in_ticks(arg), " or a covariate, not both: a subject has its own.")
  }
  subjects <- unique(study$subjects)
  if (isTRUE(subject) && !"TRUE" %in% subjects) {
    subject <- subjects
  }
  if (!is.atomic(subject) || length(subject) == 0) {
    input_error(in_ticks(arg), " must name subjects, or be TRUE for all.")
  }
  chosen <- match_names(subject, subjects)
  if (anyNA(chosen)) {
    input_error(
      "There is no ", subjects_text(subject[is.na(chosen)]), ". ", in_ticks(arg),
      " must be among ", list_text(in_quotes(subjects)), "."
    )
  }
  places <- split(seq_along(study$subjects), match(study$subjects, subjects))[chosen]
  recording_places(study, unlist(places, use.names = FALSE), recording)
}

recording_places <- function(study, places, recording) {
  if (is.null(recording)) {
    return(places)
  }
  if (is.null(study$recordings)) {
    input_error("Each subject of this fit has one recording: leave out `recording`.")
  }
  own <- study$recordings[places]
  chosen <- match_names(recording, own)
  if (length(chosen) == 0 || anyNA(chosen)) {
    input_error("`recording` must be among ", list_text(in_quotes(unique(own))), ".")
  }
  places[own %in% own[chosen]]
}

# The columns that name single recordings in a result.
owner_columns <- function(fit, subject) {
  if (!is.null(subject)) c("subject", if (!is.null(fit$study$recordings)) "recording")
}

source_columns <- function(fit, subject) {
  c(owner_columns(fit, subject), if (has_channels(fit)) "channel")
}

# A number for each further covariate, which is NaN where `at` leaves it at the subjects' mean.
adjuster_numbers <- function(fit, at, arg = "at") {
  adjusters <- fit$study$adjusters
  at <- with_known_names(at, names(adjusters))
  known <- intersect(names(at), names(adjusters))
  if (!is.null(at) && (!is.vector(at) || length(known) != length(at))) {
    input_error(
      in_ticks(arg), " must be a list that names covariates after the first, each once. This fit ",
      "has ", if (length(adjusters) == 0) "none" else list_text(in_ticks(names(adjusters)), 12), "."
    )
  }
  vapply(names(adjusters), function(name) {
    if (name %in% known) adjuster_number(adjusters[[name]], at[[name]], name, arg) else NaN
  }, 0, USE.NAMES = FALSE)
}

# A line has its mean over a range at the mean of the values in it.
adjuster_number <- function(adjuster, values, name, arg) {
  label <- paste0(arg, "$", name)
  numbers <- encode_axis(values, adjuster$type, label)
  ranged <- arg != "at" && !has_levels(adjuster$type)
  if (length(numbers) > 1 + ranged) {
    input_error(in_ticks(label), " must be one value", if (ranged) ", or the ends of a range", ".")
  }
  ends <- range(adjuster$numbers)
  if (max(numbers) < ends[1] || min(numbers) > ends[2]) {
    input_error(
      in_ticks(label), " lies outside the data, which run from ",
      paste(axis_text(ends, adjuster$type), collapse = " to "), "."
    )
  }
  inside <- unique(adjuster$numbers)
  inside <- inside[inside >= min(numbers) & inside <= max(numbers)]
  mean(if (length(inside) > 0) inside else numbers)
}

java_target <- function(results, code, adjusters = numeric()) {
  java_call(results, "Lorg/cabs/summary/grid/Target;", "target", code, rJava::.jarray(adjusters))
}

# Summarises over all combinations of times and covariate values, or of times and recordings. `whom`
# is a list of `covariate`, `at`, `subject` and `recording`. `summarise` takes the engine's times,
# covariate values, target and level. It gives a table whose rows run through those combinations.
over_cells <- function(fit, results, time, whom, level, summarise) {
  study <- fit$study
  level <- level_number(level)
  times <- axis_numbers(fit, results, "time", time)
  one_grid <- function(covariates, target) {
    # Java shares R's stack, and overflows it if it is called from deep inside lazy arguments.
    force(target)
    table <- summarise(rJava::.jarray(times), rJava::.jarray(covariates), target, level)
    rows <- nrow(table)
    table$time <- decode_axis(rep_len(times, rows), study$time_type)
    covariates <- rep_len(rep(covariates, each = length(times)), rows)
    table$covariate <- decode_axis(covariates, study$covariate_type)
    table
  }
  if (is.null(whom$subject) && is.null(whom$recording)) {
    covariates <- axis_numbers(fit, results, "covariate", whom$covariate)
    target <- java_target(results, population_code, adjuster_numbers(fit, whom$at))
    return(stack_tables(list(one_grid(covariates, target))))
  }
  places <- subject_places(
    study, whom$subject, c(whom$covariate, whom$at), recording = whom$recording
  )
  stack_tables(lapply(places, function(place) {
    table <- one_grid(study$covariate[place], java_target(results, place - 1L))
    table$subject <- study$subjects[place]
    table$recording <- study$recordings[place]
    table
  }))
}
