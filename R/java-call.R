# Calls a Java method, with the arguments of rJava::.jcall(). An exception becomes a plain R error.
java_call <- function(object, signature, method, ...) {
  java_start()
  with_java_errors(rJava::.jcall(object, signature, method, ..., check = FALSE))
}

# Calls a method that gives a changed copy of its object.
java_with <- function(object, method, ...) {
  java_call(object, paste0("L", object@jclass, ";"), method, ...)
}

# Runs a java.util.concurrent.Callable on a Java thread, which is interrupted if R is.
# `signature` is the result's type, as for java_call(); arrays become R vectors.
# `watch` is called about twenty times a second with the share of the work that is done.
# `serve` takes its place for work that needs R's help, and waits a little for a request itself.
java_task <- function(callable, signature = "Ljava/lang/Object;", watch = NULL, serve = NULL) {
  task <- start_task(callable)
  await_task(task, signature, watch, serve)
}

# The task is stopped when `frame` ends.
start_task <- function(callable, frame = parent.frame()) {
  force(frame)
  reclaim_java_heap()
  work <- rJava::.jcast(callable, "java/lang/Object")
  cores <- allowed_cores(getOption("mc.cores"))
  cores <- if (is.numeric(cores) && isTRUE(cores >= 1)) as.numeric(cores) else NaN
  task <- with_java_errors(rJava::.jnew("org/cabs/r/Task", work, cores, check = FALSE))
  withr::defer(envir = frame, {
    java_call(task, "V", "close")
    java_call(task, "Z", "await", 500L)
  })
  task
}

await_task <- function(task, signature, watch = NULL, serve = NULL) {
  while (!java_call(task, "Z", "await", if (is.null(serve)) 50L else 1L)) {
    if (!is.null(serve)) serve()
    if (!is.null(watch)) watch(java_call(task, "D", "progress"))
    # R acts on Ctrl-C and on time limits here.
    Sys.sleep(0.001)
  }
  result <- java_call(task, "Ljava/lang/Object;", "result")
  if (startsWith(signature, "[")) {
    rJava::.jevalArray(rJava::.jcast(result, signature, convert.array = TRUE), simplify = TRUE)
  } else {
    rJava::.jcast(result, sub("^L(.*);$", "\\1", signature))
  }
}

# Takes a call of rJava with `check = FALSE`. The check of rJava 1.0-6 leaves an exception
# unprotected while it makes its condition, so a garbage collection there crashes R.
with_java_errors <- function(expression) {
  force(expression)
  exception <- rJava::.jgetEx(clear = TRUE)
  if (!is.null(exception)) signal_java_error(exception)
  expression
}

# The simple names of a class and of those above it.
class_names <- function(class) {
  if (!rJava::is.jnull(class)) {
    above <- rJava::.jcall(class, "Ljava/lang/Class;", "getSuperclass")
    c(rJava::.jcall(class, "S", "getSimpleName"), class_names(above))
  }
}

signal_java_error <- function(exception) {
  text <- function(method) rJava::.jcall(exception, "S", method)
  classes <- class_names(rJava::.jcall(exception, "Ljava/lang/Class;", "getClass"))
  if ("TooSmallException" %in% classes) {
    heap_error(text("problem"), text("option"))
  }
  if ("OutOfMemoryError" %in% classes) {
    larger <- java_call("org/cabs/guard/Heap", "S", "largerOption")
    heap_error(paste("Java ran out of heap.", smaller_fit_advice), larger)
  }
  if ("OutsideDataException" %in% classes) {
    numbers <- function(method) rJava::.jcall(exception, "[D", method)
    java_error(
      text("getMessage"),
      class = c("cabs_outside_error", "cabs_input_error"),
      fields = list(axis = text("axis"), asked = numbers("asked"), ends = numbers("ends"))
    )
  }
  if ("IllegalArgumentException" %in% classes) {
    input_error(text("getMessage"), class = "cabs_no_beats_error"["NoBeatsException" %in% classes])
  }
  if (any(c("ArithmeticException", "UncheckedIOException", "IOException") %in% classes)) {
    java_error(text("getMessage"))
  }
  java_error(
    "The engine failed unexpectedly (", text("toString"), "). ",
    "Please report this, with the output of cabs_sitrep().",
    class = "cabs_engine_fault"
  )
}

smaller_fit_advice <- "To need less, fit fewer or shorter series, or raise `thin`."

# `option` is empty where no heap would do.
heap_error <- function(problem, option) {
  java_error(
    problem,
    if (nzchar(option)) {
      paste(
        " For a larger heap, restart R and run", heap_setting(option),
        "before anything starts Java."
      )
    },
    class = "cabs_heap_error", fields = list(problem = problem, option = option)
  )
}

heap_setting <- function(option) {
  paste0("options(java.parameters = \"", option, "\")")
}

java_heap <- function(what = c("used", "limit")) {
  java_call("org/cabs/guard/Heap", "J", match.arg(what))
}

# A Java object lives until R collects its reference, which is too small for R to hurry.
reclaim_java_heap <- function(needed = 0) {
  is_full <- function() java_heap("used") + needed > java_heap("limit") / 3
  # Mostly it is garbage, and Java's collection is much the quicker.
  if (is_full()) java_call("java/lang/System", "V", "gc")
  if (is_full()) {
    gc(verbose = FALSE)
    java_call("java/lang/System", "V", "gc")
  }
}

# rJava copies a vector before any Java code could refuse it.
require_java_heap <- function(bytes) {
  reclaim_java_heap(bytes)
  java_call("org/cabs/guard/Heap", "V", "require", as.numeric(bytes), smaller_fit_advice)
}

# The last fit that was read is kept, because questions mostly come for one fit after another.
read_posterior <- function(fit) {
  check_fit_format(fit)
  java_start()
  if (!identical(java_state$stored, fit$posterior)) {
    forget_posterior()
    require_java_heap(2 * length(fit$posterior))
    posterior <- java_call("org/cabs/Cabs", "Lorg/cabs/Posterior;", "fromBytes", fit$posterior)
    posterior <- java_with(posterior, "forR", engine_signal_kind(fit))
    stored <- java_call(posterior, "Lorg/cabs/fit/Fit;", "fit")
    tested <- java_call(posterior, "Lorg/cabs/summary/scan/Tested;", "tested")
    java_state$questions <- rJava::.jnew("org/cabs/r/Questions", posterior)
    java_state$effects <- rJava::.jnew("org/cabs/r/EffectQuestions", posterior)
    java_state$states <- rJava::.jnew("org/cabs/r/StateQuestions", posterior)
    java_state$posterior <- posterior
    java_state$results <- rJava::.jnew("org/cabs/r/Results", stored, tested)
    java_state$stored <- fit$posterior
  }
  java_state
}

java_questions <- function(fit) {
  read_posterior(fit)$questions
}

java_results <- function(fit) {
  read_posterior(fit)$results
}

forget_posterior <- function() {
  java_state$stored <- NULL
  java_state$questions <- NULL
  java_state$effects <- NULL
  java_state$states <- NULL
  java_state$posterior <- NULL
  java_state$results <- NULL
}

# The layout of the R list. The bytes in its `posterior` carry a version of their own.
fit_format_version <- 5L

check_fit_format <- function(fit) {
  version <- if (inherits(fit, "cabs_fit") && is.list(fit)) fit$format_version
  if (is.numeric(version) && isTRUE(version > fit_format_version)) {
    input_error(
      "`fit` has format version ", number_text(version), ", but this release of cabs reads only ",
      "up to version ", fit_format_version, ". Install a newer cabs."
    )
  }
  if (!is.numeric(version) || !is.raw(fit$posterior) || length(fit$posterior) < 2) {
    input_error("`fit` must be a fit from cabs().")
  }
}
