# Shows the program's figures on R's graphics device.

plot.quasipot_result <- function(x, which = NULL, ...) {
  figures <- x$figures[tools::file_ext(x$figures) == "png"]
  names(figures) <- tools::file_path_sans_ext(names(figures))
  chosen <- if (is.null(which)) figures else figures[which]
  if (length(chosen) == 0 || anyNA(chosen)) {
    listed <- if (length(figures) > 0) toString(names(figures)) else "none"
    fail(paste("there is no such figure. The result's PNG figures are:", listed), "bad_input", is_input = TRUE)
  }
  before <- graphics::par(mar = c(0, 0, 0, 0))
  asked <- grDevices::devAskNewPage(length(chosen) > 1 && grDevices::dev.interactive())
  on.exit({
    graphics::par(before)
    grDevices::devAskNewPage(asked)
  })
  for (file in chosen) {
    picture <- read_png(file)
    graphics::plot.new()
    graphics::plot.window(c(0, ncol(picture)), c(0, nrow(picture)), xaxs = "i", yaxs = "i", asp = 1)
    graphics::rasterImage(picture, 0, 0, ncol(picture), nrow(picture))
  }
  invisible(x)
}

# Base R reads no PNG. This reads the kind that the program writes: 8 bits each of red, green and blue, unfiltered.
read_png <- function(file) {
  png <- file(file, "rb")
  on.exit(close(png))
  readBin(png, "raw", 8)
  chunks <- list()
  while (length(size <- readBin(png, "integer", endian = "big")) == 1) {
    type <- readChar(png, 4, useBytes = TRUE)
    chunks <- c(chunks, stats::setNames(list(readBin(png, "raw", size)), type))
    readBin(png, "raw", 4)
  }
  header <- chunks[["IHDR"]]
  sides <- readBin(header, "integer", 2, endian = "big")
  rows <- matrix(memDecompress(unlist(chunks[names(chunks) == "IDAT"], use.names = FALSE), "gzip"), ncol = sides[2])
  if (any(as.integer(header[c(9, 10, 13)]) != c(8, 2, 0)) || any(rows[1, ] != 0)) {
    fail(paste("R cannot show this kind of PNG. Open", file), "unexpected")
  }
  channels <- matrix(as.integer(rows[-1, ]), nrow = 3)
  colours <- grDevices::rgb(channels[1, ], channels[2, ], channels[3, ], maxColorValue = 255)
  grDevices::as.raster(matrix(colours, nrow = sides[2], byrow = TRUE))
}
