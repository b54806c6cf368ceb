package org.quasipot.core.formula.internal;

/** What a node of the graph computes from its one or two operands. */
enum Op {
    CONSTANT,
    VARIABLE,
    /** Stands for a function's argument while its definition is checked. */
    ARGUMENT,
    NEGATE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POW(Math.class, "pow"),
    SQRT(Math.class, "sqrt"),
    EXP(Math.class, "exp"),
    LOG(Math.class, "log"),
    LOG10(Math.class, "log10"),
    LOG1P(Math.class, "log1p"),
    EXPM1(Kernels.class, "expm1"),
    ERF(Kernels.class, "erf"),
    ABS(Math.class, "abs"),
    SIGN(Math.class, "signum"),
    SIN(Math.class, "sin"),
    COS(Math.class, "cos"),
    TAN(Math.class, "tan"),
    ASIN(Math.class, "asin"),
    ACOS(Math.class, "acos"),
    ATAN(Math.class, "atan"),
    ATAN2(Math.class, "atan2"),
    MIN(Math.class, "min"),
    MAX(Math.class, "max"),
    SINH(Kernels.class, "sinh"),
    COSH(Kernels.class, "cosh"),
    TANH(Kernels.class, "tanh"),
    LESS(Kernels.class, "less"),
    AT_MOST(Kernels.class, "atMost"),
    EQUAL(Kernels.class, "equal"),
    AND(Math.class, "min"),
    OR(Math.class, "max"),
    NOT(Kernels.class, "not"),
    /** The second operand where the first, a condition, holds. Elsewhere it is zero, even if the second is undefined. */
    WHEN(Kernels.class, "when"),
    /** From u and k, the k-th derivative of (exp(u) - 1) / u. */
    EXPREL(Kernels.class, "exprel"),
    /** From u and k, the k-th derivative of sin(u) / u. */
    SINC(Kernels.class, "sinc"),
    /** A product that is zero with its first factor, even if the second is not finite. */
    GATE(Kernels.class, "gate"),
    /** From u^c and u, the power u^(c - 1) for c &gt; 1, without a second call of pow. Only derivatives use it. */
    LOWERED_POWER(Kernels.class, "loweredPower");

    /** The class and name of the static method that compiled code calls; unused where the JVM has an instruction. */
    final Class<?> owner;

    final String method;

    Op() {
        this(Void.class, "");
    }

    Op(Class<?> owner, String method) {
        this.owner = owner;
        this.method = method;
    }

    /** Returns the result for these operands. An operation with one operand ignores {@code b}. */
    double apply(double a, double b) {
        return switch (this) {
            case CONSTANT, VARIABLE, ARGUMENT -> throw new IllegalStateException(this + " has no operands");
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POW -> Math.pow(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case MIN, AND -> Math.min(a, b);
            case MAX, OR -> Math.max(a, b);
            case SINH -> Kernels.sinh(a);
            case COSH -> Kernels.cosh(a);
            case TANH -> Kernels.tanh(a);
            case LESS -> Kernels.less(a, b);
            case AT_MOST -> Kernels.atMost(a, b);
            case EQUAL -> Kernels.equal(a, b);
            case NOT -> Kernels.not(a);
            case WHEN -> Kernels.when(a, b);
            case LOG1P -> Math.log1p(a);
            case EXPM1 -> Kernels.expm1(a);
            case ERF -> Kernels.erf(a);
            case EXPREL -> Kernels.exprel(a, b);
            case SINC -> Kernels.sinc(a, b);
            case GATE -> Kernels.gate(a, b);
            case LOWERED_POWER -> Kernels.loweredPower(a, b);
        };
    }
}
