package org.quasipot.core.formula.internal;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.quasipot.core.sde.SmoothMap;

/** Turns nodes into a {@link SmoothMap}: a hidden class, which is unloaded when the map is no longer used. */
public final class MapCompiler {
    /**
     * Larger formulas are interpreted. Second derivatives multiply the size by up to 30, and beyond this the class would
     * near the JVM's limit on constants, and cost more to compile than it saves.
     */
    private static final int MOST_NODES = 2000;

    private static final String NAME = "org/quasipot/core/formula/internal/CompiledFormulas";

    private MapCompiler() {}

    /** Returns the map with these components. It keeps no reference to the graph. */
    public static SmoothMap compile(Graph graph, List<Node> components) {
        List<Node> nodes = Node.reachableFrom(components);
        if (nodes.size() > MOST_NODES) {
            return new InterpretedMap(nodes, components);
        }
        try {
            Class<?> type = MethodHandles.lookup()
                    .defineHiddenClass(classFile(graph, components), true)
                    .lookupClass();
            return (SmoothMap) type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the compiled formulas could not be loaded", e);
        }
    }

    static byte[] classFile(Graph graph, List<Node> components) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String[] interfaces = {Type.getInternalName(SmoothMap.class)};
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
        writeConstructor(type);
        writeGetter(type, "components", "()I", components.size());
        writeGetter(type, "isConstant", "()Z", components.stream().allMatch(Node::isConstant) ? 1 : 0);

        List<Node> outputs = new ArrayList<>(components);
        MethodWriter.write(type, NAME, "values", outputs);

        Derivative alongX = new Derivative(graph, graph.x);
        Derivative alongY = new Derivative(graph, graph.y);
        List<Node> dx = alongX.of(components);
        List<Node> dy = alongY.of(components);
        outputs.addAll(dx);
        outputs.addAll(dy);
        MethodWriter.write(type, NAME, "firstOrder", outputs);

        outputs.addAll(alongX.of(dx));
        outputs.addAll(alongY.of(dx));
        outputs.addAll(alongY.of(dy));
        MethodWriter.write(type, NAME, "secondOrder", outputs);
        type.visitEnd();
        return type.toByteArray();
    }

    private static void writeConstructor(ClassWriter type) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        MethodWriter.finish(code, Opcodes.RETURN);
    }

    private static void writeGetter(ClassWriter type, String name, String descriptor, int value) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        code.visitCode();
        code.visitLdcInsn(value);
        MethodWriter.finish(code, Opcodes.IRETURN);
    }
}
