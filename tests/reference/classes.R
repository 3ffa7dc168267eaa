# Writes the generated samples and the expected classes that tests/analysis/classes_test.c uses.
# Run from the project's root, with Debian's r-cran-classint:
#   Rscript tests/reference/classes.R
set.seed(9)
samples <- list(
  round(rlnorm(41), 3), round(rnorm(26, -5, 3), 3), round(runif(12, 0, 1e5)),
  c(-40, rpois(28, 9), 31, 90), c(1:20, 1:5), round(rt(23, 1), 2)
)
numbers <- function(values) paste(length(values), paste(sprintf("%.17g", values), collapse = " "))
lines <- character()
for (i in seq_along(samples)) {
  x <- sort(samples[[i]])
  count <- c(5, 7, 3, 9, 6, 2)[i]
  lines <- c(lines, numbers(x), numbers(count), numbers(boxplot.stats(x)$stats))
  for (style in c("equal", "quantile", "box")) {
    classes <- classInt::classIntervals(x, count, style = style)
    lines <- c(lines, numbers(classes$brks), numbers(classInt::findCols(classes)))
  }
}
writeLines(lines, "tests/reference/classes.txt")
