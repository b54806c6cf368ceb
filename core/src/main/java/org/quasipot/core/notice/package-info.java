/** What a result has to say besides its numbers: typed warnings and notes, and what to do about them. */
@NullMarked
package org.quasipot.core.notice;

import org.jspecify.annotations.NullMarked;
