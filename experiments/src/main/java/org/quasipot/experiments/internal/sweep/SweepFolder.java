package org.quasipot.experiments.internal.sweep;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.WholeFile;

/**
 * The saved points of one sweep, in a folder of their own that is named by a digest of what they depend on. Each is one
 * small file that appears whole, so any number of processes can work on a sweep without locks.
 *
 * <p>docs/sweeps.md specifies the format. Every later release must go on reading it: add fields, and change none.
 */
final class SweepFolder {
    private static final int FORMAT = 1;

    private static final String MODEL = "model.toml";
    private static final String OPTIONS = "sweep.json";

    /** Two sweeps that shared these 48 bits would be told apart by their files, and refused. */
    private static final int NAME_LENGTH = 12;

    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    /** The content of a point's file; {@code sweep} is the folder's name, and {@code version} the release that saved it. */
    record Saved(int format, String sweep, String version, SweepPoint point) {
        Saved {
            Objects.requireNonNull(version);
            Objects.requireNonNull(point);
        }
    }

    private final Sweep sweep;
    private final JsonObject options;
    private final Path path;

    /** Finds the sweep's folder among the results, or chooses its name. Nothing is written yet. */
    SweepFolder(Path results, Sweep sweep) {
        this.sweep = sweep;
        this.options = optionsOf(sweep);
        Path parent = results.resolve("points");
        Path named = parent.resolve(digest((options + sweep.model().toToml()).getBytes(StandardCharsets.UTF_8)));
        // An earlier release may have spelled the same sweep differently, and so have named its folder differently.
        this.path = holdsThisSweep(named)
                ? named
                : foldersIn(parent).stream()
                        .filter(this::holdsThisSweep)
                        .findFirst()
                        .orElse(named);
        // Another shard may be making the folder just now, so its content is judged after its existence.
        if (Files.exists(path.resolve(OPTIONS)) && !holdsThisSweep(path)) {
            throw new InvalidInputException(
                    "the saved points in " + path + " cannot be used: " + OPTIONS + " or " + MODEL
                            + " has been changed, or is from a later release. Delete that folder, or choose another --out");
        }
    }

    Path modelFile() {
        return path.resolve(MODEL);
    }

    /** Makes the folder, with the files that say what it holds. */
    synchronized void create() {
        if (!Files.exists(path.resolve(OPTIONS))) {
            WholeFile.write(modelFile(), sweep.model().toToml());
            WholeFile.write(path.resolve(OPTIONS), JSON.toJson(options) + "\n");
        }
    }

    void save(int index, SweepPoint point, String version) {
        create();
        WholeFile.write(fileOf(index), JSON.toJson(new Saved(FORMAT, name(), version, point)) + "\n");
    }

    /** Returns a point, unless it is missing, damaged, or was copied here from another sweep. */
    Optional<Saved> load(int index) {
        return read(fileOf(index), text -> JSON.fromJson(text, Saved.class))
                .filter(saved -> saved.format == FORMAT
                        && name().equals(saved.sweep)
                        && saved.point.value() == sweep.range().value(index));
    }

    private String name() {
        return String.valueOf(path.getFileName());
    }

    private Path fileOf(int index) {
        return path.resolve((index + 1) + ".json");
    }

    private boolean holdsThisSweep(Path folder) {
        return read(folder.resolve(OPTIONS), JsonParser::parseString).equals(Optional.of(options))
                && read(folder.resolve(MODEL), text -> Model.parse(text, MODEL).toToml())
                        .equals(Optional.of(sweep.model().toToml()));
    }

    private static JsonObject optionsOf(Sweep sweep) {
        Map<String, String> settings = new TreeMap<>();
        sweep.solver().settings().forEach((name, value) -> settings.put(name, value.toString()));
        JsonObject options = new JsonObject();
        options.addProperty("format", FORMAT);
        options.add("vary", JSON.toJsonTree(sweep.range()));
        sweep.from().ifPresent(point -> options.add("from", JSON.toJsonTree(point)));
        if (!sweep.isPlanar()) {
            return options;
        }
        options.addProperty("n", sweep.size().nx() + "x" + sweep.size().ny());
        options.add("solver", JSON.toJsonTree(settings));
        options.add(
                "plugins",
                JSON.toJsonTree(
                        sweep.plugins().stream().map(SweepFolder::digest).toList()));
        return options;
    }

    /** Gson reports a record that refuses its fields with a bare RuntimeException. */
    private static <T> Optional<T> read(Path file, Function<String, @Nullable T> parser) {
        try {
            return Optional.ofNullable(parser.apply(Files.readString(file)));
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static List<Path> foldersIn(Path parent) {
        if (!Files.isDirectory(parent)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(parent)) {
            return folders.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + parent, e);
        }
    }

    private static String digest(Path file) {
        try {
            return digest(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, NAME_LENGTH / 2);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
