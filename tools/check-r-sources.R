# Fails on any lint, and if roxygen2 would change man/ or NAMESPACE. tools/test runs it.

scripts <- Filter(
  function(file) endsWith(file, ".R") || grepl("Rscript", readLines(file, n = 1)),
  list.files("tools", full.names = TRUE, recursive = TRUE)
)
# The tests' helpers are attached, so that calls to them are not taken for unknown functions.
pkgload::load_all(quiet = TRUE)
lints <- c(list(lintr::lint_package()), lapply(scripts, lintr::lint))
for (found in Filter(length, lints)) print(found)

copy <- tempfile()
dir.create(copy)
invisible(file.copy(c("DESCRIPTION", "NAMESPACE", "R", "inst", "docs"), copy, recursive = TRUE))
invisible(suppressMessages(roxygen2::roxygenise(copy)))

generated <- function(root) {
  files <- c("NAMESPACE", file.path("man", list.files(file.path(root, "man"), "\\.Rd$")))
  stats::setNames(tools::md5sum(file.path(root, files)), files)
}
ours <- generated(".")
fresh <- generated(copy)
files <- union(names(ours), names(fresh))
stale <- Filter(function(file) !identical(ours[file], fresh[file]), files)
if (length(stale) > 0) {
  message("Out of date: ", toString(stale), ". Run roxygen2::roxygenise().")
}
# Another release of roxygen2 may lay out the same help differently.
same_roxygen <- read.dcf("DESCRIPTION", "RoxygenNote")[1] == utils::packageVersion("roxygen2")
if (length(stale) > 0 && !same_roxygen) {
  message("This does not fail, since roxygen2 is not the release that DESCRIPTION names.")
}
quit(status = as.integer(sum(lengths(lints)) > 0 || (length(stale) > 0 && same_roxygen)))
