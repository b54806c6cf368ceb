package org.quasipot.experiments.internal.wiring;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.quasipot.core.InvalidInputException;

/**
 * What a user asked for, taken apart. The written form is a solver's name or {@code NEIGHBORHOOD+UPDATE}, followed by
 * any number of {@code :NAME=VALUE}.
 *
 * @param solver a solver's name, or the empty string if only parts are named
 * @param knobs the settings that name no part, under keys whose case does not matter
 */
record Request(String solver, Map<Role, String> parts, Map<String, String> knobs) {
    private static final String FAIL_SAFE = "fail-safe";

    /** Reads the written form, and adds those of the options that it does not set itself. */
    static Request of(String written, Map<String, String> options) {
        String[] fields = written.split(":", -1);
        String[] pair = fields[0].split("[+/]", 2);
        Request request = named(pair.length == 1 ? Choices.plain(fields[0]) : "");
        if (pair.length == 2) {
            request.set(Role.NEIGHBORHOOD.key(), pair[0]);
            request.set(Role.UPDATE.key(), pair[1]);
        }
        for (int k = 1; k < fields.length; k++) {
            String[] setting = fields[k].split("=", 2);
            if (setting.length < 2) {
                throw new InvalidInputException("cannot read '" + fields[k] + "' in the solver '" + written
                        + "'. Write a name (ejm) or a pair (ball+jet), then any settings, as in olim:K=20");
            }
            request.set(setting[0], setting[1]);
        }
        Request shared = named("");
        options.forEach(shared::set);
        shared.parts.forEach(request.parts::putIfAbsent);
        shared.knobs.forEach(request.knobs::putIfAbsent);
        return request;
    }

    /** Returns a copy of the parts and knobs, by name. */
    Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.putAll(knobs);
        parts.forEach((role, part) -> settings.put(role.key(), part));
        return settings;
    }

    private static Request named(String solver) {
        return new Request(solver, new EnumMap<>(Role.class), new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
    }

    private void set(String name, String value) {
        String key = Choices.plain(name).replace("neighbourhood", "neighborhood");
        if (key.equals(FAIL_SAFE)) {
            set(Role.FINISHER.key(), GivenKnobs.isOn(FAIL_SAFE, value) ? FAIL_SAFE : "none");
            return;
        }
        for (Role role : Role.values()) {
            if (role.key().equals(key)) {
                putOnce(parts, role, key, Choices.plain(value));
                return;
            }
        }
        putOnce(knobs, name.strip(), name, value.strip());
    }

    private static <K> void putOnce(Map<K, String> settings, K key, String name, String value) {
        String earlier = settings.put(key, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new InvalidInputException(name + " is set to both " + earlier + " and " + value + ". Give one");
        }
    }
}
