package org.ghostwright.io.internal.formula;

import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.ghostwright.SpatialFunction;

/** A formula, or a part of one. Named parts are shared, so terms compare by identity. */
public final class Term {
    /** What a formula can depend on. The value is that of the cell that is being tagged. */
    public enum Variable {
        X,
        Y,
        Z,
        TIME,
        VALUE
    }

    /** What a term does with its operands. The four basic operations are told apart because they run on whole rows. */
    enum Kind {
        CONSTANT,
        VARIABLE,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        FUNCTION,
        CHOICE
    }

    private static final int HIGHEST_EXPANDED_POWER = 16;

    final Kind kind;
    final List<Term> operands;
    /** Takes the first and the last operand. */
    final DoubleBinaryOperator function;

    private final double constant;
    private final Set<Variable> variables = EnumSet.noneOf(Variable.class);
    private final Variable variable;
    private final int depth;
    private final double size;

    private Term(Kind kind, List<Term> operands, DoubleBinaryOperator function, double constant, Variable variable) {
        this.kind = kind;
        this.operands = operands;
        this.function = function;
        this.constant = constant;
        this.variable = variable;
        operands.forEach(operand -> variables.addAll(operand.variables));
        if (kind == Kind.VARIABLE) {
            variables.add(variable);
        }
        depth = 1 + operands.stream().mapToInt(Term::depth).max().orElse(0);
        size = 1 + operands.stream().distinct().mapToDouble(Term::size).sum();
    }

    public static Term of(double value) {
        return new Term(Kind.CONSTANT, List.of(), Double::sum, value, Variable.X);
    }

    public static Term of(Variable variable) {
        return new Term(Kind.VARIABLE, List.of(), Double::sum, 0, variable);
    }

    static Term of(Kind kind, DoubleBinaryOperator function, List<Term> operands) {
        Term term = new Term(kind, operands, function, 0, Variable.X);
        return term.variables.isEmpty() ? of(term.at(0, 0, 0, 0, 0)) : term;
    }

    /** A small whole power becomes multiplications, which are many times faster. */
    Term toThe(Term exponent) {
        double power = exponent.constant().orElse(0);
        if (power < 1 || power > HIGHEST_EXPANDED_POWER || power != Math.rint(power)) {
            return of(Kind.FUNCTION, Math::pow, List.of(this, exponent));
        }
        if (power == 1) {
            return this;
        }
        Term factor = toThe(of(power % 2 == 0 ? power / 2 : power - 1));
        return Operations.infix("*", factor, power % 2 == 0 ? factor : this);
    }

    /** Returns the longest chain of operations. */
    int depth() {
        return depth;
    }

    /** Returns the operations that one point takes. */
    double size() {
        return size;
    }

    public boolean uses(Variable wanted) {
        return variables.contains(wanted);
    }

    public OptionalDouble constant() {
        return kind == Kind.CONSTANT ? OptionalDouble.of(constant) : OptionalDouble.empty();
    }

    public double at(double x, double y, double z, double time, double value) {
        if (operands.isEmpty()) {
            return kind == Kind.CONSTANT
                    ? constant
                    : switch (variable) {
                        case X -> x;
                        case Y -> y;
                        case Z -> z;
                        case TIME -> time;
                        case VALUE -> value;
                    };
        }
        double first = operands.get(0).at(x, y, z, time, value);
        if (kind == Kind.CHOICE) {
            return operands.get(first != 0 ? 1 : 2).at(x, y, z, time, value);
        }
        Term last = operands.get(operands.size() - 1);
        return function.applyAsDouble(first, last == operands.get(0) ? first : last.at(x, y, z, time, value));
    }

    /** Returns the formula at one time. */
    public SpatialFunction function(double time) {
        return new SpatialFunction() {
            @Override
            public double at(double x, double y, double z) {
                return Term.this.at(x, y, z, time, 0);
            }

            @Override
            public Rows alongX(double[] xs) {
                return new RowEvaluator(Term.this, xs, time);
            }
        };
    }
}
