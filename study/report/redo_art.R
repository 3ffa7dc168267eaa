# The aligned rank transform, written from Wobbrock et al. (2011) and Elkin et al. (2021), so that
# it needs no ARTool. Uses redo_cells.R and redo_groups.R.
mean_by <- function(cells, factors) do.call(ave, c(list(cells$y), unname(cells[factors])))

# The alternating sum of the means by each subset of a term's factors.
effect_of_term <- function(cells, term) {
  subsets <- expand.grid(rep(list(c(TRUE, FALSE)), length(term)))
  rowSums(apply(subsets, 1, function(has) (-1)^sum(!has) * mean_by(cells, term[has])))
}

# A model of the ranks of the residuals plus one effect.
model_of_ranks <- function(design, effect) {
  cells <- design$cells
  aligned <- cells$y - mean_by(cells, design$factors) + effect
  cells$y <- rank(restore_ties(aligned, scale_of(cells$y)))
  right <- paste(design$factors, collapse = " * ")
  if (length(design$within) > 0) {
    right <- c(right, sprintf("Error(id / (%s))", paste(design$within, collapse = " * ")))
  }
  before <- options(contrasts = c("contr.sum", "contr.poly"))
  on.exit(options(before))
  do.call("aov", list(reformulate(right, "y"), cells))
}

art_of_term <- function(term, design) {
  model <- model_of_ranks(design, effect_of_term(design$cells, term))
  strata <- if (length(design$within) > 0) {
    lapply(summary(model), `[[`, 1)
  } else {
    list(car::Anova(model, type = 3))
  }
  stratum <- Find(function(table) nrow(row_of_term(table, term)) > 0, strata)
  found <- row_of_term(stratum, term)
  error <- row_of_term(stratum, "Residuals")
  data.frame(
    f = found$`F value`, df_num = found$Df, df_den = error$Df, p = found$`Pr(>F)`,
    eta2_p = found$`Sum Sq` / (found$`Sum Sq` + error$`Sum Sq`)
  )
}

redo_art <- function(formula, rows, options) {
  design <- design_of(formula, rows, options)
  tests <- do.call(rbind, lapply(design$terms, art_of_term, design))
  compare <- function(factor, means) {
    joined <- mean_by(design$cells, c(factor, design$by)) - mean(design$cells$y)
    ranks <- means_of_factor(model_of_ranks(design, joined), design, factor)
    plain <- pairs_of_factor(means, design, factor)
    cbind(
      pairs_of_factor(ranks, design, factor), difference = plain$estimate,
      difference_low = plain$ci_low, difference_high = plain$ci_high
    )
  }
  c(
    list(tests = cbind(term = design$labels, tests)),
    cell_means_and_pairs(afex_model(design), design, options, compare)
  )
}
