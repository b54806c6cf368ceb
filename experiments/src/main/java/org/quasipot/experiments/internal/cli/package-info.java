/** What all commands share: parsing, the common options, exit statuses and the progress line. */
@NullMarked
package org.quasipot.experiments.internal.cli;

import org.jspecify.annotations.NullMarked;
