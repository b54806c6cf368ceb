/** Models: equations, parameters and a domain, read from a TOML file or taken from the bundled examples. */
@NullMarked
package org.quasipot.core.model;

import org.jspecify.annotations.NullMarked;
