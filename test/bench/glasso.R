# Times glasso at its default tolerance on the correlations of the rows that it is given, and reports the objective.
library(glasso)
job <- jsonlite::fromJSON(file("stdin"))
seconds <- numeric(job$runs)
for (run in seq_len(job$runs)) {
  seconds[run] <- sum(system.time(fit <- glasso(cor(job$rows), job$lambda, penalize.diagonal = FALSE))[1:2])
}
precision <- (fit$wi + t(fit$wi)) / 2
above <- precision[upper.tri(precision)]
objective <- sum(cor(job$rows) * precision) - determinant(precision)$modulus[[1]] + 2 * job$lambda * sum(abs(above))
answer <- list(seconds = median(seconds), objective = objective, edges = sum(above != 0))
cat(jsonlite::toJSON(answer, auto_unbox = TRUE, digits = NA))
