package org.quasipot.experiments.internal.escape;

import java.util.List;
import java.util.Optional;

/**
 * The mean times at one noise level: an entry of the summary's {@code times}. A number that does not exist is NaN, and
 * one that overflows is infinite; both are written as null.
 *
 * @param asymptotic the time of Bouchet and Reygner
 * @param log10Flux the logarithm of the time by the flux prefactor
 * @param tptError the estimated relative error of {@code tpt}
 * @param ratio {@code tpt} over the time by the flux prefactor, which is the asymptotic time where that exists
 * @param tptPrefactor {@code tpt} times exp(-barrier / eps)
 */
record Times(
        double eps,
        double asymptotic,
        double log10Asymptotic,
        double log10Flux,
        double tpt,
        double tptError,
        double ratio,
        double tptPrefactor,
        double wkbDistance,
        double plainDistance) {
    static List<Times> of(EscapeStudy study, Optional<TptCheck> check) {
        return study.levels().stream()
                .map(eps -> at(eps, study, check.map(all -> all.at(eps)).orElse(TptCheck.Level.ABSENT)))
                .toList();
    }

    private static Times at(double eps, EscapeStudy study, TptCheck.Level tpt) {
        double log10 = study.escape().log10MeanTime(eps).orElse(Double.NaN);
        double log10Flux = study.escape().log10FluxTime(eps).orElse(Double.NaN);
        return new Times(
                eps,
                Math.pow(10, log10),
                log10,
                log10Flux,
                tpt.time(),
                tpt.error(),
                Math.pow(10, Math.log10(tpt.time()) - log10Flux),
                Math.exp(Math.log(tpt.time()) - study.escape().barrier().orElse(Double.NaN) / eps),
                tpt.wkbDistance(),
                tpt.plainDistance());
    }
}
