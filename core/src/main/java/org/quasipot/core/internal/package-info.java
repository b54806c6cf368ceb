/** What the modules share: threads, the memory limit, and the text that people type and read. Not part of the API. */
@NullMarked
package org.quasipot.core.internal;

import org.jspecify.annotations.NullMarked;
