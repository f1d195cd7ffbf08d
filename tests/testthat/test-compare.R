test_that("a ratio at single places is that of the two geometric means", {
  measures <- c(hrv_measures()["hf"], sum = function(frequency, density) sum(density))
  sides <- list(list(time = 400, covariate = 2), list(time = 80, covariate = 2))
  compare <- function(...) compare_measures(sleep_fit(), measures, sides[[1]], sides[[2]], ...)
  ratio <- compare(ratio = TRUE)
  means <- band_measures(sleep_fit(), measures[1], c(400, 80), 2)$estimate
  expect_equal(ratio$estimate[1], means[1] / means[2])
  expect_equal(ratio$probability[1], compare()$probability[1])
  expect_true(all_hold(ratio$lower < ratio$estimate & ratio$estimate < ratio$upper))

  signed <- list(dip = function(frequency, density) -density[1])
  expect_input_error(compare_measures(sleep_fit(), signed, list(), list(), ratio = TRUE), "\"dip\"")
  phase <- list(lag = band_phase(0, 0.1))
  expect_input_error(compare_measures(sleep_fit(), phase, list(), list(), ratio = TRUE), "\"lag\"")
})

test_that("weights on subjects give the mean over their covariate values", {
  hfnu <- hrv_measures()["hfnu"]
  scores <- sleep_fit()$study$covariate
  own <- band_measures(sleep_fit(), hfnu, 391:400, scores)$estimate
  reference <- band_measures(sleep_fit(), hfnu, 80, 2)$estimate
  compare <- function(weights) {
    compare_measures(
      sleep_fit(), hfnu, list(time = c(391, 400)), list(time = 80, covariate = 2),
      weights = weights
    )$estimate
  }
  expect_equal(compare("subjects"), mean(own) - reference)
  expect_gt(abs(compare("subjects") - compare("values")), 1e-5)
  expect_input_error(compare("people"), "`weights`")
})

test_that("what earlier questions have left behind changes no answer", {
  data <- cabs_simulate("coupled", n_subjects = 6, n_time = 200, seed = 1)
  fit <- fit_quietly(cbind(value_1, value_2) ~ covariate, data, chains = 1, iter = 40, seed = 1)
  measures <- list(slow = band(0, 0.2), gain = band_gain(0, 0.2))
  late <- function(...) compare_measures(fit, measures, list(time = 150), list(time = 50), ...)
  questions <- list(
    function() band_measures(with_most_draws(fit, 5L), measures, 100, 0),
    function() band_measures(fit, measures, 100, 0),
    function() band_measures(fit, list(slow = band(0, 0.3)), 100, 0),
    function() band_measures(fit, measures, 100, subject = 2),
    function() late(ratio = TRUE),
    late
  )
  in_turn <- lapply(questions, function(ask) ask())
  afresh <- lapply(questions, function(ask) {
    forget_posterior()
    ask()
  })
  expect_identical(in_turn, afresh)
  gains <- band_measures(fit, measures["gain"], c(150, 50))
  expect_equal(in_turn[[5]]$estimate[3], exp(mean(log(gains$estimate) * c(2, -2))))
})
