/** Fast marching with anisotropic stencil refinement and its two parts: acute stencils, and the endpoint update. */
@NullMarked
package org.quasipot.solvers.asr;

import org.jspecify.annotations.NullMarked;
