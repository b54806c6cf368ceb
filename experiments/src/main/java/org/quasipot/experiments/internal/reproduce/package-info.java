/** The tables and data figures of Paskal and Cameron (arXiv:2109.03424), computed afresh. */
@NullMarked
package org.quasipot.experiments.internal.reproduce;

import org.jspecify.annotations.NullMarked;
