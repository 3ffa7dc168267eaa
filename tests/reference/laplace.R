# Makes categorical.csv, which is simulated, and R's results for glmm and clmm in laplace.jsonl.
# Run it in this folder. It needs lme4, ordinal, emmeans and jsonlite, and the real studies.
# The models are fitted by the functions of analysis.R, with their tight tolerances.

for (name in c("adjust", "means", "ratios", "laplace", "glmm", "clmm")) {
  source(sprintf("../../study/report/redo_%s.R", name))
}

set.seed(14)
made <- expand.grid(trial = 1:4, a = c("x", "y", "z"), b = c("far", "near"), id = 1:10)
made$item <- sample(8, nrow(made), replace = TRUE)
made$size <- round(rnorm(nrow(made)), 2)
effect <- function(sd, ...) {
  group <- interaction(...)
  rnorm(nlevels(group), 0, sd)[group]
}
eta <- with(made, c(0, 0.5, 1.2)[a] - 0.6 * (b == "near") + effect(0.9, id) + effect(0.7, id, a) +
              effect(0.6, item) + (0.4 + effect(0.7, id)) * size)
made$correct <- rbinom(nrow(made), 1, plogis(eta))
made$count <- rpois(nrow(made), exp(0.5 + eta / 2 + rnorm(nrow(made), 0, 0.5)))
made$rating <- findInterval(eta + rlogis(nrow(made)), c(-1.5, -0.3, 0.8, 2.2)) + 1
made$ceiling <- ifelse(made$a == "z", 1, made$correct)
made$top <- ifelse(made$a == "z", 5, made$rating)
made$gappy <- ifelse(made$a == "z" & made$b == "near", NA, made$correct)
made$kept <- ifelse(runif(nrow(made)) < 0.75, 0, NA) # adding it unbalances a response
made[paste0("some_", c("correct", "rating"))] <- made[c("correct", "rating")] + made$kept
made$kept <- NULL
write.csv(made, "categorical.csv", row.names = FALSE, quote = FALSE)

# A `file` with :: in it is a package's table.
case <- function(test, file, text, ...) {
  path <- if (file.exists(file)) file else file.path("../../../shared/data/study", file)
  rows <- if (grepl("::", file)) eval(str2lang(file)) else read.csv(path)
  rows <- type.convert(na.omit(rows[all.vars(as.formula(text))]), as.is = FALSE)
  formula <- as.formula(text)
  options <- list(...)
  expected <- get(paste0("redo_", test))(formula, rows, options)
  model <- expected$model
  expected$model <- NULL
  if (!is.null(model)) {
    expected$log_likelihood <- as.numeric(logLik(model))
    expected$spreads <- I(sort(unname(unlist(lapply(lme4::VarCorr(model), function(covariance) {
      c(sqrt(diag(covariance)), cov2cor(covariance)[lower.tri(covariance)])
    })))))
  }
  found <- list(test = test, file = file, formula = text, options = options, expected = expected)
  cat(jsonlite::toJSON(found, auto_unbox = TRUE, digits = I(8), na = "null", null = "null"), "\n",
      sep = "", file = "laplace.jsonl", append = TRUE)
}

unlink("laplace.jsonl")
simulated <- "categorical.csv"
case("glmm", simulated, "correct ~ a + (1 | id) + (1 | id:a) + (1 | item)")
case("glmm", simulated, "some_correct ~ size + (size | id)")
case("glmm", simulated, "gappy ~ a * b + (1 | id)", by = "b", adjust = "holm")
case("glmm", simulated, "ceiling ~ a + (1 | id)")
case("glmm", simulated, "count ~ a + (1 | id) + (1 | id:a:b:trial)", family = "poisson")
case("clmm", simulated, "some_rating ~ a * b + (1 | id)", by = "b")
case("clmm", simulated, "rating ~ a + (1 | id) + (1 | item)")
case("clmm", simulated, "top ~ a + (1 | id)")
case("clmm", "ordinal::wine", "rating ~ temp + contact + (1 | judge)")
case("clmm", "colley2025_roads_ratings.csv", "sus1 ~ interaction + requests + (1 | participant)")
case("glmm", "correll2018_vsup_accuracy.csv", "correct ~ condition + (1 | participant)")
case("glmm", "lme4::grouseticks", "TICKS ~ factor(YEAR) + (1 | BROOD)", family = "poisson")
