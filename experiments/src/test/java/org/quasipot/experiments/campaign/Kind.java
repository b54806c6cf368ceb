package org.quasipot.experiments.campaign;

/** The kinds of model that the campaign draws, in turn. */
enum Kind {
    ROTATING,
    STIFF,
    ANISOTROPIC,
    STATE_DEPENDENT,
    TIMED;

    Known draw(Draw draw) {
        return switch (this) {
            case ROTATING -> new PlanarModels(draw).rotating();
            case STIFF -> new PlanarModels(draw).stiff();
            case ANISOTROPIC -> new PlanarModels(draw).anisotropic();
            case STATE_DEPENDENT -> new PlanarModels(draw).stateDependent();
            case TIMED -> new PlanarModels(draw).timed();
        };
    }
}
