# Uses redo_cells.R.
redo_anova <- function(formula, rows, options) {
  design <- design_of(formula, rows, options)
  model <- afex_model(design)
  table_with <- function(...) suppressWarnings(as.data.frame(anova(model, ...)))
  plain <- table_with(correction = "none", es = c("ges", "pes"))
  corrected <- table_with(correction = "GG")
  mauchly <- if (length(design$within) > 0) suppressWarnings(summary(model))$sphericity.tests
  tests <- do.call(rbind, lapply(design$terms, function(term) {
    found <- row_of_term(plain, term)
    gg <- row_of_term(corrected, term)
    sphericity <- if (length(mauchly) > 0) row_of_term(unclass(mauchly), term)[, "p-value"]
    data.frame(
      f = found$F, df_num = found$`num Df`, df_den = found$`den Df`, p = found$`Pr(>F)`,
      epsilon_gg = gg$`num Df` / found$`num Df`, p_gg = gg$`Pr(>F)`,
      p_mauchly = c(pmin(sphericity, 1), NA_real_)[1], eta2_g = found$ges, eta2_p = found$pes
    )
  }))
  # With fewer ids than contrasts, afex makes no correction, so there is none to compare.
  if (length(design$within) > 0 && any(model$Anova$singular)) {
    tests[c("epsilon_gg", "p_gg", "p_mauchly")] <- NULL
  }
  compare <- function(factor, means) pairs_of_factor(means, design, factor)
  c(
    list(tests = cbind(term = design$labels, tests)),
    cell_means_and_pairs(model, design, options, compare)
  )
}
