tight <- lme4::lmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-10),
  check.conv.singular = "ignore"
)

redo_lmm <- function(formula, rows, options) {
  fixed <- terms(lme4::nobars(formula))
  labels <- attr(fixed, "term.labels")
  within <- attr(fixed, "factors") > 0
  random <- sprintf("(%s)", vapply(lme4::findbars(formula), deparse1, ""))
  fit <- function(kept) {
    reduced <- reformulate(c(kept, random), formula[[2]], attr(fixed, "intercept") == 1)
    logLik(lme4::lmer(reduced, rows, REML = FALSE, control = tight))
  }
  tests <- lapply(seq_along(labels), function(i) {
    others <- labels[!apply(within[within[, i], , drop = FALSE], 2, all)]
    fits <- list(fit(others), fit(c(others, labels[i])))
    chi2 <- 2 * as.numeric(fits[[2]] - fits[[1]])
    df <- attr(fits[[2]], "df") - attr(fits[[1]], "df")
    data.frame(term = labels[i], chi2, df, p = pchisq(chi2, df, lower.tail = FALSE))
  })
  model <- do.call(lmerTest::lmer, list(formula, rows, control = tight))
  grid <- emmeans::ref_grid(model, lmer.df = "satterthwaite", lmerTest.limit = Inf, nesting = NULL)
  factors <- names(Filter(function(levels) length(levels) > 1, grid@levels))
  pairs <- lapply(factors, function(name) {
    found <- summary(pairs(suppressMessages(emmeans::emmeans(grid, name))))
    data.frame(
      pair = found$contrast, estimate = found$estimate, se = found$SE, df = found$df,
      p = found$p.value
    )
  })
  list(tests = do.call(rbind, tests), pairs = do.call(rbind, pairs))
}
