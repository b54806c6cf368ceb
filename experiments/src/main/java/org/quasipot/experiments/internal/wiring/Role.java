package org.quasipot.experiments.internal.wiring;

import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Part;
import org.quasipot.core.march.Update;

/** The places in the marching loop that a user can fill by name. */
enum Role {
    NEIGHBORHOOD("neighborhood", Neighborhood.class),
    UPDATE("update", Update.class),
    ACCEPT_RULE("accept-rule", AcceptRule.class),
    FINISHER("finisher", Finisher.class);

    private final String key;
    private final Class<? extends Part> type;

    Role(String key, Class<? extends Part> type) {
        this.key = key;
        this.type = type;
    }

    /** Returns the name of the option that fills this role. */
    String key() {
        return key;
    }

    Class<? extends Part> type() {
        return type;
    }
}
