# The marginal means and pairs of each factor of an emmeans reference grid, on the scale of the
# model's coefficients. Uses redo_adjust.R.
means_and_pairs <- function(grid, options) {
  by <- options[["by"]]
  factors <- setdiff(names(Filter(function(levels) length(levels) > 1, grid@levels)), by)
  estimates <- function(found, ...) {
    limits <- as.data.frame(confint(found, ...))
    table <- setNames(limits[ncol(limits) - 4:0], c("estimate", "se", "df", "ci_low", "ci_high"))
    if (any(is.infinite(table$df))) table$df <- NULL
    if (is.null(by)) table else cbind(by = as.character(limits[[by]]), table)
  }
  of_factor <- function(name) {
    means <- suppressMessages(emmeans::emmeans(grid, name, by = by))
    levels <- as.character(means@levels[[name]])
    found <- list(means = data.frame(factor = name, level = levels, estimates(means)))
    if (length(levels) > 30) return(found)
    differences <- pairs(means)
    both <- combn(levels, 2)
    table <- data.frame(factor = name, a = both[1, ], b = both[2, ], estimates(differences))
    table[[if ("df" %in% names(table)) "t" else "z"]] <- table$estimate / table$se
    table$p_unadjusted <- summary(differences, adjust = "none")$p.value
    # If a pair cannot be estimated, emmeans's own Tukey test rounds the others' degrees of freedom.
    table$p <- with_adjusted(table, list(adjust = "tukey"))$p_adjusted
    c(found, list(pairs = with_adjusted(table, options)))
  }
  found <- lapply(factors, of_factor)
  lapply(c(means = "means", pairs = "pairs"), function(name) {
    do.call(rbind, lapply(found, `[[`, name))
  })
}
