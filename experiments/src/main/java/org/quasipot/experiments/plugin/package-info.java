/** What an outside jar implements to add parts and solvers to the command line. See docs/extending.md. */
@NullMarked
package org.quasipot.experiments.plugin;

import org.jspecify.annotations.NullMarked;
