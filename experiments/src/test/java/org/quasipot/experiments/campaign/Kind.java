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
            // The far well is the deeper, so that it hardly matters where in it a transition ends.
            case TIMED -> new PlanarModels(draw, draw.between(-0.12, 0)).timed();
        };
    }
}
