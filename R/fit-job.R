# A job is a reference to org.cabs.r.FitJob, which holds a fit while it is planned and run.

new_job <- function() {
  java_start()
  forget_posterior()
  rJava::.jnew("org/cabs/r/FitJob")
}

close_job <- function(job) {
  java_call(job, "V", "close")
}

job_work <- function(job, method, ...) {
  java_call(job, "Ljava/util/concurrent/Callable;", method, ...)
}

# The bridge takes NaN for an option that is not set.
numbers_or_nan <- function(options) {
  vapply(options, function(x) if (is.null(x)) NaN else as.numeric(x), 0, USE.NAMES = FALSE)
}

plan_job <- function(job, study, model, control, run, checkpoint = NULL) {
  # At its peak, planning holds the series as given, detrended and scaled, and the beats twice.
  beats <- sum(lengths(lapply(study[["beats"]], `[[`, "rr")))
  require_java_heap(3 * 8 * length(study$series) + 28 * beats)
  request <- java_call(job, "Lorg/cabs/r/FitRequest;", "request")
  java_call(
    request, "V", "setStudy", as.numeric(study$series),
    rJava::.jarray(as_utf8(study$channels)), as.numeric(study$sampling_rate),
    as.numeric(study$start_time), rJava::.jarray(as_utf8(study$subjects)),
    rJava::.jarray(as_utf8(study$recordings))
  )
  add_covariate <- function(name, numbers, factor) {
    java_call(request, "V", "addCovariate", as_utf8(name), rJava::.jarray(numbers), factor)
  }
  if (study$has_covariate) {
    add_covariate(study$labels$covariate, study$covariate, is_unordered(study$covariate_type))
  }
  for (name in names(study$adjusters)) {
    adjuster <- study$adjusters[[name]]
    add_covariate(name, adjuster$numbers, adjuster$type$class == "factor")
  }
  add_changing(request, study)
  switches <- c(auto = "AUTO", exact = "ON", whittle = "OFF", "TRUE" = "ON", "FALSE" = "OFF")
  trends <- c(mean = "MEAN", linear = "LINEAR", none = "NONE", evoked = "EVOKED")
  choices <- c(
    switches[[model$likelihood]], trends[[model$detrend]],
    switches[[as.character(model$subject_effects)]]
  )
  counts <- model[c(
    "n_basis", "min_length", "min_covariate_values", "max_time_segments",
    "max_covariate_segments", "time_segments", "covariate_segments"
  )]
  counts[attr(model, "automatic")] <- NaN
  java_call(
    request, "V", "setModel", choices, numbers_or_nan(counts),
    c(model$level_shifts, model$gradual), as.numeric(c(model$alpha_variance, model$tau2_range)),
    rJava::.jarray(as.numeric(model$frequency_range))
  )
  java_call(
    request, "V", "setControl", as.numeric(control$long_jump), control$extra_moves,
    control$prior_only
  )
  seed <- if (is.null(run$seed)) sample.int(.Machine$integer.max, 1) else run$seed
  sizes <- numbers_or_nan(run[c("chains", "iter", "warmup", "thin")])
  checkpoints <- as.character(c(checkpoint, chain_checkpoints(checkpoint, run$chains)))
  java_task(job_work(job, "plan", sizes, as.numeric(seed), rJava::.jarray(checkpoints)))
}

add_changing <- function(request, study) {
  states <- study[["states"]]
  if (!is.null(states)) {
    whole <- function(x) rJava::.jarray(as.integer(x))
    java_call(
      request, "V", "setStates", as_utf8(states$name), has_levels(states$type),
      whole(states$runs$series - 1), whole(states$runs$from), whole(states$runs$to),
      rJava::.jarray(states$runs$value)
    )
  }
  for (own in study[["beats"]]) {
    java_call(request, "V", "addBeats", rJava::.jarray(own$time), rJava::.jarray(own$rr))
  }
}

restore_job <- function(job, stored) {
  require_java_heap(2 * length(stored))
  java_call(job, "V", "restore", stored)
}

resume_job <- function(job, checkpoint, interval, keep_seed = TRUE) {
  if (!is.null(checkpoint)) {
    java_call(job, "V", "setCheckpoint", checkpoint, as.numeric(interval))
    java_call(job, "V", "resume", keep_seed)
  }
}

# The test comes once the seed is settled, and before the chains, so that checkpoints have it too.
test_job <- function(job, study) {
  java_task(job_work(job, "test", engine_signal_kind(list(study = study))))
}

run_job <- function(job, study, execution, keep_seed) {
  chains <- job_schedule(job)$chains
  java_call(job, "V", "requireRoomToReturn", chains)
  execution["checkpoint"] <- list(usable_checkpoint(job, execution$checkpoint, chains))
  # Futures keep a checkpoint for each chain beside the main one, until the run has ended.
  parts <- chain_checkpoints(execution$checkpoint, chains)
  left_over <- Filter(is_file, parts)
  for (file in c(left_over, execution$checkpoint)) {
    resume_job(job, file, execution$checkpoint_interval, keep_seed)
    keep_seed <- TRUE
  }
  test_job(job, study)
  report <- progress_reporter(execution$progress)
  repeat {
    if (uses_futures()) {
      run_chains_as_futures(job, chains, execution, report)
    } else {
      java_task(job_work(job, "run", -1L, numbers_or_nan(execution["cores"])), watch = report)
    }
    java_task(job_work(job, "lengthenIfNeeded"))
    if (java_call(job, "Z", "isFinished")) break
  }
  if (length(parts) > 0 && any(is_file(parts))) {
    java_call(job, "V", "writeCheckpoint")
    file.remove(native_path(Filter(is_file, parts)))
  }
}

# A run with retired subject effects cannot go on. Its files stay, beside those of a new run.
usable_checkpoint <- function(job, checkpoint, chains) {
  is_retired <- function(file) java_call(job, "Z", "isRetiredCheckpoint", file)
  successor <- checkpoint
  while (any(vapply(c(successor, chain_checkpoints(successor, chains)), is_retired, NA))) {
    successor <- paste0(successor, ".v2")
  }
  if (identical(successor, checkpoint)) {
    return(checkpoint)
  }
  java_call(job, "V", "markRestarted")
  message(
    "The checkpoint is of an earlier model with subject effects, so this run starts afresh with ",
    "today's. It is saved to ", in_quotes(successor), ", and the old file is kept as it is."
  )
  successor
}

chain_checkpoints <- function(checkpoint, chains) {
  if (!is.null(checkpoint)) paste0(checkpoint, ".chain", seq_len(chains))
}

# The bar belongs to the caller's frame, and is cleared however that ends.
progress_reporter <- function(shown, frame = parent.frame()) {
  if (!shown) {
    return(function(share) NULL)
  }
  bar <- cli::cli_progress_bar("Sampling", total = 1000, .envir = frame)
  function(share) cli::cli_progress_update(id = bar, set = min(floor(1000 * share), 999))
}

job_view <- function(job) {
  java_call(job, "Lorg/cabs/r/FitInfo;", "info")
}

job_schedule <- function(job) {
  numbers <- java_call(job_view(job), "[D", "schedule")
  sizes <- stats::setNames(as.integer(numbers[1:4]), c("chains", "iter", "warmup", "thin"))
  c(as.list(sizes), seed = numbers[5])
}

job_info <- function(job, study) {
  view <- job_view(job)
  subjects <- series_names(study)
  choices <- java_call(view, "[Z", "choices")
  p_value <- java_call(view, "D", "subjectsAlikePValue")
  odd_subjects <- data.frame(
    subject = subjects[java_call(view, "[I", "oddSubjects") + 1],
    reason = java_call(view, "[S", "oddReasons")
  )
  if (!is.null(study$channels)) {
    odd_subjects$channel <- java_call(view, "[S", "oddChannels")
  }
  c(
    list(
      likelihood = if (choices[1]) "exact" else "whittle",
      likelihood_fallback = choices[2],
      subject_effects = choices[3],
      subject_effects_p_value = if (is.nan(p_value)) NA_real_ else p_value,
      outlier_subjects = subjects[java_call(view, "[I", "outlierSubjects") + 1],
      gradual = choices[4],
      odd_subjects = odd_subjects,
      restarted = choices[5],
      from_periodograms = choices[6],
      noise_floor = java_call(view, "Z", "hasNoiseFloor"),
      missing_share = c(study$missing_share, 0)[1]
    ),
    job_schedule(job)
  )
}
