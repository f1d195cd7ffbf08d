# Default fits of real studies beside periodograms and t-tests, and their convergence over seeds.
# Run it through tools/benchmark.
library(cabs)
kit <- new.env()
sys.source("tests/testthat/helper-real-studies.R", kit)

folder <- Sys.getenv("CABS_SHARED_DATA")
if (!dir.exists(folder)) {
  cat("\nSkipped: the real recordings are not in", folder, "\n")
  quit()
}

print_row <- function(...) {
  cat("|", paste(c(...), collapse = " | "), "|\n")
}

start_table <- function(title, ...) {
  cat("\n###", title, "\n\n")
  print_row(...)
  cat("|", strrep("---|", ...length()), "\n", sep = "")
}

# Returns the study with its first fit.
converge <- function(name) {
  call <- kit$long_real_study(folder, name)
  study <- if (is.null(call)) kit$real_study(folder, name)
  fits <- lapply(1:10, function(seed) {
    if (is.null(call)) {
      return(kit$fit_real(study, seed = seed))
    }
    do.call(kit$fit_quietly, c(call, seed = seed))
  })
  runs <- vapply(fits, function(fit) {
    checks <- convergence(fit)
    c(max(checks$rhat, na.rm = TRUE), min(checks$ess_bulk, na.rm = TRUE), fit$info$seconds)
  }, numeric(3))
  print_row(
    name, paste(length(fits[[1]]$study$subjects), "x", fits[[1]]$study$samples),
    sprintf("%.2f", term_probabilities(fits[[1]])$probability[1:3]),
    paste(sum(runs[1, ] <= 1.02 & runs[2, ] >= 400), "of 10"), sprintf("%.3f", max(runs[1, ])),
    sprintf("%.0f", min(runs[2, ])), sprintf("%.0f s", stats::median(runs[3, ]))
  )
  c(study, list(name = name, fit = fits[[1]]))
}

number <- function(x) {
  formatC(signif(x, 3), format = "fg")
}

interval <- function(estimate, lower, upper) {
  paste0(number(estimate), " (", number(lower), " to ", number(upper), ")")
}

# For a power, the t-test is of the logs, so its change is a factor.
compare_halves <- function(study, label, measure) {
  halves <- split(seq_len(nrow(study$x)), rep(1:2, each = nrow(study$x) / 2))
  means <- vapply(halves, kit$mean_measure, numeric(2), study = study, fit = study$fit,
    measure = measure
  )
  own <- lapply(halves, kit$own_measure, study = study, measure = measure)
  sides <- lapply(halves, function(samples) list(time = range(samples) / study$rate))
  ratio <- length(measure$edges) == 2
  found <- compare_measures(
    study$fit, list(measure = measure), sides[[2]], sides[[1]],
    ratio = ratio, weights = "subjects"
  )
  ours <- paste0(if (ratio) "factor ", interval(found$estimate, found$lower, found$upper))
  if (ratio) {
    test <- exp(stats::t.test(log(own[[2]] / own[[1]]))$conf.int)
    theirs <- paste("factor", interval(means[1, 2] / means[1, 1], test[1], test[2]))
  } else {
    test <- stats::t.test(own[[2]] - own[[1]])$conf.int
    theirs <- interval(mean(test), test[1], test[2])
  }
  course <- function(row) paste(number(means[row, ]), collapse = " to ")
  print_row(study$name, label, course(1), course(2), theirs, ours)
}

start_table(
  "Real studies", "Study", "Size", "Time", "Covariate", "Interaction", "Seeds converged",
  "Largest R-hat", "Least bulk ESS", "Median time"
)
names <- c(
  "sleep-onset", "sleep-onset, whole", "rem-onset", "hrv-age", "gait", "eeg", "evoked", "flicker",
  "induction", "sway", "psg", "stress"
)
studies <- sapply(names, converge, simplify = FALSE)

start_table(
  "Beside periodograms", "Study", "Measure", "Periodograms", "cabs",
  "Change, t-test", "Change, cabs"
)
usual <- hrv_measures()
compare_halves(studies$`sleep-onset`, "HF", usual$hf)
compare_halves(studies$`sleep-onset`, "HFnu", usual$hfnu)
compare_halves(studies$`rem-onset`, "HFnu", usual$hfnu)
compare_halves(studies$eeg, "8 to 13 Hz", band(8, 13))
compare_halves(studies$gait, "Variance", band(0, 0.5))
ages <- studies$`hrv-age`
for (label in c("LF", "HF", "HFnu")) {
  measure <- usual[[tolower(label)]]
  means <- kit$mean_measure(ages, ages$fit, measure, seq_len(nrow(ages$x)), ages$covariate < 15)
  print_row("hrv-age, under 15", label, number(means), "", "")
}

start_table("Ratios of powers", "Study", "Contrast", "Hz", "cabs")
ratio_row <- function(name, label, edges, a, b) {
  measure <- list(power = band(edges[1], edges[2]))
  found <- compare_measures(studies[[name]]$fit, measure, a, b, ratio = TRUE)
  print_row(
    name, label, paste(edges, collapse = " to "), interval(found$estimate, found$lower, found$upper)
  )
}
ratio_row(
  "gait", "First 40 strides over the rest", c(0, 0.5),
  list(time = c(1, 40)), list(time = c(41, 400))
)
for (edges in list(c(1, 4), c(4, 8))) {
  ratio_row("evoked", "Halves", edges, list(time = c(0.5, 1)), list(time = c(0, 0.499)))
}
for (hz in c(13, 17, 21)) {
  sides <- lapply(c(paste0(hz, "Hz"), "rest"), function(one) list(time = c(2, 5), stimulus = one))
  ratio_row("flicker", "Flicker over rest", hz + c(-0.5, 0.5), sides[[1]], sides[[2]])
}
ratio_row(
  "induction", "0 to 60 s over -160 to -100 s", c(8, 13),
  list(time = c(0, 60)), list(time = c(-160, -100))
)
ratio_row("sway", "Foam over firm", c(0, 5), list(surface = "foam"), list(surface = "firm"))
ratio_row(
  "psg", "Arithmetic over rest", c(8, 13), list(condition = "arithmetic"), list(condition = "rest")
)
