# The limits and bands that R shares with the engine. Both read them from inst/ranges.txt.

range_state <- new.env(parent = emptyenv())

shared_range_lines <- function() {
  readLines(system.file("ranges.txt", package = "cabs"))
}

# A range as the file writes it, such as "1e-8 to 1e8".
shared_range_text <- function(name) {
  if (is.null(range_state$texts)) {
    lines <- shared_range_lines()
    range_state$texts <- stats::setNames(sub(".*: ", "", lines), sub(":.*", "", lines))
  }
  range_state$texts[[name]]
}

shared_range <- function(name) {
  as.numeric(strsplit(shared_range_text(name), " to ", fixed = TRUE)[[1]])
}

in_shared_range <- function(x, name, count) {
  ends <- shared_range(name)
  all_within(x, ends[1], ends[2], count)
}

# Checks a whole number against the range that has its argument's name.
require_count <- function(x, arg, optional = FALSE) {
  ends <- shared_range(arg)
  require_whole(x, arg, ends[1], ends[2], optional)
}

most_channels <- function() {
  shared_range("channels")[2]
}

least_seen <- function() {
  shared_range("samples")[1]
}
