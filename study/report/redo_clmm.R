clmm_control <- ordinal::clmm.control(
  gradTol = 1e-6, innerCtrl = "noWarn", rel.tol = 1e-12, sing.tol = 1e-20, iter.max = 500,
  eval.max = 1000
)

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
  fit <- function(formula, hessian = FALSE) {
    do.call(ordinal::clmm, list(formula, rows, Hess = hessian, control = clmm_control))
  }
  tests <- ratio_tests(formula, fit)
  fixed <- lme4::nobars(formula)
  if (is_separated(fixed, rows)) return(only_tests(tests, "the data are separated."))
  model <- fit(formula, hessian = TRUE)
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
    list(tests = tests, thresholds = all[cuts, ], fixed = if (length(model$beta)) all[-cuts, ]),
    means_in_units(model, rows, options, expected, range(values), "odds_ratio")
  )
}
