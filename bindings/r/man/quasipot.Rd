\name{quasipot}
\alias{quasipot}
\alias{solve}
\alias{escape}
\alias{landscape}
\alias{tpt}
\alias{simulate}
\alias{sweep}
\alias{compare}
\alias{reproduce}
\alias{examples}
\alias{help_on}
\alias{plot.quasipot_result}
\title{Quasipotentials, Barriers and Escape Times}
\description{
  Each function runs the Quasipot command of its name. \code{solve} gives the quasipotential from one attractor,
  \code{escape} its barriers and escape times, and \code{landscape} all attractors in one surface. \code{tpt} and
  \code{simulate} give transition times at finite noise. \code{sweep} follows a barrier along a parameter.
  \code{compare} measures solvers, and \code{reproduce} computes the tables and figures of Paskal and Cameron's paper.
}
\usage{
solve(model, ...)
escape(model, ...)
landscape(model, ...)
tpt(model, ...)
simulate(model, ...)
sweep(model, ...)
compare(model, ...)
reproduce(...)
examples(name = NULL)
help_on(command)
\method{plot}{quasipot_result}(x, which = NULL, ...)
}
\arguments{
  \item{model}{An example's name, the path of a model file, or a list with that file's keys, in which a formula may be
    text or start with \code{~}.}
  \item{...}{The command's options, with \code{_} for \code{-}: for instance \code{n = 257}, \code{from = c(-1, 0)},
    \code{eps = c(0.1, 0.05)}, \code{set = c(beta = 10)}, \code{vary = list(beta = c(1, 10, 4))} or
    \code{no_plots = TRUE}. \code{help_on} lists them. \code{plot} takes none.}
  \item{name}{The example whose model file is wanted. Without it, all names are returned.}
  \item{command}{A command's name, such as \code{"escape"}.}
  \item{x}{A result.}
  \item{which}{The names or numbers of the figures to show. By default, all.}
}
\details{
  \code{solve}, \code{sweep} and \code{simulate} pass a call whose first argument is no model on to R's own functions of
  these names.

  A warning has the class \code{quasipot_warning}, and an error \code{quasipot_error}, with
  \code{quasipot_input_error} if the model or an option was refused. Each has a \code{code} that names its cause.

  Java is looked for in \env{JAVA_HOME} and then on the \env{PATH}. \env{JAVA_OPTS} adds flags, such as \code{-Xmx8g}.
}
\value{
  A list with the fields of the command's summary, and
  \item{arrays}{for each archive, its arrays. \code{U[i, j]} is the value at \code{x[i]} and \code{y[j]}. If there is
    only one archive, its arrays are also in the result itself.}
  \item{tables}{each table as a data frame.}
  \item{figures}{the path of each figure.}
  \item{folder}{where the files are. Unless \code{out} was given, it ends with the R session.}
}
\examples{
escape("maier-stein", n = 65, no_check = TRUE, no_plots = TRUE)$barrier
}
