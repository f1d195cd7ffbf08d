# The permutation test's false alarms and power, beside those of the cluster permutation test and
# of t-tests on the same studies. Run it through tools/benchmark.

source("tools/benchmark-workers.R")

# These run on a worker, whose global environment holds the helpers.
t_test_row <- function(seed, case) {
  kit <- globalenv()
  study <- kit$planted$planted_study(kit$planted$pool, case, seed)
  data.frame(
    power = kit$power_t_test(study, case), hfnu = kit$planted$planted_t_test(study, case)[["p"]]
  )
}

null_row <- function(seed, design) {
  kit <- globalenv()
  study <- kit$null_study(kit$planted, design, seed)
  fit <- kit$fit_for_test(study, seed)
  p <- kit$p_values(fit)
  rival <- if (!is.null(study$x) && !anyNA(study$x)) {
    kit$cluster_p_value(kit$planted, study, if (design == "unequal") "score" else "time")
  }
  data.frame(
    time = p[["time"]], score = p[["score"]], both = p[["time:score"]], cluster = c(rival, NA)[1],
    listed = any(cabs::find_effects(fit)$term != "age")
  )
}

changed_row <- function(seed, case) {
  kit <- globalenv()
  study <- kit$changed_study(kit$planted, case, seed)
  fit <- kit$fit_for_test(study, seed)
  touches <- kit$touches_change(cabs::find_effects(fit), study)
  data.frame(
    cabs = kit$p_values(fit)[[study$term]], cluster = kit$cluster_p_value(kit$planted, study),
    first = touches[1], stray = !all(touches)
  )
}

rates <- function(p) {
  percent <- globalenv()$percent
  if (anyNA(p)) "" else paste(percent(p <= 0.05), "/", percent(p <= 0.01))
}

table_head(
  "Changes", "Case", "Studies", "cabs", "Cluster test", "Listed", "First is placed", "A stray one"
)
changed <- list(
  broad = c("small", "ragged", "ramp", "slow_waves", "groups", "slope"),
  local = c("mayer", "arousal", "theta", "flicker", "blocking")
)
for (kind in names(changed)) {
  show <- function(name, found) {
    table_row(
      name, nrow(found), rates(found$cabs), rates(found$cluster), percent(!is.na(found$first)),
      percent(stats::na.omit(found$first)), percent(found$stray)
    )
    found
  }
  all <- lapply(changed[[kind]], function(case) show(case, over_seeds(80, changed_row, case)))
  show(paste("All", kind), do.call(rbind, all))
}

table_head("t-tests", "Cases", "Studies", "Of the changed band", "Of HFnu")
found <- do.call(rbind, lapply(changed$broad, function(case) over_seeds(80, t_test_row, case)))
table_row("All broad", nrow(found), rates(found$power), rates(found$hfnu))
found <- over_seeds(400, t_test_row, "none")
table_row("plain", nrow(found), rates(found$power), rates(found$hfnu))

table_head("No change", "Design", "Studies", "Time", "Score", "Interaction", "Listed", "Cluster")
designs <- c("plain", "twelve", "filtered", "spoiled", "gaps", "nights", "confounder", "unequal")
for (design in designs) {
  found <- over_seeds(400, null_row, design)
  table_row(
    design, nrow(found), rates(found$time), rates(found$score), rates(found$both),
    percent(found$listed), rates(found$cluster)
  )
}
parallel::stopCluster(workers)
