# With its default tolerances, lme4 leaves variances wrong in their fourth digit.
tight <- lme4::lmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-10, maxfun = 1e6),
  check.conv.singular = "ignore"
)

# Each term is added to the model that has every term that does not contain it.
lmm_ratio_tests <- function(formula, rows) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  within <- attr(fixed, "factors") > 0
  random <- sprintf("(%s)", vapply(lme4::findbars(formula), deparse1, ""))
  fit <- function(kept) {
    reduced <- reformulate(c(kept, random), formula[[2]], attr(fixed, "intercept") == 1)
    logLik(lme4::lmer(reduced, rows, REML = FALSE, control = tight))
  }
  do.call(rbind, lapply(seq_along(labels), function(i) {
    others <- labels[!apply(within[within[, i], , drop = FALSE], 2, all)]
    fits <- list(fit(others), fit(c(others, labels[i])))
    df <- attr(fits[[2]], "df") - attr(fits[[1]], "df")
    chi2 <- if (df > 0) 2 * as.numeric(fits[[2]] - fits[[1]]) else NA
    data.frame(term = labels[i], chi2, df, p = pchisq(chi2, df, lower.tail = FALSE))
  }))
}

# Uses redo_means.R.
redo_lmm <- function(formula, rows, options) {
  model <- do.call(lmerTest::lmer, list(formula, rows, control = tight))
  tests <- lmm_ratio_tests(formula, rows)
  if (!is.null(tests)) {
    wald <- anova(model)[tests$term, c("F value", "NumDF", "DenDF", "Pr(>F)")]
    tests[c("f", "df_num", "df_den", "p_f")] <- wald
  }
  grid <- emmeans::ref_grid(
    model, lmer.df = "satterthwaite", lmerTest.limit = Inf, nesting = NULL, cov.keep = character(0)
  )
  found <- means_and_pairs(grid, options)
  if (!is.null(found$pairs)) {
    random <- sum(lme4::getME(model, "A")^2) / nobs(model)
    found$pairs$d <- found$pairs$estimate / (sigma(model) * sqrt(1 + random))
  }
  c(list(tests = tests), found)
}
