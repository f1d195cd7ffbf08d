# R-hat and effective sample sizes without subject effects, over seeds. Run it
# through tools/benchmark.
library(cabs)

report <- function(name, fit_of, seeds = 1:10) {
  runs <- vapply(seeds, function(seed) {
    model <- cabs_model(subject_effects = FALSE)
    seconds <- system.time(fit <- suppressWarnings(fit_of(model, seed)))[["elapsed"]]
    checks <- convergence(fit)
    spectra <- startsWith(checks$variable, "log_spectrum")
    c(max(checks$rhat, na.rm = TRUE), min(checks$ess_bulk[spectra]), seconds)
  }, numeric(3))
  met <- runs[1, ] <= 1.05 & runs[2, ] >= 400
  cat(sprintf(
    "| %s | %d of %d | %.3f | %.0f | %.0f s |\n",
    name, sum(met), length(seeds),
    max(runs[1, ]), min(runs[2, ]), stats::median(runs[3, ])
  ))
}

cat(
  "\n### Convergence\n",
  "| Data | Seeds converged | Largest R-hat | Least bulk ESS | Median time |",
  "|---|---|---|---|---|",
  sep = "\n"
)
report("slow design, 8 x 1,000", function(model, seed) {
  cabs(value ~ covariate, cabs_simulate("slow", 8, 1000, seed = seed), model = model, seed = seed)
})

folder <- Sys.getenv("CABS_SHARED_DATA")
if (dir.exists(folder)) {
  heart <- suppressMessages(read_hrv_study(file.path(folder, "hrv-age", "subjects.csv")))
  gait <- suppressMessages(replace_outliers(
    utils::read.csv(file.path(folder, "gait.csv")), "interval",
    subject = "child", share = 0.25
  ))
  report("hrv-age", function(model, seed) cabs(rr ~ age, heart, model = model, seed = seed))
  report("gait", function(model, seed) {
    cabs(
      interval ~ age_months, gait,
      time = "stride", subject = "child", model = model, seed = seed
    )
  })
  beats <- suppressMessages(read_rr(file.path(folder, "rr-files", "holter-24h.txt")))
  day <- suppressWarnings(hrv_series(beats, quiet = TRUE))$rr
  for (shape in list(c(20, 1000), c(8, 1500), c(1, 1500), c(14, 1200))) {
    starts <- (seq_len(shape[1]) - 0.5) * (length(day) %/% shape[1])
    series <- outer(seq_len(shape[2]), floor(starts), function(t, start) day[start + t])
    name <- paste("Holter,", shape[1], "x", format(shape[2], big.mark = ","))
    report(name, function(model, seed) {
      cabs(series, covariate = if (shape[1] > 1) starts, model = model, seed = seed)
    })
  }
} else {
  cat("\nSkipped: the real recordings are not in", folder, "\n")
}
