# Writes lmm.jsonl, the values of lmerTest and emmeans that tests/e2e/lmm_test.py expects.
# Run from the project's root, after make.R: Rscript tests/reference/lmm.R
invisible(Sys.setlocale("LC_COLLATE", "C"))
redo <- new.env()
for (name in c("adjust", "means", "ratios", "lmm")) {
  sys.source(sprintf("study/report/redo_%s.R", name), redo)
}

case <- function(file, formula, ...) {
  path <- file.path(c("tests/reference", "../shared/data/study"), file)
  rows <- read.csv(path[file.exists(path)][1], stringsAsFactors = TRUE)
  rows <- na.omit(rows[all.vars(as.formula(formula))])
  found <- redo$redo_lmm(as.formula(formula), rows, list(...))
  if (!is.null(found$pairs)) found$pairs[c("factor", "t", "ci_high")] <- NULL
  found$means <- found$means[c("level", "estimate", "se", "df", "ci_low")]
  jsonlite::toJSON(
    list(file = file, formula = formula, options = list(...), expected = found),
    auto_unbox = TRUE, digits = I(8), na = "null"
  )
}

both <- function(...) c(case("balanced.csv", ...), case("unbalanced.csv", ...))
two_within <- "y ~ a * b + (1 | id) + (1 | id:a) + (1 | id:b) + (1 | id:a:b) + (1 | item)"

writeLines(con = "tests/reference/lmm.jsonl", c(
  both("y ~ a + (1 | id) + (1 | id:a)", adjust = "bonferroni"),
  both(two_within, by = "b", adjust = "holm"),
  both("y ~ a * group + dose + (1 | id) + (1 | id:a) + (1 | item) + (1 | item:a)", adjust = "none"),
  both("flat ~ a + (1 | id) + (1 | id:a)", adjust = "tukey"),
  case("unbalanced.csv", "y ~ a * b * dose + (dose | id)"),
  case("unbalanced.csv", "y ~ group / a + (1 | site / id)"),
  case("unbalanced.csv", "y ~ 0 + a + b + (b | id)"),
  case("unbalanced.csv", "y ~ a + (1 | id) + (dose | site) + (1 | item)"),
  case("unbalanced.csv", "gappy ~ a * b + (1 | id) + (1 | id:a)"),
  case("unbalanced.csv", "gappy ~ a * b * group + (1 | id)", by = "b", adjust = "bonferroni"),
  case(
    "jansen2013.csv",
    paste(
      "log(duration) ~ modalityname * factor(question) + (1 | subject) +",
      "(1 | subject:modalityname) + (1 | subject:question) + (1 | datasetname)"
    )
  ),
  case(
    "schuetz2024_vr_placement.csv",
    "log(time_s) ~ condition + (1 | participant) + (1 | participant:condition) + (1 | target)"
  ),
  case(
    "correll2018_vsup_accuracy.csv",
    "log(time_ms) ~ condition + (1 | participant) + (1 | participant:condition)",
    adjust = "holm"
  ),
  case(
    "colley2025_roads_ratings.csv",
    paste(
      "tlx ~ interaction * factor(requests) + (1 | participant) + (1 | participant:interaction) +",
      "(1 | participant:requests)"
    ),
    by = "requests"
  )
))
