# With its default tolerances, lme4 leaves variances wrong in their fourth digit.
tight <- lme4::lmerControl(
  optimizer = "bobyqa", optCtrl = list(rhobeg = 0.02, rhoend = 1e-10, maxfun = 1e6),
  check.conv.singular = "ignore"
)

# In `a / b`, lmerTest does not see that `a:b` contains `a`, and tests `a` at the first level of
# `b`. The report averages over the levels, so such a term's type III hypothesis is made here.
lmm_f_tests <- function(model, rows, labels) {
  found <- anova(model)[labels, c("F value", "NumDF", "DenDF", "Pr(>F)")]
  found$NumDF[is.na(found$NumDF)] <- 0
  coding <- attr(terms(model), "factors")
  is_number <- vapply(model.frame(model)[rownames(coding)], is.numeric, TRUE)
  columns <- model.matrix(model)
  term_of <- attr(columns, "assign")
  cells <- lapply(labels, function(label) model.matrix(reformulate(c("0", label)), rows))
  weights <- qr.coef(qr(columns), do.call(cbind, cells))
  for (i in unique(term_of[term_of > 0])) {
    own <- coding[, i] > 0
    contains <- apply(coding > 0, 2, function(other) all(other[own], !is_number[other & !own]))
    contains[i] <- FALSE
    others <- term_of %in% which(contains)
    if (!any(coding[own, contains] == 2) || !any(others)) next
    hypothesis <- diag(ncol(columns))[term_of == i, , drop = FALSE]
    hypothesis[, others] <- -t(qr.coef(
      qr(t(weights[others, , drop = FALSE])), t(weights[term_of == i, , drop = FALSE])
    ))
    found[i, ] <- lmerTest::contestMD(model, hypothesis)[names(found)]
  }
  found
}

# Uses redo_ratios.R and redo_means.R.
redo_lmm <- function(formula, rows, options) {
  model <- do.call(lmerTest::lmer, list(formula, rows, control = tight))
  tests <- ratio_tests(formula, rows, function(part, rows) {
    lme4::lmer(part, rows, REML = FALSE, control = tight)
  })
  if (!is.null(tests)) {
    tests[c("f", "df_num", "df_den", "p_f")] <- lmm_f_tests(model, rows, tests$term)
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
