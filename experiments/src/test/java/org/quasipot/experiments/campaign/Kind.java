package org.quasipot.experiments.campaign;

/** The kinds of model that the campaign draws, in turn. */
enum Kind {
    ROTATING,
    STIFF,
    ANISOTROPIC,
    STATE_DEPENDENT,
    TIMED,
    ONE_VARIABLE,
    MANY_VARIABLES,
    WALLED,
    PERIODIC,
    INERTIAL,
    REACTIONS;

    Known draw(Draw draw) {
        return switch (this) {
            case ROTATING -> new Diffusions(draw, 2).rotating();
            case STIFF -> new Diffusions(draw, 2).stiff();
            case ANISOTROPIC -> new Diffusions(draw, 2).anisotropic();
            case STATE_DEPENDENT -> new Diffusions(draw, 2).stateDependent();
            case TIMED -> downhill(draw, 2).timed();
            case ONE_VARIABLE ->
                draw.chance(0.5)
                        ? downhill(draw, 1).timed()
                        : draw.chance(0.5)
                                ? downhill(draw, 1).walled()
                                : washboard(draw, 1).timed();
            case MANY_VARIABLES -> {
                int n = (int) draw.between(3, 7);
                yield draw.chance(0.7)
                        ? new Diffusions(draw, n).rotating()
                        : downhill(draw, n).timed();
            }
            case WALLED -> downhill(draw, 2).walled();
            case PERIODIC ->
                draw.chance(0.5)
                        ? washboard(draw, 2).timed()
                        : washboard(draw, 2).rotating();
            case INERTIAL -> new Diffusions(draw, 2).inertial();
            case REACTIONS -> draw.chance(0.4) ? new Networks(draw).oneSpecies() : new Networks(draw).twoSpecies();
        };
    }

    /** The far well is the deeper, so that it hardly matters where in it a transition ends. */
    private static Diffusions downhill(Draw draw, int n) {
        return new Diffusions(draw, n, new Well.Quartic(draw.between(-0.12, 0)));
    }

    private static Diffusions washboard(Draw draw, int n) {
        return new Diffusions(draw, n, new Well.Washboard(draw.between(0.2, 0.6)));
    }
}
