package org.quasipot.experiments.internal.figure;

/** Java cannot draw on this machine. The message names what to install. */
public final class MissingGraphicsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MissingGraphicsException(Throwable cause) {
        super(
                "Java finds no fonts, or not the libraries that draw them. Install fontconfig and a font (Debian and"
                        + " Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b; Fedora: dnf install fontconfig"
                        + " dejavu-sans-fonts), or pass --no-plots",
                cause);
    }
}
