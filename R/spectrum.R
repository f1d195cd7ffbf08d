#' The log spectrum
#'
#' The natural log of the spectral density at every combination of `time`, `covariate` and
#' `frequency`. The density is two-sided, in the data's squared unit per unit of frequency, as in
#' [stats::spectrum()].
#'
#' With subject effects, this is the population's mean log spectrum at a covariate value, and its
#' intervals include the uncertainty from sampling subjects. A peak that lies at a different
#' frequency in each subject, as breathing does, is lower and wider there than in anyone. A
#' subject's own spectrum follows the population's steps and gradual change, by its own amounts.
#' Without subject effects it is that of the subject's group.
#'
#' @param fit A fit from [cabs()].
#' @param time Times, in the class of the data's time column. Each stands for the nearest sample.
#'   The default is at most 100 times from the first to the last.
#' @param covariate Values of the first covariate; by default the distinct observed ones, which is 0
#'   for a fit without a covariate. A value may lie between two observed ones: a cut between them is
#'   then equally likely anywhere in the gap.
#' @param frequency Frequencies in cycles per unit of time; by default 51 from 0 to half the
#'   sampling rate.
#' @param level The probability of the central credible interval, or `NA` to skip it.
#' @param subject Subjects whose own results are wanted in place of `covariate`, or `TRUE` for all.
#'   The result then starts with a column `subject`. Where subjects have several recordings, it has
#'   each one's results, and a column `recording`.
#' @param recording The recordings of `subject` that are wanted; by default all.
#' @param at A list with one value for any of the covariates after the first, such as
#'   `list(sex = "F")`. Those that it leaves out stand at the mean over the study's subjects.
#' @param channel In a fit of several channels, those that are wanted, by name or number; by default
#'   all. Its results have a column `channel`.
#' @param simultaneous If `TRUE`, the band at each time and covariate value holds the log spectrum
#'   at all the frequencies at once with probability `level`, and not just at each one.
#' @return A data frame of `time`, `covariate`, `frequency`, `estimate` (the posterior mean),
#'   `lower` and `upper`.
#' @seealso [band_measures()], [plot.cabs_fit()]
#' @examples
#' data <- cabs_simulate("piecewise", n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, data, chains = 2, iter = 1000, seed = 1)
#' log_spectrum(fit, time = c(50, 250), covariate = 0.9, frequency = c(0.1, 0.4))
#' log_spectrum(fit, time = 50, subject = 3, frequency = c(0.1, 0.4), simultaneous = TRUE)
#' @export
log_spectrum <- function(fit, time = NULL, covariate = NULL, frequency = NULL, level = 0.95,
                         subject = NULL, simultaneous = FALSE, at = NULL, recording = NULL,
                         channel = NULL) {
  require_flag(simultaneous, "simultaneous")
  whom <- list(covariate = covariate, at = at, subject = subject, recording = recording)
  table <- for_channels(fit, channel, function(fit) {
    results <- java_results(fit)
    frequency <- frequency_numbers(results, frequency)
    over_cells(fit, results, time, whom, level, function(...) {
      frequency_table(
        fit, results, "logSpectra", frequency, ..., rJava::.jarray(frequency), simultaneous
      )
    })
  })
  table[c(source_columns(fit, subject), "time", "covariate", "frequency", interval_columns)]
}

#' Band powers and other measures
#'
#' Computes each measure in every draw, at every combination of `time` and `covariate`, and
#' summarises it over the draws.
#'
#' With subject effects, the default is the population's mean of each subject's own measure, so it
#' agrees with what their periodograms give. The mean is geometric for a [band()] and for an open
#' ratio such as `lf_hf`, and the estimate is then the posterior mean on the log scale, transformed
#' back. It is plain for a share such as `hfnu` and for a function. The subjects' measures are
#' regressed on each draw's steps and polynomials, and always on a line in time and in the
#' covariate. Of a subject that the fit names as odd, gaps and bursts are left out, and the whole
#' subject if they take up most of its recording or if its spectrum is far from all the others'.
#'
#' Each subject counts once, however many recordings it has, and all further covariates are always
#' in the regression. Times at which a subject was not seen are summed out, so intervals widen where
#' few subjects are.
#'
#' A band beyond half the sampling rate is an error. A band gets a warning if it is narrower than
#' half a period of the basis's highest cosine, or than two Fourier frequencies of the shortest time
#' segment. In a ratio, the part of one band that lies outside the other counts as a band. A measure
#' also gets a warning if the cosines blur it by over 10% in these data.
#'
#' @inheritParams log_spectrum
#' @param measures A named list of [band()], [band_ratio()] or functions of `(frequency, density)`.
#'   With several channels it may also hold [band_coherence()], [band_gain()] and [band_phase()].
#' @param average `"subjects"` for the mean of the subjects' own measures, or `"spectrum"` for the
#'   measure of the mean log spectrum, in which peaks are flattened. Without subject effects the two
#'   are the same, unless the series are oversampled or have a peak that the default basis blurs:
#'   the first then comes from periodograms. A fit of format 1, or of the prior, always gives the
#'   second.
#' @return A data frame of `measure`, `time`, `covariate`, `estimate` (the posterior mean), `lower`
#'   and `upper`.
#' @seealso [compare_measures()] for differences.
#' @examples
#' data <- cabs_simulate("piecewise", n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, data, chains = 2, iter = 1000, seed = 1)
#' band_measures(fit, time = c(50, 250), covariate = 0)
#'
#' centroid <- function(frequency, density) sum(frequency * density) / sum(density)
#' band_measures(fit, list(variance = band(0, 0.5), centroid = centroid), time = 50, covariate = 1)
#' @export
band_measures <- function(fit, measures = hrv_measures(), time = NULL, covariate = NULL,
                          level = 0.95, subject = NULL, average = "subjects", at = NULL,
                          recording = NULL, channel = NULL) {
  of_subjects <- is_of_subjects(average)
  whom <- list(covariate = covariate, at = at, subject = subject, recording = recording)
  of_channel <- function(fit, measures) {
    results <- java_results(fit)
    summarise <- measure_summariser(fit, results, measures, interval_columns, of_subjects)
    over_cells(fit, results, time, whom, level, function(...) {
      summarise(lay_out(fit, results, "onGrid", ..., of_subjects))
    })
  }
  of_pair <- function(pair, edges) {
    results <- java_results(fit)
    over_cells(fit, results, time, whom, level, function(...) {
      in_axis_terms(fit, task_table(pair, "onGrid", interval_columns, ..., edges))
    })
  }
  table <- measure_table(fit, measures, channel, of_subjects, of_channel, of_pair)
  table[c(source_columns(fit, subject), "measure", "time", "covariate", interval_columns)]
}

#' Compare measures between times, covariate values or subjects
#'
#' Takes the difference a - b within each draw, so that whatever the two share cancels.
#'
#' Over a range, the measure is averaged with equal weight on each sample and, unless `weights`
#' says otherwise, on each distinct covariate value. With subject effects, a range of more than
#' 32,768 such places, or of more than 128 on the covariate, is thinned evenly to that many.
#'
#' Where a fit has only steps, a draw that puts `a` and `b` in one block has a difference of exactly
#' 0, which counts for neither: a small `probability` says that `a` is not larger. Swap them for the
#' probability that it is smaller.
#'
#' @inheritParams band_measures
#' @param a,b Lists of `time` and `covariate`, each one value or the two ends of a range to average
#'   over. One that is left out covers its whole axis. Further covariates stand beside them by name,
#'   as in `list(time = 100, sex = "F")`, and so may the first. In place of all covariates,
#'   `subject` names one subject, and `recording` one of its several recordings.
#' @param ratio If `TRUE`, gives a / b in place of a - b, as is usual for powers and gains. All
#'   means are then geometric, so it is the counterpart of a t-test of logarithms.
#' @param weights What counts equally in a range of the covariate: its distinct `"values"`, or the
#'   `"subjects"`, as in a t-test. They differ where many subjects share a value.
#' @return A data frame of `measure`, `estimate`, `lower`, `upper` and `probability` (of a > b).
#' @examples
#' data <- cabs_simulate("piecewise", n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, data, chains = 2, iter = 1000, seed = 1)
#' compare_measures(
#'   fit,
#'   a = list(time = c(1, 140), covariate = c(0, 0.5)),
#'   b = list(time = c(160, 300), covariate = c(0, 0.5))
#' )
#' @export
compare_measures <- function(fit, measures = hrv_measures(), a, b, level = 0.95,
                             average = "subjects", channel = NULL, ratio = FALSE,
                             weights = "values") {
  results <- java_results(fit)
  require_flag(ratio, "ratio")
  require_choice(weights, "weights", c("values", "subjects"))
  check_measures(measures)
  signed <- vapply(measures, function(one) is_pair_measure(one) && one$kind != "gain", NA)
  if (ratio && any(signed)) {
    refuse_ratio(names(measures)[signed][1])
  }
  if (missing(a) || missing(b)) {
    input_error("Name the two sides, as in a = list(time = 100), b = list(time = 400).")
  }
  of_subjects <- is_of_subjects(average)
  columns <- c(interval_columns, "probability")
  first <- java_extent(fit, results, a, "a", weights == "subjects")
  second <- java_extent(fit, results, b, "b", weights == "subjects")
  level <- level_number(level)
  of_channel <- function(fit, measures) {
    results <- java_results(fit)
    summarise <- measure_summariser(fit, results, measures, columns, of_subjects, ratio)
    inquiry <- lay_out(fit, results, "contrast", first, second, level, of_subjects)
    stack_tables(list(summarise(inquiry)))
  }
  of_pair <- function(pair, edges) {
    method <- if (ratio) "logContrast" else "contrast"
    in_axis_terms(fit, task_table(pair, method, columns, first, second, level, edges))
  }
  table <- measure_table(fit, measures, channel, of_subjects, of_channel, of_pair)
  if (ratio) {
    table[interval_columns] <- exp(table[interval_columns])
  }
  table
}

#' The pooled periodogram
#'
#' The data's own log periodogram over a stretch of time, pooled over subjects, on the scale of
#' [log_spectrum()].
#'
#' Without subject effects the periodograms are averaged. With them their logs are averaged and
#' corrected for bias, since the fit is of the mean log spectrum. A long stretch is
#' also pooled over neighbouring frequencies, down to 250.
#'
#' @inheritParams log_spectrum
#' @param time The two ends of the stretch; by default the whole record.
#' @param covariate One observed value or the two ends of a range; by default all subjects.
#' @param subject,recording One subject, in place of `covariate`, and one of its several recordings.
#' @return A data frame of `frequency` and `log_periodogram`.
#' @examples
#' data <- cabs_simulate("piecewise", n_time = 300, seed = 1)
#' fit <- cabs(value ~ covariate, data, chains = 2, iter = 1000, seed = 1)
#' head(pooled_periodogram(fit, time = c(1, 150), covariate = c(0.5, 1)))
#' @export
pooled_periodogram <- function(fit, time = NULL, covariate = NULL, subject = NULL,
                               recording = NULL, channel = NULL) {
  region <- list(time = time, covariate = covariate, subject = subject, recording = recording)
  for_channels(fit, channel, function(fit) {
    results <- java_results(fit)
    extent <- java_extent(fit, results, region)
    columns <- c("frequency", "log_periodogram")
    in_axis_terms(fit, task_table(results, "periodogram", columns, extent))
  })
}
