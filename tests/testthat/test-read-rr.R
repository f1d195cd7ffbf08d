rr <- sinus_intervals()
ends <- cumsum(rr)
seconds <- function(ms, mark = ".") chartr(".", mark, sprintf("%.3f", ms / 1000))
read_lines <- function(lines, ...) read_rr(text_file(lines), ..., quiet = TRUE)
clock <- function(ms, format = "%H:%M:%S") format(.POSIXct(86380 + ms / 1000, "UTC"), format)
polar <- function(interval, data) {
  c(
    "[Params]", "StartTime=22:30:00.0", paste0("Interval=", interval), "", "[IntTimes]",
    "00:42:41.7\t96\t0", "", "[HRData]", data
  )
}

forms <- list(
  milliseconds = rr,
  seconds = rr / 1000,
  "decimal commas" = seconds(rr, ","),
  "quoted decimal commas" = paste0('"', seconds(rr, ","), '"'),
  "milliseconds with decimal commas" = paste0(rr, ",000"),
  "thousands with commas" = prettyNum(rr, big.mark = ","),
  "thousands with points" = chartr(",", ".", prettyNum(rr, big.mark = ",")),
  "thousands with spaces" = prettyNum(rr, big.mark = " "),
  "exponents" = sprintf("%.6e", rr / 1000),
  "units in cells" = paste(rr, "ms"),
  "one line" = paste(rr, collapse = ", "),
  "one line without spaces" = paste(rr, collapse = ","),
  "one line with spaces" = paste(rr, collapse = " "),
  "trailing separators" = paste0(rr, ","),
  "beat times" = seconds(c(0, ends)),
  "beat times in milliseconds" = c(0, ends),
  "beat times with decimal commas" = seconds(c(0, ends), ","),
  "beat times with labels" = paste(seconds(c(0, ends)), "N"),
  "beat times with a header" = c("R peak time (s)", seconds(c(0, ends))),
  "beat times on a clock" = paste0(clock(c(0, ends)), sprintf(".%03d", c(0, ends) %% 1000)),
  "titles and comments" = c("Heart rate, night 2", "2024-03-01", "# by \"Ann", "17", "RR", rr),
  "a summary" = c("time,rr", paste0(ends, ",", rr), "", "Mean,960"),
  "time and interval" = paste(seconds(ends), seconds(rr)),
  "interval and time" = paste0(rr, "\t", seconds(ends)),
  "integer time and interval" = paste0(ends, ",", rr),
  "decimal time and integer interval" = paste0(seconds(ends), ",", rr),
  "index and interval" = paste0(seq_along(rr), ",", rr),
  "index and interval with spaces" = paste(seq_along(rr), rr),
  "times of the first beat" = paste0(seconds(ends - rr), ";", rr),
  "spaces and decimal commas" = paste(" ", seconds(ends, ","), "  ", seconds(rr, ",")),
  "spaces in the header" = c("Time (s) RR (ms)", paste(seconds(ends), rr)),
  "a title with a number" = c("Age;54", "Zeit;RR", paste0(seconds(ends, ","), ";", rr)),
  "a line of units" = c("t|HR|IBI", "min|bpm|ms", paste(ends / 6e4, 6e4 %/% rr, rr, sep = "|")),
  "row names" = c('"RR" "other"', paste0('"', seq_along(rr), '" ', rr, " ", rev(rr))),
  "all quoted" = c('"time","rr"', paste0('"', seconds(ends), '","', rr, '"')),
  "epoch times" = c("timestamp,rr", sprintf("%.0f,%.0f", 1.7e12 + ends, rr)),
  "a coarse clock" = c("time,ibi", paste0(clock(ends, "%d/%m/%Y %H:%M:%S"), ",", rr)),
  "a clock with spaces" = paste(clock(ends, "%Y-%m-%d %H:%M:%S"), seconds(rr, ",")),
  "a note over two lines" = c("rr,note", paste0(rr, c(',"one\ntwo"', rep(",5'10\"", 59)))),
  Polar = polar(238, paste0(rr, "\t0\t512"))
)

for (form in names(forms)) {
  test_that(paste("an RR file is read with", form), {
    beats <- read_lines(forms[[form]])
    expect_identical(beats$rr, rr)
    expect_equal(beats$time, ends / 1000, tolerance = 1e-6)
  })
}

test_that("encodings and line ends make no difference", {
  lines <- c("M\u00fcller \u2013 Nacht 1", "Zeit;RR", paste0(seconds(ends, ","), ";", rr))
  marked <- c(paste0("\ufeff", rr[1]), rr[-1])
  for (line_end in c("\n", "\r\n", "\r")) {
    for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      expect_identical(read_rr(text_file(lines, encoding, line_end), quiet = TRUE)$rr, rr)
    }
    for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      expect_identical(read_rr(text_file(marked, encoding, line_end), quiet = TRUE)$rr, rr)
    }
  }
})

test_that("the report says what was inferred", {
  file <- text_file(c("Zeit;RR", paste0(seconds(ends, ","), ";", seconds(rr, ","))), "UTF-16LE")
  expect_message(
    read_rr(file),
    '60 intervals.*seconds from column 2 \\("RR"\\).*column 1.*semicolons.*commas.*UTF-16LE'
  )
})

test_that("a clock shows gaps, however coarse it is", {
  kept <- -(20:30)
  exact <- read_lines(paste(seconds(ends), rr)[kept])
  expect_equal(exact$time, ends[kept] / 1000)
  coarse <- read_lines(paste0(clock(ends), ",", rr)[kept])
  expect_lt(largest(abs(coarse$time - ends[kept] / 1000)), 0.5)
  expect_lt(abs(attr(coarse, "clock") - 86380), 1)
  ignored <- read_lines(paste(seconds(ends), rr)[kept], time_column = FALSE)
  expect_equal(ignored$time, cumsum(rr[kept]) / 1000)
})

test_that("ambiguous files are refused, and read with an override", {
  two <- paste(rr, rev(rr))
  expect_input_error(read_lines(two), "column 1, column 2.*`column`")
  expect_identical(read_lines(two, column = 2)$rr, rev(rr))
  samples <- c("sample", c(0, ends) / 2)
  expect_input_error(read_lines(samples), "`unit`")
  expect_identical(read_lines(samples, unit = 500)$rr, rr)
  expect_input_error(read_lines(rr / 8), "heart rates")
  expect_identical(read_lines(rr / 8, unit = "ms")$rr, rr / 8)
  expect_identical(read_lines(c(60, rr), skip = 1)$rr, rr)
})

test_that("heart rates are refused", {
  rates <- round(6e4 / rr)
  expect_input_error(read_lines(polar(5, rates)), "Polar file holds averaged heart rates")
  expect_input_error(read_lines(rates), "heart rates")
  expect_input_error(read_lines(c("time,HR,altitude", paste0(1:60, ",", rates, ",412"))), "rates")
  expect_input_error(read_lines(paste(1:60 * 1000 + rr %% 7, rates)), "heart rates")
})

test_that("damage is pointed at by line, at the edges too", {
  pairs <- paste0(ends, ";", rr)
  expect_input_error(read_lines(replace(rr, 30, "9l2")), 'line 30 is "9l2"')
  expect_input_error(read_lines(replace(rr, 1, "9l2")), "line 1 ")
  expect_input_error(read_lines(replace(rr, 60, "#DIV/0!")), "line 60 ")
  expect_input_error(read_lines(replace(pairs, 1, "about 1;1009")), "line 1 ")
  expect_input_error(read_lines(replace(rr, 30, -900)), "line 30 .*negative")
  expect_input_error(read_lines(pairs[c(1:40, 30:60)]), "go back at line 41")
  expect_input_error(read_lines(c("t;rr", replace(pairs, 9, ";900"))), "missing on line 10")
  expect_warning(read_lines(replace(rr, 30, "NA")), "line 30")
})

test_that("what is not an RR file is refused with the cause", {
  expect_input_error(read_rr(tempfile()), "no such file")
  expect_input_error(read_lines(character()), "no numbers")
  expect_input_error(read_lines("PK\003\004 12"), "not text")
  expect_input_error(read_lines(round(sin(1:500 / 9), 3)), "no column looks like|negative")
  expect_input_error(read_lines(rr, encoding = "none such"), "`encoding`")
})
