/** What the studies of all dimensions share. It is not API. */
@NullMarked
package org.quasipot.core.study.internal;

import org.jspecify.annotations.NullMarked;
