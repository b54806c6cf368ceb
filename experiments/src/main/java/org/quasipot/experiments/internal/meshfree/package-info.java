/** What the commands do for models of one variable, and of three or more. */
@NullMarked
package org.quasipot.experiments.internal.meshfree;

import org.jspecify.annotations.NullMarked;
