# `general` turns off clmm's quicker way with a single random intercept. That way can afford
# far tighter tolerances, and needs them.
fit_clmm <- function(formula, rows, tolerance = 1e-5, general = FALSE, ...) {
  control <- ordinal::clmm.control(gradTol = tolerance, useMatrix = general, innerCtrl = "noWarn")
  bars <- lme4::findbars(formula)
  if (!general && length(bars) == 1 && identical(bars[[1]][[2]], 1)) {
    control <- ordinal::clmm.control(
      gradTol = 1e-10, innerCtrl = "noWarn", rel.tol = 1e-13, sing.tol = 1e-20, iter.max = 500,
      eval.max = 1000
    )
  }
  do.call(ordinal::clmm, list(formula, data = rows, control = control, ...))
}

# clmm's estimates and curvatures can be wrong in their third digit. This takes one more step of
# Newton's method on its own likelihood, with longer differences, which rounding disturbs less.
refined_clmm <- function(formula, rows) {
  model <- fit_clmm(formula, rows, general = TRUE, Hess = FALSE)
  state <- fit_clmm(formula, rows, tolerance = 1e-7, general = TRUE, doFit = FALSE)
  best <- model$optRes$par
  free <- !ordinal:::paratBoundary2(model)
  loss <- function(x) ordinal:::getNLA(state, replace(best, free, x))
  curvature <- ordinal:::deriv12(loss, best[free], delta = 7e-4)
  step <- solve(curvature$Hessian, curvature$gradient)
  model$coefficients <- model$coefficients - step[seq_along(model$coefficients)]
  model$beta <- model$coefficients[-seq_along(model$alpha)]
  model$alpha <- model$coefficients[seq_along(model$alpha)]
  model$Hessian <- structure(curvature$Hessian, dimnames = rep(list(names(model$gradient)), 2))
  model
}

# Whether a model without random effects puts some row as good as infinitely far from a threshold.
is_separated <- function(formula, rows) {
  plain <- suppressWarnings(ordinal::clm(formula, data = rows, control = list(gradTol = 1e-10)))
  beta <- na.omit(c(numeric(0), plain$beta))
  eta <- model.matrix(formula, rows)[, names(beta), drop = FALSE] %*% beta
  max(abs(outer(eta, plain$alpha, "-"))) > 20
}

# Uses redo_laplace.R.
redo_clmm <- function(formula, rows, options) {
  rows <- coded_rows(formula, rows, options, lowest = 1)
  values <- sort(unique(rows$.response))
  rows$.response <- factor(match(rows$.response, values))
  formula[[2]] <- quote(.response)
  tests <- ratio_tests(formula, rows, function(part, rows) fit_clmm(part, rows, Hess = FALSE))
  fixed <- lme4::nobars(formula)
  if (is_separated(fixed, rows)) return(only_tests(tests, "the data are separated."))
  model <- refined_clmm(formula, rows)
  if (length(model$beta) + 1 < ncol(model.matrix(fixed, rows))) {
    return(only_tests(tests, "emmeans cannot take an ordinal model with empty cells."))
  }

  cuts <- seq_along(model$alpha)
  expected <- function(weights) {
    columns <- weights[, -cuts, drop = FALSE]
    above <- plogis(outer(drop(columns %*% model$beta), model$alpha, "-"))
    slopes <- sweep(above * (1 - above), 2, diff(values), "*")
    list(
      value = values[1] + drop(above %*% diff(values)),
      slopes = cbind(-slopes, rowSums(slopes) * columns)
    )
  }
  all <- coefficient_table(coef(model), sqrt(diag(vcov(model)))[seq_along(coef(model))])
  c(
    list(model = model, tests = tests, thresholds = all[cuts, c("term", "estimate", "se", "z")]),
    list(fixed = if (length(model$beta)) all[-cuts, ]),
    means_in_units(model, rows, options, expected, range(values), "odds_ratio")
  )
}
