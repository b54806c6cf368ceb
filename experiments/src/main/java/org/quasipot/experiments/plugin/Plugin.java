package org.quasipot.experiments.plugin;

/**
 * Adds parts or solvers to the command line. A jar names its implementations in {@code
 * META-INF/services/org.quasipot.experiments.plugin.Plugin}, and {@code --plugin JAR} loads them. An implementation is
 * a public class with a public constructor that takes no arguments.
 */
public interface Plugin {
    /** Registers all that this plugin offers. It runs before any solver is built, and again in each timing JVM. */
    void register(Registry registry);
}
