#' Report the versions and the Java set-up
#'
#' Prints what a bug report needs. It starts Java, and if that fails it prints the reason instead.
#'
#' @return The same facts as a named character vector, invisibly.
#' @examples
#' cabs_sitrep()
#' @export
cabs_sitrep <- function() {
  packages <- c("cabs", "rJava", "ggplot2", "posterior", "future")
  facts <- c(
    vapply(packages, installed_version, ""),
    R = paste(getRversion(), R.version$platform),
    Locale = Sys.getlocale("LC_CTYPE"),
    JAVA_HOME = Sys.getenv("JAVA_HOME", "not set"),
    java.parameters = paste(getOption("java.parameters", "not set"), collapse = " "),
    tryCatch(java_facts(), cabs_error = function(e) c(Java = conditionMessage(e)))
  )
  writeLines(paste(format(paste0(names(facts), ":")), facts))
  invisible(facts)
}

installed_version <- function(package) {
  tryCatch(format(utils::packageVersion(package)), error = function(e) "not installed")
}

software_versions <- function() {
  java <- java_property("java.version")
  c(cabs = installed_version("cabs"), R = format(getRversion()), Java = java)
}

java_facts <- function() {
  runtime <- java_call("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  megabytes <- function(what) paste(number_text(round(java_heap(what) / 2^20)), "MB")
  c(
    Java = paste0(java_property("java.version"), ", ", java_property("java.vendor")),
    `Java home` = java_property("java.home"),
    Heap = paste(megabytes("used"), "used of", megabytes("limit")),
    Processors = number_text(java_call(runtime, "I", "availableProcessors"))
  )
}
