package org.quasipot.experiments.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quasipot.experiments.internal.cli.OptionList;

/** Writes a release's lists into a folder. Run it with that release's jar on the class path in place of the modules. */
final class ReleaseLists {
    static final String SIGNATURES = "signatures.txt";
    static final String OPTIONS = "options.txt";
    static final String RESULTS = "results.txt";

    /** In the list of results, this starts the line that gives a run. The run's keys follow. */
    static final String RUN = "$ quasipot ";

    private ReleaseLists() {}

    /** Takes the folder for the lists, and one for the runs' own files. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Files.write(folder.resolve(SIGNATURES), Signatures.ofProduct());
        Files.write(folder.resolve(OPTIONS), OptionList.ofProduct());
        List<String> results = new ArrayList<>();
        for (String run : ResultKeys.RUNS) {
            results.add(RUN + run);
            results.addAll(ResultKeys.of(run, Files.createTempDirectory(Path.of(arguments[1]), "run")));
        }
        Files.write(folder.resolve(RESULTS), results);
    }
}
