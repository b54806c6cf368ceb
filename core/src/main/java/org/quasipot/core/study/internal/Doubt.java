package org.quasipot.core.study.internal;

import org.quasipot.core.notice.Notice;

/**
 * One reason for a time to be off.
 *
 * @param size the relative error that it may cause; infinite if the method does not apply at all
 */
public record Doubt(double size, Notice cause) {}
