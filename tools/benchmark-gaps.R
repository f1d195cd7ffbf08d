# False and true discoveries in planted studies with bursts missing and ragged ends, beside the same
# studies whole. Run it through tools/benchmark.

source("tools/benchmark-workers.R")

cases <- c(
  none = 30, own = 30, paper = 12, ramp = 12, ragged = 12, crossing = 12, groups = 12, slope = 12,
  large = 12
)
first_seed <- as.integer(Sys.getenv("CABS_FIRST_SEED", "9001"))

# This runs on a worker. The first few studies of each case are also fitted whole.
one_study <- function(seed, case, last_paired) {
  kit <- globalenv()
  whole <- kit$planted$planted_study(kit$planted$pool, case, seed)
  fit_with_time <- function(study) {
    fit <- kit$fit_real(study, seed = seed, cores = 1, chains = 2)
    list(fit = fit, seconds = fit$info$seconds)
  }
  broken <- fit_with_time(kit$with_bursts_missing(whole))
  row <- as.list(kit$probabilities(broken$fit))
  names(row) <- c("time", "covariate", "interaction")
  sides <- kit$planted$planted_contrast(whole, case)
  found <- cabs::compare_measures(broken$fit, cabs::hrv_measures()["hfnu"], sides$a, sides$b)
  truth <- kit$planted$planted_truths[[case]]
  row$held <- found$lower <= truth && truth <= found$upper
  row$missing <- broken$fit$info$missing_share
  row$converged <- !any(grepl("chains disagree", summary(broken$fit)$warnings))
  row[c("lf", "hf", "slower")] <- NA
  if (seed <= last_paired) {
    whole <- fit_with_time(whole)
    row[c("lf", "hf")] <- kit$mean_powers(broken$fit) / kit$mean_powers(whole$fit)
    row$slower <- broken$seconds / whole$seconds
  }
  as.data.frame(row)
}

table_head("Gaps", "Case", "Studies", "Time", "Covariate", "Interaction", "Held")
results <- do.call(rbind, lapply(names(cases), function(case) {
  results <- over_seeds(cases[[case]], one_study, case, first_seed + 3)
  table_row(
    case, nrow(results), term(results$time), term(results$covariate), term(results$interaction),
    percent(results$held)
  )
  results
}))
parallel::stopCluster(workers)
paired <- results[!is.na(results$slower), ]
cat(sprintf(
  "\n%.0f%% of the samples are missing. HFnu is held in %s, and the chains agree in %s.\n",
  100 * mean(results$missing), percent(results$held), percent(results$converged)
))
for (band in c("lf", "hf")) {
  ratios <- paired[[band]]
  cat(sprintf(
    "%s over that of the whole data, in %d studies: median %.3f, %.2f to %.2f; %s within 10%%.\n",
    toupper(band), nrow(paired), stats::median(ratios), min(ratios), max(ratios),
    percent(abs(ratios - 1) <= 0.1)
  ))
}
cat(sprintf("A fit takes %.2f times as long in the median.\n", stats::median(paired$slower)))
