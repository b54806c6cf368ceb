package org.quasipot.core.formula.internal;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes whole and half-whole powers as multiplications and a square root, which are far cheaper than pow. */
final class Powers {
    /** Repeated squaring loses up to one rounding per unit of the exponent. */
    private static final int LARGEST = 64;

    /** The length of the code for 63.5, the longest. */
    static final int MOST_BYTES = 28;

    private Powers() {}

    static boolean isCheap(double exponent) {
        return exponent >= 1 && exponent <= LARGEST && (2 * exponent) % 1 == 0;
    }

    /** Replaces the number on top of the stack by its power. */
    static void write(MethodVisitor code, double exponent) {
        if (exponent % 1 != 0) {
            code.visitInsn(Opcodes.DUP2);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "sqrt", "(D)D", false);
            code.visitInsn(Opcodes.DUP2_X2); // With the next, a swap.
            code.visitInsn(Opcodes.POP2);
            write(code, exponent - 0.5);
            code.visitInsn(Opcodes.DMUL);
        } else if (exponent % 2 == 0) {
            code.visitInsn(Opcodes.DUP2);
            code.visitInsn(Opcodes.DMUL);
            write(code, exponent / 2);
        } else if (exponent > 1) {
            code.visitInsn(Opcodes.DUP2);
            write(code, exponent - 1);
            code.visitInsn(Opcodes.DMUL);
        }
    }
}
