test_that("the piecewise design's cuts are found where the earlier segment ends", {
  counts <- segment_counts(piecewise_fit())
  expect_named(counts, c("axis", "segments", "probability"))
  expect_gt(smallest(counts$probability[counts$segments == 2]), 0.95)
  cuts <- change_points(piecewise_fit())
  expect_named(cuts, c("axis", "index", "estimate", "lower", "upper"))
  expect_lt(abs(cuts$estimate[1] - 300), 3)
  expect_equal(cuts$estimate[2], 3 / 7)
  expect_equal(
    typical_segments(piecewise_fit(), "covariate"),
    data.frame(axis = "covariate", index = 1:2, from = c(0, 4) / 7, to = c(3, 7) / 7, subjects = 4)
  )
})

test_that("cut probabilities add up to the expected number of cuts", {
  counts <- segment_counts(piecewise_fit())
  places <- change_probability(piecewise_fit())
  expect_named(places, c("axis", "location", "probability"))
  expect_equal(places$location, c(1:599, 0:6 / 7))
  expect_equal(
    tapply(places$probability, places$axis, sum),
    tapply((counts$segments - 1) * counts$probability, counts$axis, sum)
  )
})

test_that("one axis keeps its class, and one segment has no cuts", {
  cut <- change_points(typed_fit(), axis = "time")$estimate
  expect_identical(attr(cut, "tzone"), "Asia/Tokyo")
  expect_lt(abs(as.numeric(cut - typed_start, units = "secs") - 50), 2)
  expect_identical(as.character(change_points(typed_fit(), axis = "covariate")$lower), "%s mid")
  expect_identical(dim(change_points(single_fit(), time_segments = 1)), c(0L, 5L))
})

test_that("both axes in one table stay numbers, and print as clock times and levels", {
  cuts <- change_points(typed_fit())
  expect_identical(cuts$lower, c(as.numeric(change_points(typed_fit(), axis = "time")$lower), 2))
  expect_match(printed(cuts), "time 1 2024-03-01 23:00:.* covariate 1 %s mid")
  places <- subset(change_probability(typed_fit()), select = c(axis, location))[c(1, 2, 200), ]
  expect_identical(
    as.character(format(places)$location),
    c("2024-03-01 23:00:00.500", "2024-03-01 23:00:01.000", "{low}")
  )
  expect_match(printed(summary(typed_fit())$segments), "23:01:40.* [{]low[}] +%s mid")
  expect_match(printed(cuts[-1]), "17093016")
  expect_identical(class(rbind(cuts, change_points(piecewise_fit()))), "data.frame")
  expect_identical(class(change_points(piecewise_fit())), "data.frame")
  expect_identical(location_text(19783, axis_type(Sys.Date()), NULL), "2024-03-01")
})

test_that("a count that no draw has is refused", {
  expect_input_error(change_points(piecewise_fit(), time_segments = 9), "No draw has 9 time")
  expect_input_error(change_points(piecewise_fit(), time_segments = 1.5), "`time_segments`")
  expect_input_error(change_probability(piecewise_fit(), "age"), "`axis`")
})
