# max(), min() and all() pass any check on an empty vector, as a misspelt column or an empty subset
# gives. These fail instead, and for missing or infinite values too.

with_values <- function(x) {
  stopifnot(length(x) > 0, !anyNA(x), !any(is.infinite(x)))
  x
}

largest <- function(x) max(with_values(x))

smallest <- function(x) min(with_values(x))

all_hold <- function(x) all(with_values(x))
