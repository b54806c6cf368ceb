# Warnings, errors and interrupts arrive as R's own.
caught <- function(call) tryCatch(call, condition = identity)

table <- tempfile(fileext = ".csv")
writeLines(c("x,y,U", "0,0.5,0.125"), table)
doubt <- caught(quasipot::compare("rotational", solvers = "asr", n = 17, external = table, warm_up = 0, no_plots = TRUE))
stopifnot(inherits(doubt, "quasipot_warning"), doubt$code == "other_scale")

refusal <- caught(quasipot::solve("maier-stein", set = c(bta = 1)))
stopifnot(inherits(refusal, "quasipot_input_error"), grepl("Did you mean 'beta'", conditionMessage(refusal)))

stopifnot(
  grepl("takes no names", conditionMessage(caught(quasipot::solve("maier-stein", from = c(y = 0, x = 1))))),
  grepl("holds NA", conditionMessage(caught(quasipot::escape("maier-stein", eps = NA))))
)

if (.Platform$OS.type == "unix") {
  # This Java interrupts R, and then would run for ten minutes.
  home <- tempfile()
  dir.create(file.path(home, "bin"), recursive = TRUE)
  pid <- file.path(home, "pid")
  java <- file.path(home, "bin", "java")
  writeLines(c("#!/bin/sh", paste("echo $$ >", pid, "; sleep 1; kill -INT", Sys.getpid(), "; exec sleep 600")), java)
  Sys.chmod(java)
  Sys.setenv(JAVA_HOME = home)
  stopifnot(inherits(caught(quasipot::escape("maier-stein")), "interrupt"))
  is_alive <- function() system2("kill", c("-0", readLines(pid)), stderr = FALSE) == 0
  for (attempt in 1:100) if (is_alive()) Sys.sleep(0.1)
  stopifnot(!is_alive())
}

Sys.setenv(JAVA_HOME = "", PATH = "")
stopifnot(caught(quasipot::escape("maier-stein"))$code == "no_java")
