# The numbers are the jar's, so these tests check what is passed in and read back.
library(quasipot, warn.conflicts = FALSE)

result <- escape("maier-stein", n = 65, eps = c(0.02, 0.01), no_check = TRUE)
stopifnot(
  abs(result$barrier - 0.5) < 1e-7, # Exact.
  identical(result$times$eps, c(0.02, 0.01)),
  identical(result$tables$times$eps, c(0.02, 0.01)),
  is.null(result$barr),
  any(grepl("barrier: 0.5", capture.output(print(result))))
)

picture <- quasipot:::read_png(result$figures[["paths.png"]])
stopifnot(ncol(picture) > nrow(picture), picture[1, 1] == "#FFFFFF", any(picture == "#E8352E")) # The saddle's red.
pdf(NULL)
plot(result, "paths")
invisible(dev.off())

# U = 2V = (x^2 - 1)^2 / 2 + k y^2 in the left well.
well <- list(
  name = "A \"well\"",
  parameters = c(k = 1),
  drift = list(x = ~ x - x^3, y = "-k*y"),
  noise = list(sigma = diag(2)),
  domain = list(x = c(-1.5, 1.5), y = c(-1, 1))
)
solved <- solve(well, n = c(65, 33), from = c(-1, 0), set = c(k = 2), no_plots = TRUE)
exact <- outer(solved$x, solved$y, function(x, y) ifelse(x < 0, (x^2 - 1)^2 / 2 + 2 * y^2, Inf))
# The bound is a tenth of the error of swapping neighbouring nodes.
stopifnot(solved$model$name == well$name, max(abs(solved$U - exact)[exact < 0.4]) < 5e-3)

swept <- sweep(well, vary = list(k = c(1, 2, 2)), n = 33, no_plots = TRUE)
stopifnot(identical(swept$tables$sweep$value, c(1, 2)), "maier-stein" %in% examples())

stopifnot(
  identical(solve(diag(2), b = c(1, 2)), c(1, 2)),
  identical(sweep(diag(2), 2, c(1, 1)), diag(2) - 1),
  nrow(simulate(lm(dist ~ speed, cars))) == nrow(cars),
  identical(
    quasipot:::as_words("compare", list(n = c(17, 33), for_each = list(a = c(1, 0.1)), steps = 1e6, tpt = FALSE)),
    c("--n=17,33", "--for-each=a=1,0.1", "--steps=1000000")
  ),
  identical(quasipot:::as_toml(list(variables = "N")), "\"variables\" = [\"N\"]")
)
