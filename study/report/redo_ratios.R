# Type II likelihood-ratio tests: each term is added to the model that has every term that does not
# contain it. `fit` gives the model of a formula and rows, by maximum likelihood.
ratio_tests <- function(formula, rows, fit) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  within <- attr(fixed, "factors") > 0
  random <- sprintf("(%s)", vapply(lme4::findbars(formula), deparse1, ""))
  columns <- model.matrix(fixed, rows)
  known <- new.env()
  likelihood <- function(kept) {
    rows$.fixed <- columns[, attr(columns, "assign") %in% which(kept), drop = FALSE]
    parts <- c(if (any(kept)) ".fixed", random)
    reduced <- reformulate(parts, formula[[2]], attr(fixed, "intercept") == 1)
    key <- toString(kept)
    if (is.null(known[[key]])) known[[key]] <- logLik(suppressMessages(fit(reduced, rows)))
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
