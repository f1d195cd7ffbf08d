rr <- sinus_intervals(200)
times <- cumsum(rr) / 1000

test_that("clean beats are interpolated as R's own functions do it", {
  cubic <- hrv_series(rr, rate = 4, quiet = TRUE)
  expect_equal(cubic$time, seq(ceiling(4 * times[1]), floor(4 * times[200])) / 4)
  expect_equal(cubic$rr, stats::splinefun(times, rr, "natural")(cubic$time))
  linear <- hrv_series(rr, from = 10, duration = 60, interpolation = "linear", quiet = TRUE)
  expect_equal(linear$time, 10:69)
  expect_equal(linear$rr, stats::approx(times, rr, 10:69)$y)
})

test_that("faults are corrected and their share is reported", {
  faulty <- c(rr[1:49], rr[50] + rr[51], rr[52:99], rr[100:101] + c(-350, 350), rr[102:200])
  expect_message(series <- hrv_series(faulty), "Corrected 1.5% of the intervals")
  expect_equal(attr(series, "corrected"), 3 / 198)
  expect_lt(largest(abs(series$rr - hrv_series(rr, quiet = TRUE)$rr)), 130)
  expect_gt(max(hrv_series(faulty, correct = FALSE, quiet = TRUE)$rr), 1700)
})

test_that("a gap is called out, unless the stretch avoids it", {
  beats <- data.frame(time = times, rr = rr)[-(100:110), ]
  expect_warning(series <- hrv_series(beats, quiet = TRUE), "1 gap of more than 5 s")
  expect_equal(attr(series, "gaps"), data.frame(from = times[99], to = times[110]))
  expect_silent(hrv_series(beats, duration = 80, quiet = TRUE))
  expect_warning(hrv_series(append(rr, 30000, 100), quiet = TRUE), "1 gap")
})

test_that("a gap can be left missing, as the warning says", {
  beats <- data.frame(time = times, rr = rr)[-(100:120), ]
  expect_warning(bridged <- hrv_series(beats, quiet = TRUE), 'gaps = "missing"')
  expect_silent(series <- hrv_series(beats, gaps = "missing", quiet = TRUE))
  inside <- bridged$time > times[99] & bridged$time < times[120]
  expect_identical(series$rr, replace(bridged$rr, inside, NA))
  expect_true(all_hold(!is.nan(series$rr)))
  expect_identical(attr(series, "bridged"), 0)
  expect_message(hrv_series(beats, gaps = "missing"), paste("Left", sum(inside), "samples missing"))
})

test_that("samples beyond the recording can be left missing", {
  series <- hrv_series(rr, from = -5, duration = 300, gaps = "missing", quiet = TRUE)
  expect_equal(series$time[!is.na(series$rr)], 0:floor(times[200]))
  expect_input_error(hrv_series(rr, from = 500, duration = 60, gaps = "missing"), "inside it")
  expect_input_error(hrv_series(rr, gaps = "drop"), "`gaps`")
})

test_that("many short holes are called out too", {
  beats <- data.frame(time = times, rr = rr)[seq_along(rr) %% 10 != 0, ]
  expect_warning(hrv_series(beats, quiet = TRUE), "of the time is bridged")
})

test_that("bad input is refused with the cure", {
  expect_input_error(hrv_series(rr / 1000), "Multiply them by 1000")
  expect_input_error(hrv_series(replace(rr, 7, NA)), "Interval 7")
  expect_input_error(hrv_series(rr, duration = 600), "`duration`")
  expect_input_error(hrv_series(rr, rate = -1), "`rate`")
  expect_input_error(hrv_series("rr.txt"), "read_rr")
  expect_input_error(hrv_series(data.frame(time = 1000 * times, rr = rr)), "times in seconds")
})
