package org.quasipot.experiments.internal.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;

/** The nodes along each axis, edges included, as {@code --n} gives them. */
public record MeshSize(int nx, int ny) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})(?:[xX×](\\d{1,9}))?");

    /** Reads {@code 513} or {@code 1025x513}. */
    public static MeshSize parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidInputException("'" + text + "' is not a number of nodes, such as 513 or 1025x513");
        }
        int nx = Integer.parseInt(parts.group(1));
        return new MeshSize(nx, parts.group(2) == null ? nx : Integer.parseInt(parts.group(2)));
    }

    public Mesh on(Domain domain) {
        return new Mesh(domain, nx, ny);
    }

    @Override
    public String toString() {
        return nx == ny ? Integer.toString(nx) : nx + "x" + ny;
    }
}
