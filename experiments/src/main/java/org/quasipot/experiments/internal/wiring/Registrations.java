package org.quasipot.experiments.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.Update;
import org.quasipot.experiments.plugin.Knobs;
import org.quasipot.experiments.plugin.Registry;

/** All that plugins have registered, each entry as a Guice module. */
final class Registrations implements Registry {
    private final Map<Role, Choices<Module>> parts = new EnumMap<>(Role.class);
    private final Choices<Module> solvers = new Choices<>("solver");

    /** Returns the modules that each bind one part of a role under its name. */
    Choices<Module> parts(Role role) {
        return parts.computeIfAbsent(role, unused -> new Choices<>(role.key().replace('-', ' ')));
    }

    /** Returns the modules that each bind {@link Solver}. */
    Choices<Module> solvers() {
        return solvers;
    }

    @Override
    public void neighborhood(String name, Function<Knobs, Neighborhood> factory) {
        parts(Role.NEIGHBORHOOD).add(name, named(Neighborhood.class, name, factory));
    }

    @Override
    public void update(String name, Function<Knobs, Update> factory) {
        parts(Role.UPDATE).add(name, named(Update.class, name, factory));
    }

    @Override
    public void acceptRule(String name, Function<Knobs, AcceptRule> factory) {
        parts(Role.ACCEPT_RULE).add(name, named(AcceptRule.class, name, factory));
    }

    @Override
    public void finisher(String name, Function<Knobs, Finisher> factory) {
        parts(Role.FINISHER).add(name, named(Finisher.class, name, factory));
    }

    @Override
    public void solver(String name, String neighborhood, String update, String acceptRule, String finisher) {
        solvers.add(
                name,
                new SolverModule(
                        Choices.plain(neighborhood),
                        Choices.plain(update),
                        Choices.plain(acceptRule),
                        Choices.plain(finisher)));
    }

    @Override
    public void solver(String name, Function<Knobs, Solver> factory) {
        solvers.add(name, binder -> binder.bind(Solver.class).toProvider(provider(binder, factory)));
    }

    private static <T> Module named(Class<T> type, String name, Function<Knobs, T> factory) {
        return binder -> binder.bind(type)
                .annotatedWith(Names.named(Choices.plain(name)))
                .toProvider(provider(binder, factory));
    }

    private static <T> Provider<T> provider(Binder binder, Function<Knobs, T> factory) {
        Provider<Knobs> knobs = binder.getProvider(Knobs.class);
        return () -> factory.apply(knobs.get());
    }
}
