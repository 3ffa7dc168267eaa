# With its default tolerances, glmer leaves standard errors wrong in their third digit.
glmm_control <- lme4::glmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-9, maxfun = 1e6),
  tolPwrss = 1e-13, calc.derivs = FALSE, check.conv.singular = "ignore"
)

# Uses redo_laplace.R.
redo_glmm <- function(formula, rows, options) {
  counts <- identical(options[["family"]], "poisson")
  family <- if (counts) poisson() else binomial()
  rows <- coded_rows(formula, rows, options, lowest = 0)
  formula[[2]] <- quote(.response)
  fit <- function(formula, rows, ...) {
    do.call(lme4::glmer, list(formula, rows, family, control = glmm_control, ...))
  }
  tests <- ratio_tests(formula, rows, fit)
  plain <- suppressWarnings(glm(lme4::nobars(formula), family, rows, epsilon = 1e-12, maxit = 99))
  if (max(abs(plain$linear.predictors)) > 20) return(only_tests(tests, "the data are separated."))

  model <- fit(formula, rows)
  # Rounding spoils the fourth digit of glmer's own curvatures, whose step is ten times shorter.
  best <- unlist(lme4::getME(model, c("theta", "beta")))
  model@optinfo$derivs$Hessian <- optimHess(best, fit(formula, rows, devFunOnly = TRUE))
  beta <- lme4::fixef(model)
  expected <- function(weights) {
    eta <- drop(weights %*% beta)
    list(value = family$linkinv(eta), slopes = family$mu.eta(eta) * weights)
  }
  found <- means_in_units(
    model, rows, options, expected, c(0, if (counts) Inf else 1),
    if (counts) "ratio" else "odds_ratio"
  )
  if (!is.null(found$means)) {
    ends <- lapply(found$means[c("ci_low", "ci_high")], family$linkinv)
    found$means[c("response_low", "response_high")] <- ends
  }
  fixed <- coefficient_table(beta, sqrt(diag(as.matrix(vcov(model)))))
  c(list(model = model, tests = tests, fixed = fixed), found)
}
