package org.quasipot.experiments.internal.output;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Objects for a summary. Unlike {@link Map#of}, they keep their order and may hold null. */
public final class Fields {
    private Fields() {}

    /** Returns the object with these names and values, given in turn. */
    public static Map<String, @Nullable Object> of(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            if (!(namesAndValues[k] instanceof String name) || k + 1 == namesAndValues.length) {
                throw new IllegalArgumentException("names and values must alternate");
            }
            fields.put(name, namesAndValues[k + 1]);
        }
        return fields;
    }

    /** Returns the content of an optional, and null for anything that is absent or not a finite number. */
    static @Nullable Object present(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return present(optional.orElse(null));
        }
        if (value instanceof OptionalDouble optional) {
            return present(optional.orElse(Double.NaN));
        }
        return value instanceof Number number && !Double.isFinite(number.doubleValue()) ? null : value;
    }
}
