clean <- clean_frame()

test_that("cropping keeps the shared times and says what it dropped", {
  expect_message(cropped <- crop_to_common_span(clean[-c(1:2, 118:120), ]), "Dropped 10 rows")
  expect_equal(cropped, clean[clean$time >= 1.5 & clean$time <= 28.5, ], ignore_attr = TRUE)
})

test_that("subjects from different nights can be put on one clock", {
  night <- as.POSIXct("2024-03-01 23:00:00", tz = "UTC") + 86400.2 * match(clean$subject, letters)
  nights <- transform(clean, time = night + time, onset = night + age / 5 + 0.1)
  expect_input_error(crop_to_common_span(nights), "share no span.*align_times")
  expect_message(aligned <- align_times(nights), "seconds from the first sample")
  expect_equal(aligned$time, clean$time - 0.5)
  expect_message(aligned <- align_times(nights, "onset"), "from `onset`")
  expect_equal(aligned$time, clean$time - clean$age / 5)
  nights$onset[61:120] <- NA
  expect_input_error(align_times(nights, "onset"), '`onset`.*"b"')
})

test_that("short gaps are filled on the line between their neighbours", {
  line <- transform(clean, rr = 3 * time + age, note = seq_along(time))
  holed <- line
  holed$rr[c(12, 100)] <- c(NA, Inf)
  holed <- holed[-c(10, 11, 70), ]
  expect_message(filled <- fill_short_gaps(holed, "rr"), '5 samples.*3 gaps.*"a", "b"')
  line$note[c(10, 11, 70)] <- NA
  expect_equal(filled, line)
})

test_that("filling keeps the class of the frame and of its clock", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  start <- as.POSIXct("2024-03-01", tz = "UTC")
  for (times in list(start + round(clean$time / 1.5, 2), as.difftime(clean$time, units = "mins"))) {
    for (convert in list(tibble::as_tibble, data.table::as.data.table)) {
      holed <- convert(transform(clean, time = times)[-(70:71), ])
      filled <- suppressMessages(fill_short_gaps(holed, "rr"))
      expect_identical(class(filled), class(holed))
      expect_lt(largest(abs(as.numeric(filled$time - times, units = "secs"))), 0.005)
      expect_identical(dim(study_from_frame(rr ~ age, filled)$series), c(60L, 3L))
    }
  }
})

test_that("long gaps stay and missing ends go, and both are reported", {
  holed <- transform(clean, rr = replace(rr, 1, NA))[-(70:75), ]
  expect_message(
    expect_warning(filled <- fill_short_gaps(holed, "rr"), '6 samples, after 4.5 in subject "b"'),
    "Dropped 1 row"
  )
  expect_equal(filled, holed[-1, ], ignore_attr = TRUE)
})

test_that("the share rule replaces exactly the values beyond it", {
  walk <- data.frame(subject = rep(1:2, each = 21), x = rep(c(1, 2), each = 21))
  walk$x[c(1, 2, 3, 22, 23)] <- c(1.24, 1.26, 0.7, 2.4, 6.6)
  expect_message(result <- replace_outliers(walk, "x", share = 0.25), "3 values.*25%")
  expect_identical(result$x, replace(walk$x, c(2, 3, 23), c(1, 1, 2)))
})

test_that("the default rule suits signals around zero, at each subject's own scale", {
  x <- cbind(small = sin(1:200), large = 100 * sin(1:200))
  x[c(50, 60), "small"] <- c(30, NA)
  expect_message(result <- replace_outliers(x), '1 value.*"small"')
  expect_identical(result, replace(x, 50, stats::median(x[, 1], na.rm = TRUE)))
  expect_input_error(replace_outliers(x, share = 0.25), "`share` needs a positive signal")
})

test_that("coarsely rounded values are not all outliers, and heavy replacement warns", {
  x <- c(rep(c(5, 5, 5, 6, 4), 20), 50)
  expect_identical(suppressMessages(replace_outliers(x)), replace(x, 101, 5))
  expect_warning(suppressMessages(replace_outliers(x, share = 0.1)), "More than 10%")
})
