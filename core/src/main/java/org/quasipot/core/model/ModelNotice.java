package org.quasipot.core.model;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a user should know of how a model was read. */
enum ModelNotice implements Notice.Code {
    EULER_NUMBER(
            "the model uses e without defining it, so it is Euler's number, 2.71828. If it is a parameter, give its value under [parameters]"),
    UNREADABLE_CHARACTER(
            "the model's %s has a character that could not be read, and shows as \uFFFD. Save the file as UTF-8"),
    NOISE_JUMPS(
            "the noise jumps at a threshold, and every method takes it to be smooth, so prefactors and stated errors may be wrong. Smooth the switch, as with tanh"),
    PERIOD_ROUNDED("the range of %s ends at %s, so that it is a whole number of periods"),
    LANGEVIN(
            "the reactions are replaced by their diffusion approximation, the chemical Langevin equation. Its barriers are not those of the reactions, so its times are off by a factor that grows exponentially as eps falls");

    private final String pattern;

    ModelNotice(String pattern) {
        this.pattern = pattern;
    }

    @Override
    public String pattern() {
        return pattern;
    }

    @Override
    public Remedy remedy() {
        return Remedy.NONE;
    }
}
