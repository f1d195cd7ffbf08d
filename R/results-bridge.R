# The R side of org.cabs.r.Results: arguments go in as numbers, and tables come back as flat arrays.

interval_columns <- c("estimate", "lower", "upper")

# A view of a fit can name its `channel`, and the `most_draws` that a regression is to rest on.
java_results <- function(fit) {
  results <- java_whole_results(fit)
  if (!is.null(fit[["most_draws"]])) {
    results <- java_call(results, "Lorg/cabs/r/Results;", "withMostDraws", fit[["most_draws"]])
  }
  if (is.null(fit[["channel"]])) {
    return(results)
  }
  java_call(results, "Lorg/cabs/r/Results;", "channel", enc2utf8(fit[["channel"]]))
}

as_table <- function(numbers, columns) {
  numbers[is.nan(numbers)] <- NA_real_
  as.data.frame(matrix(numbers, ncol = length(columns), dimnames = list(NULL, columns)))
}

run_task <- function(object, method, signature, ...) {
  java_task(java_call(object, "Ljava/util/concurrent/Callable;", method, ...), signature)
}

task_table <- function(object, method, columns, ...) {
  as_table(run_task(object, method, "[D", ...), columns)
}

# A table whose rows run through the frequencies last.
frequency_table <- function(fit, object, method, frequency, ...) {
  table <- in_axis_terms(fit, task_table(object, method, interval_columns, ...))
  table$frequency <- rep(frequency, each = nrow(table) / length(frequency))
  table
}

lay_out <- function(fit, results, method, ...) {
  in_axis_terms(fit, run_task(results, method, "Lorg/cabs/r/Inquiry;", ...))
}

# The engine knows a date or a clock time only as a number, and says so when one is out of range.
in_axis_terms <- function(fit, code) {
  withCallingHandlers(code, cabs_input_error = function(error) {
    text <- conditionMessage(error)
    axis <- sub(" .* lies outside the data.*", "", text)
    if (axis %in% c("time", "covariate") && type_of_axis(fit, axis)$class != "numeric") {
      found <- gregexpr("-?[0-9]+([.][0-9]+)?", text)
      numbers <- as.numeric(regmatches(text, found)[[1]])
      regmatches(text, found) <- list(axis_text(numbers, type_of_axis(fit, axis)))
      input_error(text)
    }
  })
}

stack_tables <- function(tables) {
  table <- if (length(tables) == 1) tables[[1]] else do.call(rbind, unname(tables))
  rownames(table) <- NULL
  table
}

result_warning <- function(kind, ...) {
  classes <- c(paste0("cabs_", kind, "_warning"), "cabs_warning")
  warning(warningCondition(paste0(...), class = classes))
}

axis_code <- function(axis) {
  match(axis, c("time", "covariate")) - 1L
}

type_of_axis <- function(fit, axis) {
  fit$study[[paste0(axis, "_type")]]
}

encode_values <- function(fit, axis, values, arg = axis) {
  if (axis == "covariate" && !fit$study$has_covariate && !identical(unique(values), 0)) {
    input_error("This fit has no covariate: leave out ", in_ticks(arg), ".")
  }
  encode_axis(values, type_of_axis(fit, axis), arg)
}

# `defaults` names the method of `results` that gives the values where the user gave none.
axis_numbers <- function(fit, results, axis, values, defaults = "defaultValues") {
  if (is.null(values)) {
    java_call(results, "[D", defaults, axis_code(axis))
  } else {
    encode_values(fit, axis, values)
  }
}

frequency_numbers <- function(results, frequency, defaults = "defaultFrequencies") {
  if (is.null(frequency)) {
    java_call(results, "[D", defaults)
  } else {
    encode_axis(frequency, axis_type(0), "frequency")
  }
}

is_of_subjects <- function(average) {
  require_choice(average, "average", c("subjects", "spectrum"))
  average == "subjects"
}

level_number <- function(level) {
  if (isTRUE(is.na(level))) {
    return(NaN)
  }
  if (!is.numeric(level) || !isTRUE(level > 0 & level < 1)) {
    input_error("`level` must be one number between 0 and 1, such as 0.95, or NA for no intervals.")
  }
  as.numeric(level)
}
