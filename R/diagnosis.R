# What can be wrong with a fit, each with its cure.

warn_about_fit <- function(fit) {
  problems <- diagnose(fit, java_results(fit))$problems
  for (i in seq_along(problems)) {
    result_warning(names(problems)[i], problems[[i]])
  }
  invisible(fit)
}

# `problems` is a character vector, named by the kind of warning.
diagnose <- function(fit, results) {
  agreement <- task_table(results, "agreement", c("rhat", "too_large", "low_size", "odd_share"))
  at_limit <- function(axis) java_call(results, "Z", "limitReached", axis_code(axis))
  outliers <- fit$info$outlier_subjects
  problems <- c(
    character(),
    convergence = if (is.na(agreement$rhat)) {
      "There are too few draws to check convergence. Run on with cabs_extend()."
    } else if (agreement$too_large == 1) {
      trimws(paste(disagreement_text(fit, agreement$rhat), size_text(agreement$low_size)))
    } else if (!is.na(agreement$low_size)) {
      paste(size_text(agreement$low_size), "Run on with cabs_extend(), and see convergence().")
    },
    limit = if (at_limit("time")) time_limit_text(fit),
    limit = if (at_limit("covariate")) covariate_limit_text(fit),
    outlier = if (length(outliers) > 0) outlier_text(outliers),
    odd_subject = if (NROW(fit$info$odd_subjects) > 0) odd_subject_text(fit$info$odd_subjects),
    variance = if (!is.na(agreement$odd_share)) variance_text(fit, agreement$odd_share)
  )
  gaps <- java_call(results, "[S", "gapWarnings")
  problems <- c(problems, stats::setNames(gaps, rep("gap", length(gaps))))
  list(rhat = agreement$rhat, problems = problems)
}

disagreement_text <- function(fit, rhat) {
  paste0(
    if (fit$info$chains == 1) "The two halves of the chain disagree" else "The chains disagree",
    if (is.finite(rhat)) {
      paste0(" (largest R-hat ", sprintf("%.3f", rhat), ")")
    } else {
      " (they are stuck at different values)"
    },
    ", so do not rely on the results yet. Run on with cabs_extend(), and see convergence()."
  )
}

size_text <- function(size) {
  if (!is.na(size)) {
    paste0(
      "The effective sample size is as low as ", sprintf("%.0f", size),
      ", so probabilities and intervals are imprecise."
    )
  }
}

odd_subject_text <- function(odd) {
  if (!is.null(odd$channel)) {
    by_channel <- split(odd[c("subject", "reason")], factor(odd$channel, unique(odd$channel)))
    texts <- vapply(by_channel, odd_subject_text, "")
    return(paste0("In ", in_ticks(names(texts)), ": ", texts, collapse = " "))
  }
  names <- split(odd$subject, factor(odd$reason, unique(odd$reason)))
  starts <- vapply(names, function(subjects) {
    start <- if (length(subjects) == 1) "Subject" else "Each of the subjects"
    paste(start, list_text(in_quotes(subjects), 20))
  }, "")
  paste(starts, names(names), collapse = " ")
}

time_limit_text <- function(fit) {
  paste0(
    "The number of time segments reached its limit of ", number_text(fit$model$max_time_segments),
    ". Raise `max_time_segments` in cabs_model(), and check the series for artefacts."
  )
}

covariate_limit_text <- function(fit) {
  paste0(
    "The number of covariate groups reached its limit of ",
    number_text(fit$model$max_covariate_segments), ". ",
    if (fit$info$subject_effects) {
      "Raise `max_covariate_segments` in cabs_model()."
    } else {
      paste(
        "Differences between subjects can cause this: use cabs_model(subject_effects = TRUE), or",
        "raise `max_covariate_segments`."
      )
    }
  )
}

variance_text <- function(fit, share) {
  paste0(
    "The fitted spectra hold ", sprintf("%.0f", 100 * share), "% of the variance, so their band ",
    "powers are unreliable. Sharp peaks and slow drifts cause this: raise `n_basis`, sample more ",
    "slowly, or remove the drift.",
    if (isTRUE(fit$info$from_periodograms)) {
      " By default, this fit's measures come from periodograms instead, and are not affected."
    }
  )
}

outlier_text <- function(subjects) {
  paste0(
    "Isolated extreme values (outliers) can pass for changes in the spectrum, and were found in ",
    if (length(subjects) == 1) "subject " else "subjects ", list_text(in_quotes(subjects), 20),
    ". Clean the data with replace_outliers(), and fit again."
  )
}
