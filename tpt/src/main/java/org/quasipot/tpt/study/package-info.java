/** The study of escape in the plane, which joins the weak-noise theory to transition path theory. */
@NullMarked
package org.quasipot.tpt.study;

import org.jspecify.annotations.NullMarked;
