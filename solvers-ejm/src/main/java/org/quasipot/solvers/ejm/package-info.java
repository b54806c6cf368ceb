/**
 * The efficient jet marcher of Paskal and Cameron (arXiv:2109.03424, section 4), as parts for the label-setting loop.
 * Start from {@link org.quasipot.solvers.ejm.EfficientJetMarcher}.
 */
@NullMarked
package org.quasipot.solvers.ejm;

import org.jspecify.annotations.NullMarked;
