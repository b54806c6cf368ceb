package org.quasipot.experiments.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Seed;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.Update;

/** A solver as a Guice module: it links each role to a named part, and joins the parts in a {@link Marcher}. */
record SolverModule(Map<Role, String> parts) implements Module {
    SolverModule(String neighborhood, String update, String acceptRule, String finisher) {
        this(Map.of(
                Role.NEIGHBORHOOD, neighborhood,
                Role.UPDATE, update,
                Role.ACCEPT_RULE, acceptRule,
                Role.FINISHER, finisher));
    }

    String part(Role role) {
        return Objects.requireNonNull(parts.get(role));
    }

    SolverModule with(Role role, String name) {
        Map<Role, String> swapped = new EnumMap<>(parts);
        swapped.put(role, name);
        return new SolverModule(swapped);
    }

    @Override
    public void configure(Binder binder) {
        parts.forEach((role, name) -> link(binder, role.type(), name));
        Provider<Neighborhood> neighborhood = binder.getProvider(Neighborhood.class);
        Provider<Update> update = binder.getProvider(Update.class);
        Provider<AcceptRule> acceptRule = binder.getProvider(AcceptRule.class);
        Provider<Finisher> finisher = binder.getProvider(Finisher.class);
        Provider<Solver> marcher =
                () -> new Marcher(Seed.local(), neighborhood.get(), update.get(), acceptRule.get(), finisher.get());
        binder.bind(Solver.class).toProvider(marcher);
    }

    private static <T> void link(Binder binder, Class<T> type, String name) {
        binder.bind(type).to(Key.get(type, Names.named(name)));
    }
}
