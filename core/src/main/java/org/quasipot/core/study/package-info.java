/**
 * Whole computations with their checks: what a command runs, in one call. A study returns its numbers together with
 * their estimated errors and its {@linkplain org.quasipot.core.notice.Notice notices}.
 */
@NullMarked
package org.quasipot.core.study;

import org.jspecify.annotations.NullMarked;
