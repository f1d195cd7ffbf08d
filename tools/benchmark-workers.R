# What the benchmarks of many studies share. Two workers fit one study each at a time. Their global
# environment holds the tests' helpers, and the tools for planted studies as `planted`.

folder <- Sys.getenv("CABS_SHARED_DATA")
if (!dir.exists(folder)) {
  cat("\nSkipped: the real recordings are not in", folder, "\n")
  quit()
}

load_kit <- function(folder) {
  kit <- globalenv()
  sys.source("tests/testthat/helper-real-studies.R", kit)
  sys.source("tests/testthat/helper-untidy-studies.R", kit)
  sys.source("tests/testthat/helper-channel-studies.R", kit)
  sys.source("tests/testthat/helper-window-studies.R", kit)
  sys.source("tests/testthat/helper-effect-studies.R", kit)
  sys.source("tests/testthat/helper-state-studies.R", kit)
  kit$planted <- kit$effect_tools(folder)
  NULL
}

workers <- parallel::makeCluster(2)
invisible(parallel::clusterCall(workers, load_kit, folder))

# Stacks the rows that `one_study` gives for so many seeds, or for a share of them in a trial.
over_seeds <- function(studies, one_study, ...) {
  studies <- ceiling(studies * as.numeric(Sys.getenv("CABS_STUDY_SHARE", "1")))
  seeds <- as.integer(Sys.getenv("CABS_FIRST_SEED", "9001")) - 1 + seq_len(studies)
  do.call(rbind, parallel::parLapply(workers, seeds, one_study, ...))
}

percent <- function(events) {
  if (length(events) == 0) "" else paste0(round(100 * mean(events), 1), "%")
}

term <- function(probability) {
  paste(percent(probability > 0.95), "/", percent(probability > 0.5))
}

table_row <- function(...) {
  cat("|", paste(c(...), collapse = " | "), "|\n")
}

table_head <- function(title, ...) {
  cat("\n###", title, "\n\n")
  table_row(...)
  cat(strrep("|---", ...length()), "|\n", sep = "")
}
