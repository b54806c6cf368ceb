package org.quasipot.experiments.internal.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;

/** Strict JSON from the values that {@link Results#field} takes. */
final class Json {
    private Json() {}

    static String of(Object value) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(JsonWriter json, @Nullable Object given) throws IOException {
        Object value = simplified(Fields.present(given));
        if (value == null) {
            json.nullValue();
        } else if (value instanceof Number number) {
            json.value(number);
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else if (value instanceof Collection<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(json, item);
            }
            json.endArray();
        } else if (value instanceof Map<?, ?> fields) {
            json.beginObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                write(json.name(String.valueOf(field.getKey())), field.getValue());
            }
            json.endObject();
        } else {
            json.value(value.toString());
        }
    }

    /** Turns the project's own types into lists, maps and text. */
    private static @Nullable Object simplified(@Nullable Object value) {
        if (value instanceof Summarized own) {
            return simplified(own.summary());
        } else if (value instanceof Notice notice) {
            return Fields.of(
                    "code", notice.code().id(), "severity", notice.severity(), "message", Advice.message(notice));
        } else if (value instanceof Vec2 point) {
            return List.of(point.x(), point.y());
        } else if (value instanceof Domain domain) {
            return List.of(domain.xMin(), domain.xMax(), domain.yMin(), domain.yMax());
        } else if (value instanceof Attractor attractor) {
            return Fields.of("kind", Attractors.kind(attractor), "at", attractor.at());
        } else if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (value instanceof Object[] items) {
            return Arrays.asList(items);
        } else if (value instanceof Enum<?> choice) {
            return choice.name().toLowerCase(Locale.ROOT);
        }
        return value instanceof Record record ? components(record) : value;
    }

    private static Map<String, @Nullable Object> components(Record record) {
        Map<String, @Nullable Object> fields = Fields.of();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            String name = component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            try {
                fields.put(name, accessor.invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot read " + component, e);
            }
        }
        return fields;
    }
}
