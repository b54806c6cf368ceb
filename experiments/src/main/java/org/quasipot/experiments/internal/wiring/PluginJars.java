package org.quasipot.experiments.internal.wiring;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import org.quasipot.core.InvalidInputException;
import org.quasipot.experiments.plugin.Plugin;
import org.quasipot.experiments.plugin.Registry;

/** Loads plugins. The jars share one class loader, which stays open because parts load classes as they run. */
final class PluginJars {
    private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();

    private PluginJars() {}

    /** Registers the plugins in these jars and on the class path. */
    static void register(List<Path> jars, Registry registry) {
        URL[] urls = jars.stream().map(PluginJars::checked).toArray(URL[]::new);
        ClassLoader loader = new URLClassLoader(urls, Plugin.class.getClassLoader());
        try {
            for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
                register(plugin, registry);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InvalidInputException(
                    "cannot load a plugin from " + jars + ": " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")")
                            + ". Compile it against this version, with javac --release 17, and put all its classes"
                            + " in the jar",
                    e);
        }
    }

    private static void register(Plugin plugin, Registry registry) {
        try {
            plugin.register(registry);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("in the plugin " + plugin.getClass().getName() + ", " + e.getMessage(), e);
        }
    }

    private static URL checked(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InvalidInputException("the plugin " + jar + " is not a file. Give the path of a jar");
        }
        try (JarFile archive = new JarFile(jar.toFile())) {
            if (archive.getEntry(SERVICE_FILE) == null) {
                throw new InvalidInputException(
                        jar + " holds no plugin: it needs the file " + SERVICE_FILE + ", naming the plugin's class");
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InvalidInputException("cannot read the plugin " + jar + " as a jar: " + e.getMessage(), e);
        }
    }
}
