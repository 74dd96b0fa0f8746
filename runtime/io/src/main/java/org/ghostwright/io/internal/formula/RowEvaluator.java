package org.ghostwright.io.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostwright.SpatialFunction;

/**
 * Evaluates a formula on whole rows, with bitwise the values of single points. A part without x is computed once for
 * each row, a part without y and z once for all rows, and a branch of {@code if} only in the rows that take it.
 */
final class RowEvaluator implements SpatialFunction.Rows {
    private final Map<Term, Slot> slots = new HashMap<>();
    private final double[] xs;
    private final double time;
    private final Slot root;
    private double y;
    private double z;
    private long row;

    RowEvaluator(Term term, double[] xs, double time) {
        this.xs = xs;
        this.time = time;
        root = slot(term);
    }

    private Slot slot(Term term) {
        Slot slot = slots.get(term);
        if (slot == null) {
            slot = new Slot(term);
            slots.put(term, slot);
        }
        return slot;
    }

    @Override
    public double[] at(double rowY, double rowZ) {
        y = rowY;
        z = rowZ;
        row++;
        return root.values();
    }

    /** One part of the formula, with its values in the last row that needed them. */
    private final class Slot {
        private final Term term;
        private final List<Slot> operands = new ArrayList<>();
        private final boolean sameInAllRows;
        private final double[] values;
        private long computedFor;

        Slot(Term term) {
            this.term = term;
            sameInAllRows = !term.uses(Term.Variable.Y) && !term.uses(Term.Variable.Z);
            values = term.kind == Term.Kind.VARIABLE && term.uses(Term.Variable.X) ? xs : new double[xs.length];
            for (Term operand : term.uses(Term.Variable.X) ? term.operands : List.<Term>of()) {
                operands.add(slot(operand));
            }
        }

        double[] values() {
            if (computedFor != row && !(sameInAllRows && computedFor > 0)) {
                computedFor = row;
                if (!term.uses(Term.Variable.X)) {
                    Arrays.fill(values, term.at(0, y, z, time, 0));
                } else if (!operands.isEmpty()) {
                    compute(operands.get(0).values());
                }
            }
            return values;
        }

        private void compute(double[] first) {
            if (term.kind == Term.Kind.CHOICE) {
                choose(first);
                return;
            }
            double[] last = operands.get(operands.size() - 1).values();
            switch (term.kind) {
                case ADD -> add(first, last, values);
                case SUBTRACT -> subtract(first, last, values);
                case MULTIPLY -> multiply(first, last, values);
                case DIVIDE -> divide(first, last, values);
                default -> Arrays.setAll(values, i -> term.function.applyAsDouble(first[i], last[i]));
            }
        }

        private void choose(double[] conditions) {
            int taken = 0;
            for (double condition : conditions) {
                taken += condition != 0 ? 1 : 0;
            }
            double[] ifTrue = operands.get(taken > 0 ? 1 : 2).values();
            double[] ifFalse = operands.get(taken < values.length ? 2 : 1).values();
            for (int i = 0; i < values.length; i++) {
                values[i] = conditions[i] != 0 ? ifTrue[i] : ifFalse[i];
            }
        }
    }

    // Each operation has a loop of its own, so that the compiler turns it into vector instructions.

    private static void add(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] / b[i];
        }
    }
}
