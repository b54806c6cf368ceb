package org.quasipot.experiments;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.quasipot.experiments.internal.cli.Program;
import org.quasipot.experiments.internal.cli.Terminal;

/** A run of the command line inside the test's own JVM: its exit status, what it printed, and its files. */
public record Cli(int status, String out, String err, Path folder) {
    /** Runs a command with its results going to a folder. */
    public static Cli run(Path folder, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(List.of("--out", folder.toString()));
        return execute(words, folder);
    }

    /** Runs exactly these words. */
    public static Cli plain(String... arguments) {
        return execute(List.of(arguments), Path.of(""));
    }

    private static Cli execute(List<String> words, Path folder) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Program.run(words, new Terminal(new PrintWriter(out), new PrintWriter(err), false));
        return new Cli(status, out.toString(), err.toString(), folder);
    }

    public String file(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException("no " + name + " after status " + status + ": " + err, e);
        }
    }

    /** Reads {@code summary.json} as strict JSON. */
    public JsonObject summary() {
        return new GsonBuilder()
                .setStrictness(Strictness.STRICT)
                .create()
                .fromJson(file("summary.json"), JsonObject.class);
    }

    /** Returns a part of the summary by a path such as {@code saddles.0.U}. */
    public JsonElement field(String path) {
        JsonElement element = summary();
        for (String step : path.split("\\.", -1)) {
            element = element.isJsonArray()
                    ? element.getAsJsonArray().get(Integer.parseInt(step))
                    : element.getAsJsonObject().get(step);
            if (element == null) {
                throw new AssertionError("the summary has no " + path);
            }
        }
        return element;
    }

    /** Returns the codes of the notices that are warnings. */
    public List<String> warningCodes() {
        return field("notices").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(notice -> notice.get("severity").getAsString().equals("warning"))
                .map(notice -> notice.get("code").getAsString())
                .toList();
    }

    public double number(String path) {
        return field(path).getAsDouble();
    }

    /** Returns an array of an archive, row after row. */
    public double[] array(String archive, String name) {
        try (ZipFile zip = new ZipFile(folder.resolve(archive).toFile())) {
            byte[] npy = zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
            ByteBuffer bytes = ByteBuffer.wrap(npy).order(ByteOrder.LITTLE_ENDIAN);
            bytes.position(10 + bytes.getShort(8));
            double[] values = new double[bytes.remaining() / Double.BYTES];
            bytes.asDoubleBuffer().get(values);
            return values;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
