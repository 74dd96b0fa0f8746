package org.ghostwright.io.internal.formula;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Tagging;
import org.ghostwright.internal.mesh.RowTest;
import org.jspecify.annotations.Nullable;

/** A formula, or a part of one. Named parts are shared, so terms compare by identity. */
public final class Term {
    /** What a formula can depend on. The value is that of the cell that is being tagged. */
    public enum Variable {
        X(1),
        Y(2),
        Z(4),
        TIME(8),
        VALUE(16);

        private final int bit;

        Variable(int bit) {
            this.bit = bit;
        }
    }

    private static final int HIGHEST_EXPANDED_POWER = 16;

    final Operation operation;
    final Term[] operands;
    final double constant;
    final Variable variable;

    private final int variables;
    private final int depth;
    private final double size;

    /** Made when rows are first wanted. Threads that race make equal ones. */
    private volatile @Nullable RowProgram program;

    private Term(Operation operation, double constant, Variable variable, Term... operands) {
        this.operation = operation;
        this.operands = operands;
        this.constant = constant;
        this.variable = variable;
        int used = operation == Operation.VARIABLE ? variable.bit : 0;
        int deepest = 0;
        double operations = 1;
        for (int number = 0; number < operands.length; number++) {
            Term operand = operands[number];
            used |= operand.variables;
            deepest = Math.max(deepest, operand.depth);
            boolean repeated = number > 0 && (operand == operands[0] || operand == operands[number - 1]);
            operations += repeated ? 0 : operand.size;
        }
        variables = used;
        depth = 1 + deepest;
        size = operations;
    }

    public static Term of(double value) {
        return new Term(Operation.CONSTANT, value, Variable.X);
    }

    public static Term of(Variable variable) {
        return new Term(Operation.VARIABLE, 0, variable);
    }

    static Term of(Operation operation, Term... operands) {
        Term term = new Term(operation, 0, Variable.X, operands);
        return term.variables == 0 ? of(term.at(0, 0, 0, 0, 0)) : term;
    }

    /** A small whole power becomes multiplications, which are many times faster. */
    Term toThe(Term exponent) {
        double power = exponent.constant().orElse(0);
        if (power < 1 || power > HIGHEST_EXPANDED_POWER || power != Math.rint(power)) {
            return of(Operation.POW, this, exponent);
        }
        if (power == 1) {
            return this;
        }
        Term factor = toThe(of(power % 2 == 0 ? power / 2 : power - 1));
        return of(Operation.MULTIPLY, factor, power % 2 == 0 ? factor : this);
    }

    /** A formula as the product of a term without the time and one of the time alone. */
    public record Factors(Term steady, Term ofTime) {}

    /** Returns the factors, if the formula is written as a product or a quotient of such terms. */
    public Optional<Factors> factors() {
        if (!uses(Variable.TIME) || variables == Variable.TIME.bit) {
            return Optional.of(uses(Variable.TIME) ? new Factors(of(1), this) : new Factors(this, of(1)));
        }
        if (operation != Operation.MULTIPLY && operation != Operation.DIVIDE) {
            return Optional.empty();
        }
        Optional<Factors> first = operands[0].factors();
        Optional<Factors> second = operands[1] == operands[0] ? first : operands[1].factors();
        return first.flatMap(a ->
                second.map(b -> new Factors(of(operation, a.steady, b.steady), of(operation, a.ofTime, b.ofTime))));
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
        return (variables & wanted.bit) != 0;
    }

    public OptionalDouble constant() {
        return operation == Operation.CONSTANT ? OptionalDouble.of(constant) : OptionalDouble.empty();
    }

    public double at(double x, double y, double z, double time, double value) {
        if (operands.length == 0) {
            return operation == Operation.CONSTANT
                    ? constant
                    : switch (variable) {
                        case X -> x;
                        case Y -> y;
                        case Z -> z;
                        case TIME -> time;
                        case VALUE -> value;
                    };
        }
        double first = operands[0].at(x, y, z, time, value);
        if (operation == Operation.IF) {
            return operands[first != 0 ? 1 : 2].at(x, y, z, time, value);
        }
        Term last = operands[operands.length - 1];
        return operation.apply(first, last == operands[0] ? first : last.at(x, y, z, time, value));
    }

    private RowEvaluator rows(double[] xs, double time) {
        RowProgram known = program;
        if (known == null) {
            known = new RowProgram(this);
            program = known;
        }
        return new RowEvaluator(known, xs, time);
    }

    /** Returns the formula at one time. */
    public SpatialFunction function(double time) {
        return new SpatialFunction() {
            @Override
            public double at(double x, double y, double z) {
                return Term.this.at(x, y, z, time, 0);
            }

            @Override
            public SpatialFunction.Rows alongX(double[] xs) {
                return rows(xs, time);
            }
        };
    }

    /** Returns the test that holds where the formula is not 0. */
    public Tagging.Test nonZero() {
        return new NonZero();
    }

    private final class NonZero implements Tagging.Test, RowTest {
        @Override
        public boolean holds(double value, double x, double y, double z, double time) {
            return at(x, y, z, time, value) != 0;
        }

        @Override
        public boolean readsValues() {
            return uses(Variable.VALUE);
        }

        @Override
        public RowTest.Rows alongX(double[] xs, double time) {
            return rows(xs, time);
        }
    }
}
