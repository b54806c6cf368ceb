package org.quasipot.experiments.internal.wiring;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.march.Solver;
import org.quasipot.experiments.plugin.Knobs;

/** Builds solvers from their written form: {@code ejm}, {@code ball+endpoint} or {@code olim:K=20}. */
public final class SolverCatalog {
    static {
        // Guice would otherwise generate classes through Unsafe, which is slow and makes newer JDKs warn.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    }

    private final Registrations known = new Registrations();

    private SolverCatalog(List<Path> plugins) {
        new BuiltIns().register(known);
        PluginJars.register(plugins, known);
    }

    public static SolverCatalog builtIn() {
        return withPlugins(List.of());
    }

    public static SolverCatalog withPlugins(List<Path> jars) {
        return new SolverCatalog(jars);
    }

    /** Builds a solver; the empty string stands for the default. */
    public WiredSolver build(String written) {
        return buildAll(List.of(written), Map.of()).get(0);
    }

    /**
     * Builds solvers with shared options. An option goes to each solver that has a use for it and does not set it
     * itself. One that is of use to none is refused.
     */
    public List<WiredSolver> buildAll(List<String> written, Map<String, String> options) {
        List<WiredSolver> solvers = new ArrayList<>();
        Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String one : written) {
            Request request = Request.of(one, options);
            GivenKnobs knobs = new GivenKnobs(request.knobs());
            WiredSolver solver = wire(request, knobs);
            requireAsked(Request.of(one, Map.of()), knobs.asked(), List.of(solver));
            asked.addAll(knobs.asked());
            solvers.add(solver);
        }
        requireAsked(Request.of("", options), asked, solvers);
        requireNotOverridden(written, Request.of("", options));
        return solvers;
    }

    private static void requireNotOverridden(List<String> written, Request options) {
        Map<String, String> overridden = options.settings();
        for (String one : written) {
            Map<String, String> own = Request.of(one, Map.of()).settings();
            overridden
                    .entrySet()
                    .removeIf(option ->
                            own.getOrDefault(option.getKey(), option.getValue()).equals(option.getValue()));
        }
        if (!overridden.isEmpty()) {
            throw new InvalidInputException(String.join(" and ", overridden.keySet())
                    + " is set both by an option and in " + String.join(", ", written) + ". Give one");
        }
    }

    private static void requireAsked(Request request, Set<String> asked, List<WiredSolver> solvers) {
        for (String knob : request.knobs().keySet()) {
            if (!asked.contains(knob)) {
                List<String> names = solvers.stream().map(WiredSolver::name).toList();
                throw new InvalidInputException("the knob " + knob + " does not apply to " + String.join(" or ", names)
                        + (asked.isEmpty() ? ", whose parts have no knobs" : ", whose knobs are ")
                        + String.join(", ", asked) + ". Leave it out, or choose parts that have it");
            }
        }
    }

    private WiredSolver wire(Request request, GivenKnobs knobs) {
        String name =
                request.solver().isEmpty() && request.parts().keySet().stream().allMatch(SolverCatalog::isRule)
                        ? BuiltIns.DEFAULT_SOLVER
                        : request.solver();
        Module module = name.isEmpty() ? usualFor(request) : known.solvers().get(name);
        List<Module> modules = new ArrayList<>();
        Map<String, Object> settings = new LinkedHashMap<>();
        if (module instanceof SolverModule original) {
            SolverModule swapped = swap(original, request.parts());
            for (Role role : Role.values()) {
                modules.add(known.parts(role).get(swapped.part(role)));
                settings.put(role.key(), swapped.part(role));
            }
            BuiltIns.requireWorkable(swapped);
            name = !name.isEmpty() && pair(swapped).equals(pair(original)) ? name : nameOf(swapped);
            module = swapped;
        } else if (!request.parts().isEmpty()) {
            throw new InvalidInputException("the solver " + name + " comes whole, so its parts cannot be swapped");
        }
        modules.add(module);
        modules.add(binder -> binder.bind(Knobs.class).toInstance(knobs));
        Solver solver = inject(modules);
        settings.putAll(knobs.inForce());
        return new WiredSolver(name, solver, Collections.unmodifiableMap(settings));
    }

    private static boolean isRule(Role role) {
        return role == Role.ACCEPT_RULE || role == Role.FINISHER;
    }

    /** Returns the solver to start from when only parts are named: the first that has one of them. */
    private SolverModule usualFor(Request request) {
        Role role = request.parts().containsKey(Role.UPDATE) ? Role.UPDATE : Role.NEIGHBORHOOD;
        return firstWith(role, request.parts().getOrDefault(role, ""));
    }

    /** Swaps parts. A new update brings its usual accept rule and finisher, unless they are named too. */
    private SolverModule swap(SolverModule original, Map<Role, String> parts) {
        String update = parts.getOrDefault(Role.UPDATE, original.part(Role.UPDATE));
        SolverModule swapped = update.equals(original.part(Role.UPDATE))
                ? original
                : firstWith(Role.UPDATE, update).with(Role.NEIGHBORHOOD, original.part(Role.NEIGHBORHOOD));
        for (Map.Entry<Role, String> part : parts.entrySet()) {
            swapped = swapped.with(part.getKey(), part.getValue());
        }
        return swapped;
    }

    private SolverModule firstWith(Role role, String part) {
        return first(solver -> solver.part(role).equals(part))
                .map(name -> (SolverModule) known.solvers().get(name))
                .orElse(BuiltIns.PLAIN);
    }

    private String nameOf(SolverModule solver) {
        return first(solver::equals).orElse(pair(solver));
    }

    private Optional<String> first(Predicate<SolverModule> test) {
        return known.solvers().all().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof SolverModule solver && test.test(solver))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String pair(SolverModule solver) {
        return solver.part(Role.NEIGHBORHOOD) + "+" + solver.part(Role.UPDATE);
    }

    private static Solver inject(List<Module> modules) {
        try {
            return Guice.createInjector(modules).getInstance(Solver.class);
        } catch (ProvisionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
