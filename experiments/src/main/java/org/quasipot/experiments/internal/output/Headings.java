package org.quasipot.experiments.internal.output;

import java.util.Map;

/** The plain words under which people see a column. CSV files and summaries keep the keys. */
final class Headings {
    private static final Map<String, String> BY_KEY = Map.ofEntries(
            Map.entry("asymptotic", "weak-noise time"),
            Map.entry("barrier_error", "barrier's error"),
            Map.entry("barrier_mesh", "barrier on the mesh"),
            Map.entry("fail_safe_calls", "fail-safe calls"),
            Map.entry("flux_error", "flux's error"),
            Map.entry("flux_prefactor", "flux prefactor"),
            Map.entry("langevin_barrier", "Langevin barrier"),
            Map.entry("log10_asymptotic", "log10 of weak-noise time"),
            Map.entry("log10_time", "log10 of time"),
            Map.entry("mean_transition_time", "mean transition time"),
            Map.entry("plain_distance", "distance of exp(-U/eps)"),
            Map.entry("rate_ab", "rate from A to B"),
            Map.entry("rho_a", "share of time from A"),
            Map.entry("rms_grad", "RMS error of grad U"),
            Map.entry("rms_u", "RMS error of U"),
            Map.entry("sup_grad", "sup error of grad U"),
            Map.entry("sup_u", "sup error of U"),
            Map.entry("time_error", "time's error"),
            Map.entry("tpt", "TPT's time"),
            Map.entry("tpt_error", "TPT's error"),
            Map.entry("tpt_prefactor", "TPT's prefactor"),
            Map.entry("U_error", "error of U"),
            Map.entry("updates_per_node", "updates per node"),
            Map.entry("wkb_distance", "distance of WKB density"));

    private Headings() {}

    /** Any other key is a plain word already, or a name from the user's model, and stays as it is. */
    static String of(String key) {
        return BY_KEY.getOrDefault(key, key);
    }
}
