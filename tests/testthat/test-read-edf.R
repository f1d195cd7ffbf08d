digital <- function(samples, records = 3, seed = samples) {
  withr::with_seed(seed, matrix(sample(-1000:1000, samples * records, TRUE), samples))
}
pair <- list(EEG = digital(4), ECG = digital(4, seed = 9))

test_that("channels come in physical units, by name or number", {
  file <- edf_file(pair, seconds = 0.5, low = c(-100, 5), high = c(100, -15), unit = c("uV", "mV"))
  expect_equal(read_edf(file), structure(
    data.frame(time = 0:11 / 8, EEG = c(pair$EEG) / 10, ECG = -5 - c(pair$ECG) / 100),
    units = c(EEG = "uV", ECG = "mV"), rates = c(EEG = 8, ECG = 8), clock = 83400,
    date = as.Date("2024-03-01")
  ))
  expect_identical(read_edf(file, "ecg "), read_edf(file, 2))
  expect_named(read_edf(file, 2:1), c("time", "ECG", "EEG"))
  expect_input_error(read_edf(file, "EMG"), 'no channel "EMG".*1 "EEG", 2 "ECG"')
  expect_input_error(read_edf(file, 1.5), "no channel")
})

test_that("BDF has 24 bits", {
  wide <- list(Cz = matrix(c(-8388608, -1, 0, 70000, 8388607, 256), 2))
  file <- edf_file(
    wide, width = 3, low = -8388608, high = 8388607, digital_low = -8388608, digital_high = 8388607
  )
  expect_equal(read_edf(file)$Cz, c(wide$Cz))
})

test_that("channels of different rates keep their own samples, and gain none", {
  signals <- list(a = digital(3), b = digital(2))
  expect_message(both <- read_edf(edf_file(signals)), "rates of 2, 3 Hz")
  expect_equal(both$time, rep(0:2, each = 4) + c(0, 1 / 3, 1 / 2, 2 / 3))
  expect_equal(both$time[!is.na(both$b)], 0:5 / 2)
  expect_equal(both$a[!is.na(both$a)], c(signals$a) / 10)
  expect_equal(both$b[!is.na(both$b)], c(signals$b) / 10)
  expect_equal(read_edf(edf_file(signals), "b")$time, 0:5 / 2)
})

test_that("labels may be repeated, blank or in Latin-1", {
  file <- edf_file(rep(pair, 3), label = c("EEG", "EEG", "", "time", "D\u00e9bit", "x"))
  expect_named(read_edf(file), c("time", "EEG", "EEG.1", "channel_3", "time.1", "D\u00e9bit", "x"))
  expect_equal(read_edf(file, c("EEG.1", "D\u00c9BIT"))[[2]], c(pair$ECG) / 10)
  expect_input_error(read_edf(file, "EEG"), "several channels")
})

test_that("records start when EDF+ says so", {
  notes <- c("+0.5||$", "+1.5||$+2|Cough|$", "+10.25||$")
  interrupted <- edf_file(pair, notes, kind = "EDF+D")
  expect_named(read_edf(interrupted), c("time", "EEG", "ECG"))
  expect_equal(read_edf(interrupted)$time, rep(c(0.5, 1.5, 10.25), each = 4) + 0:3 / 4)
  expect_equal(read_edf(interrupted, from = 2, duration = 8.6)$EEG, pair$EEG[7:10] / 10)
  expect_input_error(read_edf(interrupted, from = 3, duration = 2), "0.5 s to 11.25 s")
  expect_equal(read_edf(edf_file(pair, c(notes[1:2], "+2.5||$")))$time, 0.5 + 0:11 / 4)
  expect_input_error(read_edf(edf_file(pair, rev(notes), kind = "EDF+D")), "record 2 starts before")
})

test_that("a stretch is the same rows of the whole, across batches of records", {
  for (samples in c(300, 1500)) {
    signals <- list(a = digital(7, 500), b = digital(samples, 500))
    file <- edf_file(signals, seconds = 0.1)
    whole <- read_edf(file, "b")
    expect_equal(whole$b, c(signals$b) / 10)
    part <- read_edf(file, "b", from = 0.35, duration = 49)
    expect_identical(part$b, whole$b[3.5 * samples + seq_len(490 * samples)])
    expect_equal(part$time[1], 0.35)
  }
})

test_that("one channel is read without holding the others", {
  skip_if_not(capabilities("profmem"))
  signals <- c(list(a = digital(10, 100)), rep(list(b = digital(1000, 100)), 10))
  file <- edf_file(signals)
  log <- withr::local_tempfile()
  utils::Rprofmem(log, threshold = file.size(file) / 10)
  one <- read_edf(file, "a")
  utils::Rprofmem(NULL)
  expect_equal(one$a, c(signals$a) / 10)
  # The log names functions, so a new name for this one would hide what it allocates.
  expect_type(edf_column, "closure")
  expect_identical(grep("^[0-9].*edf_column", readLines(log), value = TRUE), character())
})

test_that("an unclosed recording is read to its last whole record", {
  bytes <- edf_file_bytes(pair, records = -1)
  expect_equal(read_edf(bytes_file(bytes))$ECG, c(pair$ECG) / 10)
  expect_warning(cut <- read_edf(bytes_file(head(bytes, -3))), "13 bytes after its 2 data records")
  expect_equal(cut$ECG, c(pair$ECG[, 1:2]) / 10)
})

test_that("a channel without a range is never given in made-up units", {
  file <- edf_file(pair, digital_high = c(1000, -1000))
  expect_warning(expect_named(read_edf(file), c("time", "EEG")), 'range for "ECG"')
  expect_input_error(read_edf(file, "ECG"), "other `channels`")
})

test_that("each reader sends an EDF file to the right one", {
  expect_input_error(read_rr(bytes_file(edf_file_bytes(pair), "night.txt")), "read_edf\\(\\)")
  expect_input_error(read_hypnogram(edf_file(pair)), "no annotations")
  expect_input_error(read_edf(annotation_file(0, 30, "W")), "read_hypnogram\\(\\)")
  expect_input_error(read_edf(text_file(1:300)), "does not begin as an EDF")
  expect_input_error(read_edf(tempfile()), "no such file")
})

test_that("a real recording agrees with its published header", {
  night <- read_edf(shared_data("formats", "short_psg.edf"), quiet = TRUE)
  reference <- readLines(shared_data("formats", "short_psg_header_reference.json"), warn = FALSE)
  field <- function(name) gsub('.*: "?|"?,?$', "", grep(name, reference, value = TRUE))
  expect_named(night, c("time", field('"label"')))
  expect_equal(unname(attr(night, "rates")), as.numeric(field("sampling_frequency")))
  expect_equal(unname(attr(night, "units")), field("physical_dimension"))
  expect_equal(night[1:2, 2], -192 + (c(53, -28) + 2048) * 384 / 4095)
})
