package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.quasipot.core.sde.SmoothMap;

/** Turns nodes of two variables into a {@link SmoothMap}. */
final class MapCompiler {
    /**
     * Larger formulas are interpreted. Second derivatives multiply the size by up to 30, and beyond this the class would
     * near the JVM's limit on constants, and cost more to compile than it saves.
     */
    private static final int MOST_NODES = 2000;

    private MapCompiler() {}

    /** Returns the map with these components. It keeps no reference to the graph. */
    static SmoothMap compile(Graph graph, List<Node> components) {
        List<Node> nodes = Node.reachableFrom(components);
        if (nodes.size() > MOST_NODES) {
            return new InterpretedMap(nodes, components);
        }
        return Classes.instantiate(classFile(graph, components), SmoothMap.class);
    }

    static byte[] classFile(Graph graph, List<Node> components) {
        ClassWriter type = Classes.start(SmoothMap.class);
        writeGetter(type, "components", "()I", components.size());
        writeGetter(type, "isConstant", "()Z", components.stream().allMatch(Node::isConstant) ? 1 : 0);

        List<Node> outputs = new ArrayList<>(components);
        MethodWriter.write(type, MethodWriter.Point.PAIR, "values", outputs);

        Derivative alongX = new Derivative(graph, 0);
        Derivative alongY = new Derivative(graph, 1);
        List<Node> dx = alongX.of(components);
        List<Node> dy = alongY.of(components);
        outputs.addAll(dx);
        outputs.addAll(dy);
        MethodWriter.write(type, MethodWriter.Point.PAIR, "firstOrder", outputs);

        outputs.addAll(alongX.of(dx));
        outputs.addAll(alongY.of(dx));
        outputs.addAll(alongY.of(dy));
        MethodWriter.write(type, MethodWriter.Point.PAIR, "secondOrder", outputs);
        return Classes.finish(type);
    }

    private static void writeGetter(ClassWriter type, String name, String descriptor, int value) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        code.visitCode();
        code.visitLdcInsn(value);
        MethodWriter.finish(code, Opcodes.IRETURN);
    }
}
