package org.quasipot.experiments.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Results;
import picocli.CommandLine.Mixin;

/** A command that computes results for one model. */
public abstract class ModelCommand extends ResultCommand {
    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    private @Nullable Model loaded;

    /** Computes the results for the model, to which --set and --domain have been applied. */
    protected abstract Results compute(Model model, Run run);

    @Override
    protected final Results compute(Run run) {
        return compute(subject(), run).notices(subject().notices()).notices(NoiseLevelInModel.notices(subject()));
    }

    @Override
    final Model subject() {
        if (loaded == null) {
            loaded = modelOptions.load();
        }
        return loaded;
    }

    @Override
    final Path parentFolder() {
        return super.parentFolder().resolve(modelOptions.folderName());
    }
}
