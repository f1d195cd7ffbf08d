# Beats from the ECG beside cardiologists' labels and XQRS, and the resampling of signals. Run it
# through tools/benchmark.

library(cabs)
folder <- Sys.getenv("CABS_SHARED_DATA")
if (!dir.exists(folder)) {
  cat("\nSkipped: the real recordings are not in", folder, "\n")
  quit()
}
kit <- new.env()
for (name in c("binary-files", "ecg")) {
  sys.source(paste0("tests/testthat/helper-", name, ".R"), kit)
}
row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")
heading <- function(...) {
  cat("\n")
  row(...)
  cat(strrep("|---", ...length()), "|\n", sep = "")
}
percent <- function(share) sprintf("%.2f%%", 100 * share)
shares <- function(counts) percent(counts[["both"]] / counts[c("true", "found")])
beats_of <- function(x, rate, ...) suppressWarnings(find_beats(x, rate, ...))

records <- sub("[.]hea$", "", list.files(file.path(folder, "ecg"), "hea$", full.names = TRUE))
leads <- lapply(records, function(record) read_wfdb(record, 1)[[2]])
references <- lapply(records, kit$reference_beats)
first_seconds <- system.time(found <- lapply(leads, beats_of, 360))[[3]] / length(leads)
seconds <- system.time(lapply(leads, beats_of, 360))[[3]] / length(leads)
thinned <- lapply(leads, function(x) beats_of(x[seq(1, length(x), by = 3)], 120))

heading(
  "Record", "Found", "True", "At 120 Hz", "Normal, called odd", "Ventricular, called normal",
  "Clean stretches", "HF", "RMSSD", "Both at 120 Hz"
)
for (i in seq_along(records)) {
  reference <- references[[i]]
  beats <- beats_of(leads[[i]], 360, intervals = TRUE)
  called <- beats$label[kit$matched_beats(beats$time, reference$time)]
  wrong <- function(labels, as) {
    own <- stats::na.omit(called[reference$label %in% labels])
    paste(sum(own == as), "of", length(own))
  }
  ratios <- lapply(list(found[[i]], thinned[[i]]), kit$clean_ratios, reference)
  usual <- function(ratios) {
    if (ncol(ratios) > 0) sprintf("%.3f", apply(ratios, 1, stats::median)) else c("", "")
  }
  close <- paste(sum(colSums(abs(ratios[[1]] - 1) > 0.05) == 0), "of", ncol(ratios[[1]]))
  row(
    basename(records[i]), shares(kit$beat_counts(found[[i]], reference)),
    paste(shares(kit$beat_counts(thinned[[i]], reference)), collapse = ", "),
    wrong(c("N", "L", "R"), "Q"), wrong(c("V", "E"), "N"), close, usual(ratios[[1]]),
    trimws(paste(usual(ratios[[2]]), collapse = " "))
  )
  if (length(attr(reference, "flutter")) > 0) {
    row("with its flutter", shares(kit$beat_counts(found[[i]], reference, FALSE)), character(7))
  }
}
total <- function(found, ...) shares(rowSums(mapply(kit$beat_counts, found, references, ...)))
row("All", total(found), paste(total(thinned), collapse = ", "), character(6))
row("with the flutter", total(found, FALSE), character(7))

# XQRS runs if the Python in CABS_PYTHON has wfdb.
script <- paste(
  "import sys, time, wfdb, wfdb.processing as p",
  "leads = [wfdb.rdrecord(name).p_signal[:, 0] for name in sys.argv[1:]]", "start = time.time()",
  "for x in leads: p.xqrs_detect(x, 360, verbose=False)",
  "print((time.time() - start) / len(leads))",
  sep = "\n"
)
python <- Sys.getenv("CABS_PYTHON", "python3")
rival <- suppressWarnings(try(
  as.numeric(system2(python, c("-c", shQuote(c(script, records))), TRUE, FALSE)), TRUE
))
cat(sprintf("\nA record takes %.3f s, and %.3f s on the first pass.\n", seconds, first_seconds))
if (is.numeric(rival) && length(rival) == 1) {
  ratios <- rival / c(seconds, first_seconds)
  cat(sprintf("XQRS takes %.2f s: %.0f and %.0f times as long.\n", rival, ratios[1], ratios[2]))
} else {
  cat("Skipped: XQRS, since", python, "has no wfdb.\n")
}

# Eight hours at 256 Hz, in a fresh R with a small heap.
night <- tempfile()
dir.create(night)
half_hour <- stats::approx(seq_along(leads[[1]]) / 360, leads[[1]], 1 + 1:(1800 * 256) / 256)$y
writeBin(rep(as.integer(200 * half_hour), 16), file.path(night, "n.dat"), 2, endian = "little")
writeLines(c("n 1 256", "n.dat 16 200 16 0 0 0 0 ECG"), file.path(night, "n.hea"))
code <- paste0(
  "options(java.parameters = '-Xmx32m'); ",
  "t <- system.time(x <- cabs::read_rr('", night, "/n.hea', quiet = TRUE))[[3]]; ",
  "peak <- grep('VmHWM', readLines('/proc/self/status'), value = TRUE); ",
  "cat('Eight hours give', nrow(x), 'intervals in', t, 's, in a heap of 32 MB. Process:', peak)"
)
invisible(system2("Rscript", c("-e", shQuote(code))))

# Real EEG: each band's power after resampling over that before, in each 10 s. Above 45 Hz the
# recorder has left nothing.
study <- file.path(folder, "psg", "study.csv")
eeg <- function(rate) {
  matrix(read_signal_study(study, c(eeg = "EEG O1"), rate, 60, quiet = TRUE)$eeg, 10 * rate)
}
powers <- function(pieces, edges) {
  taper <- sin(pi * (seq_len(nrow(pieces)) - 1) / nrow(pieces))^2
  power <- Mod(stats::mvfft(scale(pieces, scale = FALSE) * taper) / nrow(pieces))^2
  band <- findInterval((seq_len(nrow(pieces)) - 1) / 10, edges)
  rowsum(power, band)[2:length(edges), ]
}
original <- eeg(500)
cat("\n")
heading("From 500 Hz to", "Bands", "Largest change of a band's power in any 10 s")
for (rate in c(256, 128, 100, 62.5, 25)) {
  edges <- unique(pmin(c(0.5, 4, 8, 13, 30, 45), 0.4 * rate))
  change <- powers(eeg(rate), edges) / powers(original, edges) - 1
  row(rate, length(edges) - 1, percent(max(abs(change))))
}
