package org.quasipot.experiments.internal.cli;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The option {@code --n}. */
public final class MeshOption {
    private static final int USUAL_NODES = 513;

    @Option(
            names = "--n",
            paramLabel = "N",
            showDefaultValue = Visibility.ALWAYS,
            description = "Nodes along each axis, edges included: one number, or two as in 1025x513.")
    private MeshSize size;

    public MeshOption() {
        this(USUAL_NODES);
    }

    public MeshOption(int defaultNodes) {
        size = new MeshSize(defaultNodes, defaultNodes);
    }

    public MeshSize size() {
        return size;
    }

    public Mesh on(Domain domain) {
        return size.on(domain);
    }
}
