/**
 * Minimum action paths without a mesh, for any Hamiltonian and any number of variables: relaxation, the Riccati equation
 * and the prefactor. Callers supply the guesses and choose the exits.
 */
@NullMarked
package org.quasipot.core.paths;

import org.jspecify.annotations.NullMarked;
