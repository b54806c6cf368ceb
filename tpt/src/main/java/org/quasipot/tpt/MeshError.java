package org.quasipot.tpt;

/**
 * The errors in the logarithms of the flux and of the mean transition time: at small noise the error lies in the
 * exponent. NaN stands for an error that is not known.
 */
record MeshError(double flux, double time) {
    /** Returns the largest relative error that an error in the logarithm can mean. */
    static double relative(double logError) {
        return Math.expm1(Math.min(logError, Math.log(Double.MAX_VALUE) - 1));
    }

    MeshError atLeast(MeshError other) {
        return atLeast(other.flux, other.time);
    }

    MeshError atLeast(double otherFlux, double otherTime) {
        return new MeshError(otherFlux > flux ? otherFlux : flux, otherTime > time ? otherTime : time);
    }
}
