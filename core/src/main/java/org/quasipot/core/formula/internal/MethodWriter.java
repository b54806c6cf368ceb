package org.quasipot.core.formula.internal;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.quasipot.core.formula.internal.Schedule.Statement;

/**
 * Writes the bytecode of a method {@code (double x, double y, double[] out)} or {@code (double[] x, double[] out)}. If one method cannot hold it, it calls
 * several parts, and its variables move from locals to an array that it allocates and passes to each.
 */
final class MethodWriter {
    /** How a method takes its point, which follows {@code this} among its locals. */
    enum Point {
        PAIR("DD", 4),
        ARRAY("[D", 1);

        private final String descriptor;
        private final int slots;

        Point(String descriptor, int slots) {
            this.descriptor = descriptor;
            this.slots = slots;
        }
    }

    private static final int THIS = 0;
    private static final int X = 1;

    private final MethodVisitor code;
    private final Point point;
    private final Schedule schedule;
    private final boolean split;
    private final int out;

    /** The first variable, or the array of all variables. */
    private final int variables;

    private MethodWriter(MethodVisitor code, Point point, Schedule schedule) {
        this.code = code;
        this.point = point;
        this.schedule = schedule;
        this.split = schedule.methods().size() > 1;
        this.out = X + point.slots;
        this.variables = out + 1;
    }

    static void write(ClassWriter type, Point point, String name, List<Node> outputs) {
        Schedule schedule = new Schedule(outputs);
        List<List<Statement>> parts = schedule.methods();
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, name, "(" + point.descriptor + "[D)V", null, null);
        MethodWriter whole = new MethodWriter(code, point, schedule);
        if (!whole.split) {
            whole.writeBody(parts.get(0));
            return;
        }
        String descriptor = "(" + point.descriptor + "[D[D)V";
        whole.writeCalls(name, descriptor);
        for (int i = 0; i < parts.size(); i++) {
            MethodVisitor part = type.visitMethod(Opcodes.ACC_PRIVATE, name + i, descriptor, null, null);
            new MethodWriter(part, point, schedule).writeBody(parts.get(i));
        }
    }

    private void writeCalls(String name, String descriptor) {
        code.visitCode();
        pushInt(schedule.variableCount());
        code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
        code.visitVarInsn(Opcodes.ASTORE, variables);
        for (int i = 0; i < schedule.methods().size(); i++) {
            code.visitVarInsn(Opcodes.ALOAD, THIS);
            if (point == Point.PAIR) {
                pushCoordinate(0);
                pushCoordinate(1);
            } else {
                code.visitVarInsn(Opcodes.ALOAD, X);
            }
            code.visitVarInsn(Opcodes.ALOAD, out);
            code.visitVarInsn(Opcodes.ALOAD, variables);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, Classes.NAME, name + i, descriptor, false);
        }
        finish(code, Opcodes.RETURN);
    }

    private void pushCoordinate(int index) {
        if (point == Point.PAIR) {
            code.visitVarInsn(Opcodes.DLOAD, X + 2 * index);
        } else {
            pushElement(X, index);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void writeBody(List<Statement> statements) {
        code.visitCode();
        for (Statement statement : statements) {
            if (statement.isOutput()) {
                pushElement(out, statement.index());
                push(statement.node());
                code.visitInsn(Opcodes.DASTORE);
            } else if (split) {
                pushElement(variables, statement.index());
                compute(statement.node());
                code.visitInsn(Opcodes.DASTORE);
            } else {
                compute(statement.node());
                code.visitVarInsn(Opcodes.DSTORE, variables + 2 * statement.index());
            }
        }
        finish(code, Opcodes.RETURN);
    }

    static void finish(MethodVisitor code, int returnInstruction) {
        code.visitInsn(returnInstruction);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    private void push(Node node) {
        int variable = schedule.variableOf(node);
        if (variable < 0) {
            compute(node);
        } else if (split) {
            pushElement(variables, variable);
            code.visitInsn(Opcodes.DALOAD);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, variables + 2 * variable);
        }
    }

    private void compute(Node node) {
        if (!node.isLeaf()) {
            push(node.a);
        }
        if (node.op == Op.POW && Powers.isCheap(node.b.value())) {
            Powers.write(code, node.b.value());
            return;
        }
        if (node.isBinary()) {
            push(node.b);
        }
        switch (node.op) {
            case CONSTANT -> pushDouble(node.value());
            case VARIABLE -> pushCoordinate(node.index);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(node.op.owner),
                        node.op.method,
                        node.isBinary() ? "(DD)D" : "(D)D",
                        false);
        }
    }

    private void pushElement(int array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        pushInt(index);
    }

    private void pushInt(int value) {
        if (value <= 5) {
            code.visitInsn(Opcodes.ICONST_0 + value);
        } else if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    private void pushDouble(double value) {
        if (value == 0 || value == 1) {
            code.visitInsn(value == 0 ? Opcodes.DCONST_0 : Opcodes.DCONST_1);
        } else {
            code.visitLdcInsn(value);
        }
    }
}
