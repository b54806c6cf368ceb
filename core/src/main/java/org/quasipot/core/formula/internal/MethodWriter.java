package org.quasipot.core.formula.internal;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.quasipot.core.formula.internal.Schedule.Statement;

/**
 * Writes the bytecode of a method {@code (double x, double y, double[] out)}. If one method cannot hold it, it calls
 * several parts, and its variables move from locals to an array that it allocates and passes to each.
 */
final class MethodWriter {
    private static final String WHOLE = "(DD[D)V";
    private static final String PART = "(DD[D[D)V";

    private static final int THIS = 0;
    private static final int X = 1;
    private static final int Y = 3;
    private static final int OUT = 5;

    /** The first variable, or the array of all variables. */
    private static final int VARIABLES = 6;

    private final MethodVisitor code;
    private final Schedule schedule;
    private final boolean split;

    private MethodWriter(MethodVisitor code, Schedule schedule) {
        this.code = code;
        this.schedule = schedule;
        this.split = schedule.methods().size() > 1;
    }

    static void write(ClassWriter type, String typeName, String name, List<Node> outputs) {
        Schedule schedule = new Schedule(outputs);
        List<List<Statement>> parts = schedule.methods();
        MethodWriter whole = new MethodWriter(type.visitMethod(Opcodes.ACC_PUBLIC, name, WHOLE, null, null), schedule);
        if (!whole.split) {
            whole.writeBody(parts.get(0));
            return;
        }
        whole.writeCalls(typeName, name);
        for (int i = 0; i < parts.size(); i++) {
            MethodVisitor part = type.visitMethod(Opcodes.ACC_PRIVATE, name + i, PART, null, null);
            new MethodWriter(part, schedule).writeBody(parts.get(i));
        }
    }

    private void writeCalls(String typeName, String name) {
        code.visitCode();
        pushInt(schedule.variableCount());
        code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
        code.visitVarInsn(Opcodes.ASTORE, VARIABLES);
        for (int i = 0; i < schedule.methods().size(); i++) {
            code.visitVarInsn(Opcodes.ALOAD, THIS);
            code.visitVarInsn(Opcodes.DLOAD, X);
            code.visitVarInsn(Opcodes.DLOAD, Y);
            code.visitVarInsn(Opcodes.ALOAD, OUT);
            code.visitVarInsn(Opcodes.ALOAD, VARIABLES);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, typeName, name + i, PART, false);
        }
        finish(code, Opcodes.RETURN);
    }

    private void writeBody(List<Statement> statements) {
        code.visitCode();
        for (Statement statement : statements) {
            if (statement.isOutput()) {
                pushElement(OUT, statement.index());
                push(statement.node());
                code.visitInsn(Opcodes.DASTORE);
            } else if (split) {
                pushElement(VARIABLES, statement.index());
                compute(statement.node());
                code.visitInsn(Opcodes.DASTORE);
            } else {
                compute(statement.node());
                code.visitVarInsn(Opcodes.DSTORE, VARIABLES + 2 * statement.index());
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
            pushElement(VARIABLES, variable);
            code.visitInsn(Opcodes.DALOAD);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, VARIABLES + 2 * variable);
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
            case X -> code.visitVarInsn(Opcodes.DLOAD, X);
            case Y -> code.visitVarInsn(Opcodes.DLOAD, Y);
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
