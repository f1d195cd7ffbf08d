# Fits of several channels. A channel's view is the fit with the name of one in `channel`, and then
# answers as a fit of that channel alone would.

has_channels <- function(fit) {
  length(fit$study$channels) > 1
}

# A single channel goes by the name of its column.
all_channels <- function(fit) {
  if (has_channels(fit)) fit$study$channels else fit$study$labels$value
}

channel_view <- function(fit, name) {
  fit[["channel"]] <- name
  fit$study$labels$value <- name
  fit
}

# The names of the channels that `chosen` gives by name or by number.
channel_names <- function(all, chosen, arg) {
  places <- if (is.numeric(chosen)) {
    match(chosen, seq_along(all))
  } else if (is_text(chosen)) {
    match_text(as.character(chosen), all)
  }
  if (length(places) == 0 || anyNA(places) || anyDuplicated(places)) {
    input_error(
      in_ticks(arg), " must be among ", list_text(in_quotes(all), most_channels()),
      ", or their numbers, and name each only once."
    )
  }
  all[places]
}

# Stacks a table for each chosen channel. A single channel's gets no column `channel`.
for_channels <- function(fit, channel, table_of) {
  check_fit_format(fit)
  all <- all_channels(fit)
  chosen <- if (is.null(channel)) fit[["channel"]] else channel_names(all, channel, "channel")
  if (!has_channels(fit)) {
    return(table_of(fit))
  }
  stack_tables(lapply(if (is.null(chosen)) all else chosen, function(name) {
    table <- table_of(channel_view(fit, name))
    data.frame(channel = rep(name, nrow(table)), table)
  }))
}

# The pairs that `channels` stands for, as a table. One name stands for all pairs with it, and
# several for the pairs among them, in their order. With `both_ways`, a pair whose order the user
# has not given comes in both.
channel_pairs <- function(all, channels, both_ways = FALSE) {
  if (length(all) < 2) {
    input_error(
      "Coherence, gain and phase are of two channels, but there is only one. Fit several, as in ",
      "cabs(cbind(rr, sbp) ~ group, data)."
    )
  }
  chosen <- if (is.null(channels)) all else channel_names(all, channels, "channels")
  pairs <- if (length(chosen) == 1) rbind(chosen, setdiff(all, chosen)) else utils::combn(chosen, 2)
  if (both_ways && is.null(channels)) {
    pairs <- matrix(rbind(pairs, pairs[2:1, , drop = FALSE]), nrow = 2)
  }
  data.frame(channel_1 = pairs[1, ], channel_2 = pairs[2, ], row.names = NULL)
}

one_pair <- function(all, channels, what) {
  pairs <- channel_pairs(all, channels)
  if (nrow(pairs) > 1) {
    names <- list_text(in_quotes(all), most_channels())
    input_error(what, " needs two `channels`, among ", names, ".")
  }
  unlist(pairs, use.names = FALSE)
}
