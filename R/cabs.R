#' Fit time-varying spectra that depend on a covariate
#'
#' Finds out whether, when and for whom the spectrum of a signal changes. It looks for steps in time
#' and for groups in the covariate, and averages over their number and their places. Where subjects
#' differ, as real ones do, it judges each change against those differences, and lets the spectrum
#' change gradually too. [cabs_model()] explains that in plain words, and [cabs_report()] writes up
#' the result.
#'
#' @section Gaps:
#' `NA` values and absent rows are missing samples, so series may differ in length and span. Nothing
#' is filled in or cropped. Results assume that a gap does not depend on what it hides. A series
#' with fewer than 10 samples, or without a value of some covariate, is left out with a message.
#'
#' @section Recordings and covariates:
#' A subject may have several recordings. They are nested in the subject, so four nights count as
#' one person. A covariate that differs between them, such as drug and placebo, is compared within
#' the subject.
#'
#' In `rr ~ score + age + sex`, the first covariate is cut into groups and may act gradually. The
#' others adjust the spectrum and its course in time: numbers by a line, and factors by their
#' levels. A first covariate that is an unordered factor is not cut: each level is a group.
#'
#' Several recordings, several covariates and more than two unordered levels each switch subject
#' effects on, and are an error with `subject_effects = FALSE`.
#'
#' @section States:
#' A column that changes within the recordings, such as the sleep stage or a protocol's phase, is a
#' *state*. `rr ~ stage` and `rr ~ score + stage` compare its levels within each recording, and test
#' whether that differs with each covariate. A number, such as a dose, gets a line in each
#' recording. A formula takes one such column, and it switches subject effects on.
#'
#' No window straddles a change. Samples whose state is `NA` are left out, and so are bouts that are
#' too short, with a message. People who lack a state still count for the others. Where states
#' recur, as in a night, the differences between bouts of one state give the drift over time, and
#' the states are compared without it. Where each comes once, its effect includes the drift.
#'
#' The state stands by its name in `at`, `a` and `b`. [state_measures()] and [compare_levels()] give
#' the numbers, and `plot(fit, "states")` shows them.
#'
#' @section Several channels:
#' `cbind(rr, sbp) ~ group` fits two to eight signals of the same recordings together. They share
#' the cuts and the gradual terms, and a term matters if it changes any spectrum or any coherency.
#' Each channel has its spectrum and measures, and each pair has its [coherence()], gain and phase.
#' No result depends on the channels' order or units. Name a computed channel as in
#' `cbind(rr, pressure = log(sbp))`.
#'
#' This takes subject effects and at least three subjects. A channel may have gaps of its own. One
#' that is constant, a copy of another, or a weighted sum of others is an error. P channels take
#' about P^2 times as long as one.
#'
#' @section Chains:
#' Chains run on threads. After `future::plan()` has set `multisession`, `cluster` or a scheduler,
#' each chain runs as a future instead; the workers need cabs and Java too. The same seed gives the
#' same draws either way, for any number of cores and any order of the subjects.
#'
#' @section Checkpoints:
#' With `checkpoint`, the run is saved at intervals, on Ctrl-C and at its end. The same call then
#' goes on from the file, to the draws of an unbroken run. Without `seed`, it takes the file's. A
#' file of other data or options is refused and left as it is. Delete the file once you have saved
#' the fit.
#'
#' A checkpoint with subject effects of a format before 5 holds another model, which cannot go on.
#' The run then starts afresh with a message, and is saved beside that file with `.v2` added to the
#' name.
#'
#' @section Limits:
#' Up to 30,000 series, with fewer than 2^22 samples each. Memory is estimated first, and a fit
#' that might not fit into Java's heap is refused, with the option to set or what to shrink.
#'
#' @param x A numeric matrix with a column per subject, a `ts`, or a vector for a single series.
#'   Several channels are an array of time by subject by channel.
#' @param formula `value ~ covariate`, `value ~ first + further`, or `value ~ 1` without any.
#'   Several channels stand on the left as `cbind(one, other)`.
#' @param data A data frame with one row per recording and time. Times must lie on one even grid,
#'   which gives the sampling rate.
#' @param time,subject The names of those columns of `data`.
#' @param recording The name of the column that tells one subject's recordings apart. By default it
#'   is a column `recording`, unless that only names parts which follow each other on one clock.
#' @param covariate One value per column of `x`, or `NULL`.
#' @param sampling_rate Samples per unit of time; by default the frequency of a `ts`, and otherwise
#'   1. Sample `t` of a matrix is at time `t / sampling_rate`.
#' @param model The model, from [cabs_model()] or [cabs_paper_model()].
#' @param control The sampler's options, from [cabs_control()].
#' @param chains The number of independently started chains, up to 1,000.
#' @param iter Iterations per chain, warm-up included. With subject effects and neither this nor
#'   `warmup` set, the chains run until R-hat is below 1.02 and the effective size above 400, for
#'   at most 5,000 iterations. Without subject effects it is 3,000, or 10,000 without extra moves.
#' @param warmup The iterations that each chain discards at first. By default a fifth of `iter`, or
#'   200 where the chains choose their length, and 400 with several channels.
#' @param thin Keep one iteration in `thin`. The default is the least that holds a chain's draws to
#'   about 16 MB, as long as that leaves it 1,000 draws, or 600 with over 40 cosines. With subject
#'   effects it is the most that leaves 800 of `iter` or 2,000, or down to 250 with many channels.
#' @param cores The most threads; `NULL` means one per processor. Results of a fit follow the option
#'   `mc.cores`.
#' @param seed A whole number that makes the fit repeatable. Without it, [set.seed()] decides.
#' @param progress Show a progress bar with the time left?
#' @param checkpoint The path of a file to save the run to, and to resume it from.
#' @param checkpoint_interval Seconds between checkpoints.
#' @param beats The [normal_beats()], for SDNN and RMSSD: a data frame of `subject`, any
#'   `recording`, `time` (s) and `rr` (ms). By default they are those that `data` still has.
#' @param ... Must be empty.
#' @return A `cabs_fit`. It is plain R data: keep it with [saveRDS()]. Its `info` element says what
#'   the run used and chose. Question it with [summary()], [plot()], [term_probabilities()],
#'   [log_spectrum()], [band_measures()] and [change_points()], and lengthen it with
#'   [cabs_extend()].
#' @references Bruce, Hall, Buysse and Krafty (2017). Adaptive Bayesian spectral analysis of
#'   nonstationary biomedical time series. *Biometrics*.
#' @examples
#' study <- cabs_simulate("piecewise", n_subjects = 6, n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, study, chains = 2, iter = 1000, seed = 1)
#' fit
#'
#' # A single series, without a covariate
#' set.seed(1)
#' x <- c(rnorm(200), rnorm(200, sd = 3))
#' change_points(cabs(x, sampling_rate = 4, chains = 2, iter = 1000))
#' @export
cabs <- function(x, ...) {
  UseMethod("cabs")
}

#' @rdname cabs
#' @export
cabs.formula <- function(formula, data, ..., time = "time", subject = "subject", recording = NULL,
                         model = cabs_model(), control = cabs_control(), chains = 4, iter = NULL,
                         warmup = NULL, thin = NULL, cores = getOption("mc.cores"), seed = NULL,
                         progress = interactive(), checkpoint = NULL, checkpoint_interval = 30,
                         beats = NULL) {
  refuse_unknown_arguments(list(...), "cabs() with a formula")
  if (missing(data)) {
    input_error("`data` is missing. Pass a data frame with the columns of the formula.")
  }
  model <- checked_options(model, "model", "cabs_model")
  fit_study(
    study_from_frame(formula, data, time, subject, model$min_length, recording, beats), model,
    control, run_options(chains, iter, warmup, thin, seed),
    execution_options(cores, progress, checkpoint, checkpoint_interval)
  )
}

#' @rdname cabs
#' @export
cabs.default <- function(x, covariate = NULL, ..., sampling_rate = NULL, model = cabs_model(),
                         control = cabs_control(), chains = 4, iter = NULL, warmup = NULL,
                         thin = NULL, cores = getOption("mc.cores"), seed = NULL,
                         progress = interactive(), checkpoint = NULL, checkpoint_interval = 30) {
  if (missing(x) || inherits(covariate, "formula")) {
    input_error("Pass the formula or the series first, as in cabs(rr ~ age, data) or cabs(x).")
  }
  refuse_unknown_arguments(list(...), "cabs() without a formula")
  model <- checked_options(model, "model", "cabs_model")
  fit_study(
    study_from_matrix(x, covariate, sampling_rate, model$min_length), model, control,
    run_options(chains, iter, warmup, thin, seed),
    execution_options(cores, progress, checkpoint, checkpoint_interval)
  )
}

#' Run a fit's chains further
#'
#' Goes on where the chains stopped, as in a saved fit. The draws are those of an unbroken longer
#' run with the same `warmup` and `thin`.
#'
#' A fit with subject effects of a format before 5 holds another model. It starts afresh from its
#' stored data with today's, and a message says so.
#'
#' @param fit A fit from [cabs()].
#' @param iter The iterations to add to each chain; by default as many as followed the warm-up.
#' @inheritParams cabs
#' @return A new `cabs_fit`, with the old draws and the new.
#' @examples
#' set.seed(1)
#' fit <- cabs(rnorm(200), chains = 2, iter = 1000)
#' cabs_extend(fit, iter = 500)$info$iter
#' @export
cabs_extend <- function(fit, iter = NULL, cores = getOption("mc.cores"), progress = interactive(),
                        checkpoint = NULL, checkpoint_interval = 30) {
  check_fit_format(fit)
  require_count(iter, "iter", optional = TRUE)
  execution <- execution_options(cores, progress, checkpoint, checkpoint_interval)
  started <- proc.time()[["elapsed"]] - fit$info$seconds
  job <- new_job()
  on.exit(close_job(job))
  restore_job(job, fit$posterior)
  retired <- java_call(job, "Z", "isRetired")
  java_call(job, "V", "lengthen", as.integer(c(iter, fit$info$iter - fit$info$warmup)[1]))
  if (retired) {
    message(
      "This fit is of an earlier model with subject effects, so it starts afresh from its data ",
      "with today's. The result has none of the old draws: keep the old fit if you need them."
    )
  }
  run_job(job, fit$study, execution, keep_seed = TRUE)
  # A model of an earlier format gains the options that it lacks.
  model <- checked_options(fit$model, "model", "cabs_model")
  finished_fit(job, fit$study, model, fit$control, started)
}

fit_study <- function(study, model, control, run, execution) {
  local_utf8()
  # Every check comes before Java starts.
  control <- checked_options(control, "control", "cabs_control")
  force(run)
  force(execution)
  force(study)
  withr::local_options(mc.cores = execution$cores)
  if (has_gaps(study)) {
    input_note(missing_text(study), ", and go into the fit as such.")
  }
  started <- proc.time()[["elapsed"]]
  job <- new_job()
  on.exit(close_job(job), add = TRUE)
  plan_job(job, study, model, control, run, execution$checkpoint)
  run_job(job, study, execution, keep_seed = !is.null(run$seed))
  description <- c(study[!names(study) %in% c("series", "beats")], samples = nrow(study$series))
  description$states <- study[["states"]][c("name", "type")]
  finished_fit(job, description, model, control, started)
}

finished_fit <- function(job, study, model, control, started) {
  model[names(usual_resolution)] <- as.numeric(java_call(job_view(job), "[I", "resolution"))
  fit <- structure(
    list(
      format_version = fit_format_version,
      posterior = java_call(job, "[B", "bytes"),
      model = model,
      control = control,
      info = c(
        job_info(job, study),
        list(seconds = proc.time()[["elapsed"]] - started, versions = software_versions())
      ),
      study = study
    ),
    class = "cabs_fit"
  )
  # The diagnosis reads the fit back, and needs the room.
  close_job(job)
  if (has_states(fit)) {
    fit$info$states <- states_info(fit)
    for (text in brief_bouts_text(fit)) input_note(text)
  }
  fit$info$diagnosis <- diagnose(fit)
  warn_about_fit(fit)
  fit
}

run_options <- function(chains, iter, warmup, thin, seed) {
  require_count(chains, "chains")
  require_count(iter, "iter", optional = TRUE)
  require_count(warmup, "warmup", optional = TRUE)
  require_count(thin, "thin", optional = TRUE)
  require_whole(seed, "seed", -1e14, 1e14, optional = TRUE)
  list(chains = chains, iter = iter, warmup = warmup, thin = thin, seed = seed)
}

execution_options <- function(cores, progress, checkpoint, checkpoint_interval) {
  require_whole(cores, "cores", 1, 1e6, optional = TRUE)
  require_flag(progress, "progress")
  require_number(checkpoint_interval, "checkpoint_interval")
  list(
    cores = allowed_cores(cores), progress = progress,
    checkpoint = if (!is.null(checkpoint)) checkpoint_path(checkpoint),
    checkpoint_interval = checkpoint_interval
  )
}

# The path is made absolute, because neither Java nor a worker follows R's working directory.
checkpoint_path <- function(path) {
  if (!is.character(path) || length(path) != 1 || is.na(path) || !nzchar(path)) {
    input_error("`checkpoint` must be the path of one file, or NULL.")
  }
  path <- native_path(as_utf8(path))
  if (!dir.exists(dirname(path))) {
    input_error("The folder of `checkpoint`, ", in_quotes(dirname(path)), ", does not exist.")
  }
  as_utf8(file.path(normalizePath(dirname(path)), basename(path)))
}
