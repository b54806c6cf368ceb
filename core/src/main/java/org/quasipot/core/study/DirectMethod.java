package org.quasipot.core.study;

/** A way to the mean transition time that does not assume weak noise, such as transition path theory. */
@FunctionalInterface
public interface DirectMethod {
    /**
     * Returns the time at a noise level.
     *
     * @param useful the relative error above which the result is of no use, so that hopeless work can be spared
     * @throws org.quasipot.core.InvalidInputException with the reason, if the method gives no time
     */
    EscapeTime.Estimate at(double eps, double useful);

    /** Tells whether the method has no error to speak of, so that it is tried first at every eps. */
    default boolean isExact() {
        return false;
    }
}
