# Puts the jar into the package: the one that QUASIPOT_JAR names, or else the clone's, built if it is stale.
# A source tarball that was built afterwards has it already.
packed <- "inst/java/quasipot.jar"
jar <- Sys.getenv("QUASIPOT_JAR")
clone <- "../.."
if (!nzchar(jar) && file.exists(file.path(clone, "experiments/pom.xml"))) {
  jar <- file.path(clone, "experiments/target/quasipot.jar")
  sources <- c(
    Sys.glob(file.path(clone, c("pom.xml", "*/pom.xml", "examples/*.toml"))),
    list.files(Sys.glob(file.path(clone, "*/src/main")), recursive = TRUE, full.names = TRUE, include.dirs = TRUE)
  )
  if (!file.exists(jar) || file.mtime(jar) < max(file.mtime(sources))) {
    options <- c("--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "--file", file.path(clone, "pom.xml"))
    if (!nzchar(Sys.which("mvn")) || system2(Sys.which("mvn"), c(options, "package")) != 0) {
      stop("Quasipot's jar could not be built. That needs Maven (mvn) and a JDK, version 17 or later.", call. = FALSE)
    }
  }
}
if (nzchar(jar)) {
  dir.create(dirname(packed), recursive = TRUE, showWarnings = FALSE)
  if (!file.copy(jar, packed, overwrite = TRUE)) stop("Cannot copy ", jar, call. = FALSE)
} else if (!file.exists(packed)) {
  stop("Install from a whole clone of Quasipot, or set QUASIPOT_JAR to the path of quasipot.jar.", call. = FALSE)
}
