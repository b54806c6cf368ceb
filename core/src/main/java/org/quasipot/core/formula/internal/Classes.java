package org.quasipot.core.formula.internal;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes the classes that hold compiled formulas: hidden ones, which are unloaded when they are no longer used. */
final class Classes {
    static final String NAME = "org/quasipot/core/formula/internal/CompiledFormulas";

    private Classes() {}

    /** Starts a class that implements an interface, and writes its constructor. */
    static ClassWriter start(Class<?> implemented) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String[] interfaces = {Type.getInternalName(implemented)};
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        MethodWriter.finish(code, Opcodes.RETURN);
        return type;
    }

    static byte[] finish(ClassWriter type) {
        type.visitEnd();
        return type.toByteArray();
    }

    static <T> T instantiate(byte[] classFile, Class<T> implemented) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return implemented.cast(type.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the compiled formulas could not be loaded", e);
        }
    }
}
