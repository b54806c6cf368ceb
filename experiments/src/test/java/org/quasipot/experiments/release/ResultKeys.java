package org.quasipot.experiments.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.quasipot.experiments.Cli;

/** The names by which a script finds a run's results: files, fields of the summary, arrays and columns. */
final class ResultKeys {
    /** Small runs that together give every kind of result. They draw nothing, since a script reads no figure. */
    static final List<String> RUNS = List.of(
            "solve rotational --n 33 --csv",
            "solve maier-stein --n 33 --solver ejm",
            "escape maier-stein --n 65 --eps 0.1 --tpt --csv",
            "landscape toggle-switch --n 65 --csv",
            "landscape limit-cycle --n 65",
            "tpt maier-stein --n 65 --eps 0.2 --csv",
            "simulate maier-stein --eps 0.5 --paths 4 --time 100 --csv",
            "sweep maier-stein --n 65 --vary beta=3:10:2",
            "compare rotational --solvers asr --n 17,33 --for-each a=1,2 --warm-up 0",
            "reproduce --only stencils");

    private ResultKeys() {}

    static SortedSet<String> of(String line, Path folder) throws IOException {
        Cli run = Cli.run(folder, (line + " --no-plots").split(" ", -1));
        assertThat(run.status()).as(run.err()).isZero();
        SortedSet<String> keys = new TreeSet<>();
        addFields("summary.json:", run.summary(), keys);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                addFile(file, keys);
            }
        }
        return keys;
    }

    private static void addFile(Path file, Set<String> keys) throws IOException {
        String name = file.getFileName().toString();
        if (name.endsWith(".npz")) {
            try (ZipFile archive = new ZipFile(file.toFile())) {
                archive.stream().forEach(array -> keys.add(name + ": " + array.getName()));
            }
        } else if (name.endsWith(".csv")) {
            Arrays.stream(Files.readAllLines(file).get(0).split(",", -1))
                    .forEach(column -> keys.add(name + ": " + column));
        } else if (!name.startsWith(".")) {
            keys.add(name);
        }
    }

    /** Adds the path to each field, and for a field that has a value also its type. */
    private static void addFields(String path, JsonElement element, Set<String> keys) {
        keys.add(path);
        if (element.isJsonObject()) {
            element.getAsJsonObject().asMap().forEach((name, field) -> addFields(path + " " + name, field, keys));
        } else if (element.isJsonArray()) {
            keys.add(path + " = list");
            // Which runs have warnings is no promise.
            if (!path.endsWith(" warnings")) {
                element.getAsJsonArray().forEach(item -> addFields(path + " []", item, keys));
            }
        } else if (element instanceof JsonPrimitive value) {
            keys.add(path + (value.isNumber() ? " = number" : value.isBoolean() ? " = boolean" : " = text"));
        }
    }
}
