package org.quasipot.experiments.internal.output;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.model.Model;

/**
 * How a set of results came about: enough to repeat the run.
 *
 * @param arguments the words that followed the program's name
 * @param options the value of every option, given or not
 * @param seconds the time that it took to produce the results
 */
public record Provenance(
        String version,
        String command,
        List<String> arguments,
        Map<String, @Nullable Object> options,
        @Nullable Model model,
        double seconds) {

    String title() {
        return model == null ? "Quasipot " + command : model.name();
    }

    String commandLine() {
        return arguments.stream().map(Quoting::shell).collect(Collectors.joining(" ", "quasipot ", ""));
    }

    @Nullable
    Map<String, @Nullable Object> modelFields() {
        if (model == null) {
            return null;
        }
        Map<String, @Nullable Object> fields = Fields.of("name", model.name(), "description", model.description());
        fields.put("variables", model.variables());
        fields.put("parameters", model.parameters());
        StateSpace space = model.system().space();
        fields.put(
                "domain",
                IntStream.range(0, space.dimension())
                        .boxed()
                        .flatMap(axis -> Stream.of(space.low(axis), space.high(axis)))
                        .toList());
        fields.put("toml", model.toToml());
        return fields;
    }
}
