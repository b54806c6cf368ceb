package org.quasipot.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.internal.Typography;
import org.quasipot.experiments.internal.figure.FigureFormat;
import org.quasipot.experiments.internal.figure.Overlay;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that writes results. */
final class OutputOptions {
    /** The help lists these last. */
    static final int HELP_ORDER = 2;

    @Option(
            names = "--out",
            order = HELP_ORDER,
            paramLabel = "DIR",
            description = "The folder for results. Default: out/MODEL/COMMAND.")
    @Nullable
    Path folder;

    @Option(
            names = "--json",
            order = HELP_ORDER,
            description = "Print summary.json, and nothing else, on standard output.")
    boolean json;

    @Option(names = "--csv", order = HELP_ORDER, description = "Write the arrays also as long tables.")
    boolean csv;

    @Option(names = "--no-plots", order = HELP_ORDER, description = "Draw no figures.")
    boolean noPlots;

    @Option(
            names = "--figures",
            order = HELP_ORDER,
            split = ",",
            defaultValue = "png",
            converter = FormatReader.class,
            paramLabel = "FORMAT",
            description = "The formats of the figures, from png, svg and pdf. Default: png.")
    List<FigureFormat> figures = new ArrayList<>();

    @Option(names = "--nullclines", order = HELP_ORDER, description = "Draw the nullclines on each map.")
    boolean nullclines;

    @Option(names = "--flow-lines", order = HELP_ORDER, description = "Draw flow lines of the drift on each map.")
    boolean flowLines;

    @Option(
            names = "--threads",
            order = HELP_ORDER,
            paramLabel = "K",
            description = "The most threads to compute on. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    Set<Overlay> overlays() {
        Set<Overlay> overlays = EnumSet.noneOf(Overlay.class);
        if (nullclines) {
            overlays.add(Overlay.NULLCLINES);
        }
        if (flowLines) {
            overlays.add(Overlay.FLOW_LINES);
        }
        return overlays;
    }

    /** Returns the options that make another command write the same kinds of file. */
    List<String> fileOptions() {
        List<String> words = new ArrayList<>();
        figures.forEach(format -> words.add("--figures=" + format));
        overlays().forEach(overlay -> words.add(overlay == Overlay.NULLCLINES ? "--nullclines" : "--flow-lines"));
        if (noPlots) {
            words.add("--no-plots");
        }
        if (csv) {
            words.add("--csv");
        }
        return words;
    }

    static final class FormatReader implements ITypeConverter<FigureFormat> {
        @Override
        public FigureFormat convert(String text) {
            return Stream.of(FigureFormat.values())
                    .filter(format -> format.toString().equalsIgnoreCase(text.strip()))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException(Typography.quote(text) + " is not png, svg or pdf"));
        }
    }
}
