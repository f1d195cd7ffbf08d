# What cabs() and the cures share: finding the columns of a long data frame and its subjects.

require_frame <- function(data) {
  if (!is.data.frame(data)) {
    input_error("`data` must be a data frame with one row per subject and time.")
  }
}

require_column <- function(data, name, arg) {
  if (!is.character(name) || length(name) != 1 || is.na(name)) {
    input_error(in_ticks(arg), " must be the name of one column, in quotes.")
  }
  copies <- sum(names(data) %in% name)
  if (copies == 0) {
    input_error(
      "`data` has no column ", in_ticks(name), ". Set ", in_ticks(arg), " to one of its columns: ",
      list_text(in_ticks(names(data)), 12), "."
    )
  }
  if (copies > 1) {
    input_error("`data` has ", copies, " columns named ", in_ticks(name), ". Rename all but one.")
  }
}

# NULL for a single series. Only the default name may be absent: any other is a typing error.
subject_column <- function(data, subject) {
  if (is.null(subject) || (identical(subject, "subject") && !subject %in% names(data))) {
    return(NULL)
  }
  require_column(data, subject, "subject")
  subject
}

is_text <- function(x) {
  is.character(x) || is.factor(x)
}

is_one_text <- function(x) {
  is.character(x) && length(x) == 1 && !is_blank(x)
}

is_blank <- function(x) {
  x <- without_labels(x)
  if (is_text(x)) {
    distinct <- unique(x)
    x %in% distinct[is.na(distinct) | !grepl("[^ \t]", distinct, useBytes = TRUE)]
  } else {
    rowSums(!as.matrix(is.na(x))) == 0
  }
}

# The numbers of the rows in which at least one of the columns holds something.
filled_rows <- function(data, columns) {
  rows <- which(!Reduce(`&`, lapply(columns, function(name) is_blank(data[[name]]))))
  if (length(rows) == 0) {
    input_error("`data` has no rows with values.")
  }
  rows
}

# Strips what I(), scale(), strptime() and haven leave on a column.
plain_column <- function(x, label) {
  x <- without_labels(x)
  if (inherits(x, "POSIXlt")) {
    x <- as.POSIXct(x)
  }
  if (!is.atomic(x) || is.null(x) || NCOL(x) != 1) {
    input_error(in_ticks(label), " must be a plain column with one value in each row.")
  }
  if (!is.null(dim(x))) {
    dim(x) <- NULL
  }
  oldClass(x) <- setdiff(oldClass(x), "AsIs")
  x
}

sort_distinct <- function(x) {
  distinct <- unique(x)
  key <- if (is.character(distinct)) enc2utf8(distinct) else distinct
  distinct[order(key, method = "radix")]
}

reads_as_number <- function(text) {
  !is.na(suppressWarnings(as.numeric(gsub(",", ".", text, fixed = TRUE, useBytes = TRUE))))
}

# `owners` holds the subject of each value.
refuse_text <- function(x, label, owners, otherwise = "Correct it, or set it to NA") {
  text <- as.character(x)
  odd <- which(!is_blank(text) & !reads_as_number(text))
  if (length(odd) > 0) {
    input_error(
      "Column ", in_ticks(label), " holds text, such as ", in_quotes(text[odd[1]]), " for ",
      subjects_text(owners[odd[1]]), ". ", otherwise, ", and convert numbers with as.numeric()."
    )
  }
  first <- which.min(is_blank(text))
  commas <- any(grepl(",", text, fixed = TRUE, useBytes = TRUE))
  input_error(
    "Column ", in_ticks(label), " holds numbers stored as text, such as ", in_quotes(text[first]),
    " for ", subjects_text(owners[first]), ". Convert it with ",
    if (commas) "as.numeric(sub(\",\", \".\", x))." else "as.numeric(as.character(x))."
  )
}

numeric_column <- function(x, label, owners) {
  x <- plain_column(x, label)
  if (is_text(x)) {
    refuse_text(x, label, owners)
  }
  if (!is.numeric(x) && !inherits(x, "difftime") && !all(is.na(x))) {
    input_error("Column ", in_ticks(label), " must be numeric, not ", class(x)[1], ".")
  }
  as.numeric(x)
}

time_column <- function(x, label, owners) {
  x <- plain_column(x, label)
  if (is_text(x)) {
    refuse_text(x, label, owners, "Convert clock times with as.POSIXct() and dates with as.Date()")
  }
  absent <- !is.finite(x)
  if (any(absent)) {
    input_error(
      "Column ", in_ticks(label), " has missing or infinite times for ",
      subjects_text(unique(owners[absent])), ". Drop those rows, which then count as missing."
    )
  }
  if (is.logical(x) || is.complex(x)) {
    input_error("Column ", in_ticks(label), " must be numeric, POSIXct, Date or difftime.")
  }
  x
}

# The rows of `data` that are not blank, sorted by series and time. `rows` are their numbers,
# `subject` indexes the series' names in `subjects`, and `time` is in the engine's numbers.
long_frame <- function(data, time, subject, other_columns = NULL, recording = NULL) {
  require_frame(data)
  require_column(data, time, "time")
  subject <- subject_column(data, subject)
  data <- unlabel_columns(data, time, c(subject, recording, "recording"))
  rows <- filled_rows(data, c(time, subject, other_columns))
  subjects <- index_series(data, subject, recording, rows, data[[time]][rows])
  times <- time_column(data[[time]][rows], time, subjects$names[subjects$index])
  type <- time_axis_type(times)
  times <- encode_axis(times, type, time)
  sorted <- order(subjects$index, times, method = "radix")
  list(
    rows = rows[sorted], subject = subjects$index[sorted], subjects = subjects$names,
    time = times[sorted], time_type = type, time_label = time, subject_label = subject,
    owners = subjects$owners
  )
}

first_of_subject <- function(long) {
  which(!duplicated(long$subject))
}

last_of_subject <- function(long) {
  which(!duplicated(long$subject, fromLast = TRUE))
}

owners_of <- function(long, at = TRUE) {
  long$subjects[long$subject[at]]
}

time_text <- function(long, at) {
  axis_text(long$time[at], long$time_type)
}
