# Writes classic.jsonl, the expected values of tests/e2e/classic_tests_test.py. They come from the
# functions that a report's analysis.R uses, which call afex, emmeans, boot and R's own tests.
# Run from the project's root, after make.R, with r-cran-afex, r-cran-emmeans and r-cran-jsonlite:
#   Rscript tests/reference/classic.R
invisible(Sys.setlocale("LC_COLLATE", "C"))
source("study/report/analysis_functions.R")
for (name in c("adjust", "groups", "cells", "anova", "art", "t", "cor", "friedman", "kruskal",
               "wilcoxon", "effect", "describe")) {
  source(sprintf("study/report/redo_%s.R", name))
}

read_rows <- function(file, columns) {
  folder <- if (endsWith(file, "balanced.csv")) "tests/reference" else "../shared/data/study"
  na.omit(read.csv(file.path(folder, file))[unique(columns)])
}

# Each table is a list of its columns.
case <- function(file, test, text, ...) {
  options <- list(...)
  formula <- as.formula(text)
  rows <- read_rows(file, c(all.vars(formula), options[["by"]]))
  tables <- get(paste0("redo_", test))(formula, rows, options)
  flags <- as.vector(rbind(sprintf("--%s", names(options)), unlist(options)))
  list(file = file, arguments = I(c(test, text, flags)), tables = lapply(tables, lapply, I))
}

both <- function(...) list(case("balanced.csv", ...), case("unbalanced.csv", ...))

# A million resamples, so that nearly all the error of the comparison is ours.
bca <- function(file, text) {
  formula <- as.formula(text)
  set.seed(1)
  bounds <- sapply(groups_of(formula, read_rows(file, all.vars(formula))), function(x) {
    resamples <- boot::boot(unname(x), function(x, drawn) sum(x[drawn]) / length(x), R = 1e6)
    boot::boot.ci(resamples, type = "bca", L = x - mean(x))$bca[4:5]
  })
  list(file = file, arguments = I(c("describe", text, "--bca")), bounds = t(bounds))
}

times <- "schuetz2024_vr_placement.csv"
accuracy <- "correll2018_vsup_accuracy.csv"
ratings <- "colley2025_roads_ratings.csv"
cases <- c(
  both("anova", "y ~ a * b | id", adjust = "bonferroni"),
  both("anova", "log(y) ~ a * group * b | id", by = "group", adjust = "holm"),
  both("anova", "y ~ item * site | id", by = "item"),
  both("anova", "y ~ a * b"),
  both("art", "y ~ a * b | id", by = "b", adjust = "holm"),
  both("art", "likert ~ group * a * b | id"),
  both("art", "y ~ a * group | id", by = "a"),
  both("art", "y ~ a * b"),
  both("t", "y ~ a | id", within = "0.8", adjust = "bonferroni"),
  both("t", "y ~ a", within = "1", adjust = "tukey"),
  both("t", "y ~ a * b | id", by = "b"),
  both("t", "y ~ b * group | id"),
  both("cor", "y ~ dose"), both("cor", "y ~ dose | id"), both("cor", "likert ~ log(dose) | id"),
  both("cor", "y ~ dose | site"), both("cor", "y ~ dose | id:a"),
  both("friedman", "likert ~ a | id", by = "b", adjust = "holm"),
  both("wilcoxon", "likert / 7 ~ a * b | id", by = "b", adjust = "tukey"),
  both("wilcoxon", "y ~ b | id:item"),
  both("kruskal", "y ~ a", by = "group", adjust = "bonferroni"),
  both("kruskal", "likert ~ group | id"),
  both("effect", "y ~ a | id", by = "b"), both("describe", "y ~ a | id"),
  list(
    case(times, "anova", "log(time_s) ~ condition | participant"),
    case(times, "t", "error_m ~ condition | participant", within = "0.02"),
    case(times, "cor", "error_m ~ time_s | participant"),
    case(accuracy, "anova", "correct ~ condition | participant"),
    case(accuracy, "wilcoxon", "correct ~ condition | participant"),
    case(accuracy, "friedman", "correct ~ condition | participant"),
    case(ratings, "anova", "tlx ~ interaction * requests | participant"),
    case(ratings, "art", "tlx ~ interaction * requests | participant"),
    case(ratings, "art", "sus1 ~ interaction * requests | participant", by = "requests"),
    case(ratings, "friedman", "sus1 ~ interaction | participant", by = "requests"),
    bca("unbalanced.csv", "exp(y / 2) ~ b | id"), bca(times, "error_m ~ condition | participant")
  )
)
lines <- sapply(
  cases, jsonlite::toJSON, auto_unbox = TRUE, digits = I(7), null = "null", na = "null"
)
writeLines(lines, "tests/reference/classic.jsonl")
