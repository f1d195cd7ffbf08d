# The time of default fits, their results and tools/analyse, beside those of the last release. The
# arguments are its library, its checkout and the part. Run it through tools/benchmark.

libraries <- list(ours = NULL, release = commandArgs(trailingOnly = TRUE)[1])
kit <- new.env()
sys.source("tests/testthat/helper-real-studies.R", kit)
sys.source("tests/testthat/helper-channel-studies.R", kit)

# Takes the arguments of cabs(), and calls on its `fit`. Returns the seconds of the fit and of each,
# in a fresh R.
seconds_in_r <- function(library, seed, call, ...) {
  worker <- parallel::makeCluster(1)
  on.exit(parallel::stopCluster(worker))
  parallel::clusterCall(worker, function(call, library, results) {
    library("cabs", lib.loc = library)
    seconds <- function(work) system.time(suppressWarnings(work))[["elapsed"]]
    fitting <- seconds(fit <- do.call(cabs::cabs, call))
    stopifnot(fit$info$subject_effects)
    c(fitting, vapply(results, function(result) seconds(eval(result, list(fit = fit))), 0))
  }, c(call, seed = seed), library, list(...))[[1]]
}

seconds_of_command <- function(library, seed, table) {
  checkout <- if (is.null(library)) getwd() else commandArgs(trailingOnly = TRUE)[2]
  withr::local_dir(withr::local_tempdir())
  arguments <- c("--duration", 600, shQuote(table))
  system.time(
    stopifnot(system2(file.path(checkout, "tools/analyse"), arguments, FALSE, FALSE) == 0)
  )[["elapsed"]]
}

eight_channels <- function() {
  set.seed(1)
  data <- cabs::cabs_simulate("coupled", 20, 600, seed = 1)
  names <- paste0("value_", 1:8)
  for (k in 3:8) data[[names[k]]] <- data[[names[k - 2]]] / 2 + stats::rnorm(nrow(data))
  formula <- stats::as.formula(paste0("cbind(", toString(names), ") ~ covariate"), globalenv())
  list(formula, data)
}

seconds_in_java <- function(library, seed, study) {
  file <- tempfile()
  writeLines(apply(study$x, 2, paste, collapse = " "), file)
  jar <- system.file("java", "cabs.jar", package = "cabs", lib.loc = library)
  program <- "java/bench/org/cabs/bench/FirstComparison.java"
  as.numeric(system2("java", c("-cp", jar, program, file), stdout = TRUE))
}

# Takes the names of what `seconds` times, and prints the medians of some runs in turn. Each run
# has its own seed, since that decides how long the chains are.
compare <- function(names, runs, seconds, ...) {
  times <- sapply(seq_len(runs), function(run) unlist(lapply(libraries, seconds, run, ...)))
  times <- matrix(apply(times, 1, stats::median), ncol = 2)
  row <- "| %s | %.2f s | %.2f s | %.1f |\n"
  cat(sprintf(row, names, times[, 1], times[, 2], times[, 2] / times[, 1]), sep = "")
}

as_call <- function(study) list(study$x, study$covariate, sampling_rate = study$rate)

# The paper's piecewise design, with a scale and a coefficient of each subject's own.
whole_night <- function() {
  set.seed(1)
  covariate <- seq(0, 1, length.out = 100)
  x <- vapply(covariate, function(value) {
    strength <- tanh(atanh(if (value > 0.5) 0.9 else 0.5) + stats::rnorm(1, sd = 0.2))
    first <- stats::filter(stats::rnorm(14400), -strength, "recursive")
    second <- stats::filter(stats::rnorm(14400), strength, "recursive", init = first[14400])
    exp(stats::rnorm(1, sd = 0.2)) * c(first, second)
  }, numeric(28800))
  list(x = x, covariate = covariate)
}

report <- quote(cabs_report(fit, tempfile()))

small_studies <- function(folder) {
  planted <- kit$planted_tools(folder)
  paper <- planted$planted_study(planted$pool, "paper", seed = 1001)
  compare(
    c("paper, 30 x 600", "Its first comparison", "Its log spectrum, 100 x 30"), 7, seconds_in_r,
    as_call(paper),
    quote(compare_measures(fit, a = list(time = c(251, 600)), b = list(time = c(1, 250)))),
    quote(log_spectrum(fit, seq(1, 600, 6), stats::quantile(fit$study$covariate, 0:29 / 29)))
  )
  compare("The comparison from Java", 3, seconds_in_java, paper)
  table <- file.path(folder, "sleep", "sleep-onset.csv")
  onset <- suppressWarnings(cabs::read_hrv_study(table, duration = 600, quiet = TRUE))
  attr(onset, "quality") <- NULL
  compare(c("sleep-onset, 15 x 600", "Its report"), 7, seconds_in_r, list(rr ~ age, onset), report)
  compare("tools/analyse of it", 3, seconds_of_command, table)
}

large_studies <- function(folder) {
  eeg <- unname(kit$channel_study(folder, "eeg")[c("formula", "data")])
  compare(c("eeg, four channels of 18 x 11,000", "Its report"), 1, seconds_in_r, eeg, report)
  compare("stress", 1, seconds_in_r, kit$long_real_study(folder, "stress"))
}

cat("\n### Speed beside the release\n\n| What | Time | Release | Ratio |\n|---|---|---|---|\n")
folder <- Sys.getenv("CABS_SHARED_DATA")
is_large <- commandArgs(trailingOnly = TRUE)[3] == "release-large"
if (dir.exists(folder)) {
  if (is_large) large_studies(folder) else small_studies(folder)
}
if (is_large) {
  compare("A whole night, 100 x 28,800", 1, seconds_in_r, as_call(whole_night()))
  compare(
    c("Eight channels of 20 x 600", "Their coherence"), 1, seconds_in_r, eight_channels(),
    quote(coherence(fit))
  )
}
