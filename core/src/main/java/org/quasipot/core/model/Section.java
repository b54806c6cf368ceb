package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a model file, with its keys checked against those that it may have. */
final class Section {
    /**
     * A value in the file.
     *
     * @param key the key as it was written; for an element of an array, that of the array
     * @param position that of the key, or of the element
     */
    record Value(TomlSource source, String key, Object content, TomlPosition position, boolean isElement) {
        InvalidInputException fault(String cause) {
            return source.fault(position, cause);
        }

        String text() {
            if (content instanceof String || content instanceof Number) {
                return content.toString();
            }
            throw fault(Typography.quote(key) + " must be text in quotes");
        }

        Formula formula() {
            if (content instanceof String || (content instanceof Number n && Double.isFinite(n.doubleValue()))) {
                return source.formula(content.toString(), position, !isElement);
            }
            String dotted = content instanceof TomlTable ? ". A name cannot contain a dot" : "";
            throw fault(Typography.quote(key) + " needs a finite number or a formula in quotes here" + dotted);
        }

        /** Returns the key as a text whose places a message can show. */
        Formula keyAsFormula() {
            return source.formula(key, position, false);
        }

        boolean isList() {
            return content instanceof TomlArray;
        }

        /** Returns the elements of an array. Any other value stands for a list of one. */
        List<Value> elements() {
            if (!(content instanceof TomlArray array)) {
                return List.of(this);
            }
            return IntStream.range(0, array.size())
                    .mapToObj(k -> new Value(source, key, array.get(k), array.inputPositionOf(k), true))
                    .toList();
        }

        /** Returns the elements of an array of this size; the form is what a message says that it should look like. */
        List<Value> list(int size, String form) {
            if (!(content instanceof TomlArray array) || array.size() != size) {
                throw fault(Typography.quote(key) + " must be " + form);
            }
            return elements();
        }

        Section section() {
            if (!(content instanceof TomlTable table)) {
                throw fault(Typography.quote(key) + " must be a section: write [" + key + "] on a line of its own");
            }
            return new Section(source, "[" + key + "]", table, position);
        }
    }

    private final TomlSource source;
    private final String title;
    private final @Nullable TomlPosition position;
    private final List<Value> values = new ArrayList<>();
    private final Map<String, Value> byKnownKey = new LinkedHashMap<>();

    Section(TomlSource source, String title, TomlTable table, @Nullable TomlPosition position) {
        this.source = source;
        this.title = title;
        this.position = position;
        for (String key : table.keySet()) {
            List<String> path = List.of(key);
            Object content = Objects.requireNonNull(table.get(path));
            values.add(new Value(source, key, content, Objects.requireNonNull(table.inputPositionOf(path)), false));
        }
    }

    /** Returns all values, in the order of the file. */
    List<Value> values() {
        return values;
    }

    /**
     * Refuses any key but the given ones.
     *
     * @param form two keys are the same if this maps them to the same text
     * @param hint added to the message about an unknown key
     */
    Section allowing(List<String> keys, UnaryOperator<String> form, String hint) {
        List<String> forms = keys.stream().map(form).toList();
        for (Value value : values) {
            int known = forms.indexOf(form.apply(value.key));
            if (known < 0) {
                String advice = Spelling.advice(value.key, keys, "keys");
                throw value.fault("unknown key " + Typography.quote(value.key) + " in " + title + ". " + hint + advice);
            }
            if (byKnownKey.put(keys.get(known), value) != null) {
                throw value.fault(Typography.quote(keys.get(known)) + " is given twice");
            }
        }
        return this;
    }

    /** Refuses any key but the given ones, in any case. */
    Section inAnyCase(List<String> keys) {
        return allowing(keys, key -> key.toLowerCase(Locale.ROOT), "");
    }

    Optional<Value> find(String key) {
        return Optional.ofNullable(byKnownKey.get(key));
    }

    /** Returns a value that must be there; the example is what a message tells the user to add. */
    Value require(String key, String example) {
        return find(key).orElseThrow(() -> fault(title + " has no " + Typography.quote(key) + ". Add " + example));
    }

    InvalidInputException fault(String cause) {
        return source.fault(position, cause);
    }
}
