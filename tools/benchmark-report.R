# The time of a report on each real study, and on 500 simulated subjects, beside that of its fit.
# Run it through tools/benchmark.
library(cabs)
kit <- new.env()
sys.source("tests/testthat/helper-real-studies.R", kit)
sys.source("tests/testthat/helper-channel-studies.R", kit)

folder <- Sys.getenv("CABS_SHARED_DATA")
studies <- list(
  `Simulated, 500 subjects` = list(
    formula = value ~ covariate, data = cabs_simulate("sleep_restless", 500, seed = 1)
  )
)
if (dir.exists(folder)) {
  table <- file.path(folder, "sleep", "sleep-onset.csv")
  onset <- read_hrv_study(table, duration = 600, gaps = "missing", quiet = TRUE)
  channels <- sapply(c("pressure", "eeg"), kit$channel_study, folder = folder, simplify = FALSE)
  studies <- c(list(`sleep-onset` = list(formula = rr ~ age, data = onset)), channels, studies)
}

cat("\n### Reports\n\n| Study | Channels | Report | Over its fit | Size |\n|---|---|---|---|---|\n")
for (name in names(studies)) {
  fit <- kit$fit_quietly(studies[[name]]$formula, studies[[name]]$data, seed = 1)
  page <- tempfile(fileext = ".html")
  seconds <- system.time(cabs_report(fit, page))[["elapsed"]]
  cat(sprintf(
    "| %s | %d | %.0f s | %.1f | %.1f MB |\n", name, max(1L, length(fit$study$channels)), seconds,
    seconds / fit$info$seconds, file.size(page) / 1e6
  ))
}
