package org.quasipot.experiments.internal.tpt;

import java.util.Arrays;
import java.util.Iterator;
import org.quasipot.tpt.Scheme;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads and lists the names that {@code --scheme} takes. */
final class SchemeName implements ITypeConverter<Scheme>, Iterable<String> {
    @Override
    public Scheme convert(String text) {
        return Arrays.stream(Scheme.values())
                .filter(scheme ->
                        scheme.label().equalsIgnoreCase(text) || scheme.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(
                        "expected one of " + String.join(", ", this) + ", not '" + text + "'"));
    }

    @Override
    public Iterator<String> iterator() {
        return Arrays.stream(Scheme.values()).map(Scheme::label).iterator();
    }
}
