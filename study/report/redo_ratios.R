# Type II likelihood-ratio tests: each term is added to the model that has every term that does not
# contain it. `fit` gives the model of a formula, by maximum likelihood.
ratio_tests <- function(formula, fit) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  within <- attr(fixed, "factors") > 0
  random <- sprintf("(%s)", vapply(lme4::findbars(formula), deparse1, ""))
  known <- new.env()
  likelihood <- function(kept) {
    reduced <- reformulate(c(labels[kept], random), formula[[2]], attr(fixed, "intercept") == 1)
    key <- deparse1(reduced)
    if (is.null(known[[key]])) known[[key]] <- logLik(fit(reduced))
    known[[key]]
  }
  do.call(rbind, lapply(seq_along(labels), function(i) {
    others <- !apply(within[within[, i], , drop = FALSE], 2, all)
    fits <- list(likelihood(others), likelihood(replace(others, i, TRUE)))
    df <- attr(fits[[2]], "df") - attr(fits[[1]], "df")
    chi2 <- if (df > 0) max(2 * as.numeric(fits[[2]] - fits[[1]]), 0) else NA
    data.frame(term = labels[i], chi2, df, p = pchisq(chi2, df, lower.tail = FALSE))
  }))
}
