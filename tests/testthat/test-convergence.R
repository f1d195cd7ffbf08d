test_that("the table agrees with the posterior package's, and with the summary", {
  fit <- piecewise_fit()
  table <- convergence(fit)
  draws <- posterior::as_draws(fit)
  expect_identical(posterior::nchains(draws), 2L)
  expect_identical(table$variable, posterior::variables(draws))
  chains <- posterior::extract_variable_matrix(draws, "log_spectrum[2,3,1]")
  expect_equal(
    unlist(table[table$variable == "log_spectrum[2,3,1]", -1]),
    c(
      rhat = posterior::rhat(chains), ess_bulk = posterior::ess_bulk(chains),
      ess_tail = posterior::ess_tail(chains)
    )
  )
  spectra <- startsWith(table$variable, "log_")
  expect_identical(sum(spectra), 81L)
  expect_equal(with_values(table$rhat[spectra]), unname(apply(draws, 3, posterior::rhat))[spectra])
  expect_equal(summary(fit)$largest_rhat, largest(stats::na.omit(table$rhat)))

  point <- subset(attr(table, "points"), variable == "log_spectrum[2,3,1]")
  at_point <- log_spectrum(fit, point$time, point$covariate, point$frequency)
  expect_equal(mean(chains), at_point$estimate)
})

test_that("chains that sit at different counts have not converged", {
  expect_identical(chain_rhats(cbind(rep(2, 50), rep(3, 50))), Inf)
  expect_gt(chain_rhats(cbind(c(3, rep(2, 49)), c(2, rep(3, 49)))), 2)
  expect_identical(chain_rhats(matrix(2, 50, 2)), NaN)
})

test_that("acceptance counts cover the iterations after warm-up", {
  info <- piecewise_fit()$info
  rates <- acceptance_rates(piecewise_fit())
  relocation <- rates[rates$move == "time_relocation", ]
  expect_equal(relocation$proposed, info$chains * (info$iter - info$warmup), tolerance = 0.05)
  expect_equal(relocation$rate, relocation$accepted / relocation$proposed)
})
