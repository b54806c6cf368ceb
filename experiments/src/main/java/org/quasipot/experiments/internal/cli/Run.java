package org.quasipot.experiments.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.quasipot.core.Progress;
import org.quasipot.experiments.internal.output.ResultFolder;

/** What a command may know of the run that it serves. */
public final class Run {
    private final Terminal terminal;
    private final OutputOptions options;
    private final ResultFolder folder;

    Run(Terminal terminal, OutputOptions options, ResultFolder folder) {
        this.terminal = terminal;
        this.options = options;
        this.folder = folder;
    }

    /** Returns the progress line for one stage of the work. It shows only on a terminal. */
    public Progress progress(String label) {
        return terminal.progress(label);
    }

    /** Returns the program's version. */
    public String version() {
        return Program.version();
    }

    public int threads() {
        return options.threads;
    }

    /** Tells whether figures will be drawn, so that work that only they need can be skipped. */
    public boolean plots() {
        return !options.noPlots;
    }

    /** Returns the options that make a {@linkplain #delegate stage} write the same kinds of file as this run. */
    public List<String> fileOptions() {
        return options.fileOptions();
    }

    /** Returns the folder for results, which may not exist yet. */
    public Path folder() {
        return folder.path();
    }

    /** Removes the earlier run's files now, and keeps other runs out of the folder until this one ends. */
    public void claimFolder() {
        folder.clear();
    }

    /** Runs another command as a stage of this one. It writes its files, shows only progress, and throws a failure. */
    public void delegate(String stage, List<String> words) {
        Program.dispatch(words, terminal.forStage(stage));
    }
}
