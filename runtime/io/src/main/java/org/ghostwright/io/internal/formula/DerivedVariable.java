package org.ghostwright.io.internal.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ghostwright.BadInputException;

/** A variable that a formula computes from those of a file, written {@code name=formula}. A name in braces may hold any characters. */
public final class DerivedVariable {
    private static final Pattern BRACED = Pattern.compile("\\{([^{}]*)}");

    private final Term term;

    /** The variables that it reads, each with the term that stands for it. */
    private final Map<String, Term> inputs = new LinkedHashMap<>();

    public DerivedVariable(String formula, List<String> variables) {
        Map<String, Term> stored = new LinkedHashMap<>();
        variables.forEach(name -> stored.put(name, Term.of(Term.Variable.VALUE)));
        Map<String, Term> names = new LinkedHashMap<>(Formula.NAMES);
        names.putAll(stored);
        String plain = BRACED.matcher(formula).replaceAll(braced -> {
            if (!stored.containsKey(braced.group(1))) {
                throw new BadInputException(Spelling.unknown("variable", braced.group(1), variables));
            }
            String standIn = "_" + variables.indexOf(braced.group(1)) + "_";
            names.put(standIn, Objects.requireNonNull(stored.get(braced.group(1))));
            return standIn;
        });
        term = Formula.parse(plain, names);
        inputs.putAll(stored);
        inputs.values().removeIf(input -> !reads(term, input));
    }

    @SuppressWarnings("ReferenceEquality") // Terms compare by identity.
    private static boolean reads(Term whole, Term input) {
        return whole == input || Arrays.stream(whole.operands).distinct().anyMatch(operand -> reads(operand, input));
    }

    public List<String> inputs() {
        return List.copyOf(inputs.keySet());
    }

    /** Returns its values along a row, from those of its inputs in their order. */
    public double[] along(List<double[]> rows, double[] xs, double y, double z, double time) {
        Map<Term, double[]> known = new HashMap<>();
        inputs.values().forEach(input -> known.put(input, rows.get(known.size())));
        return values(term, known, xs, y, z, time);
    }

    private static double[] values(Term part, Map<Term, double[]> known, double[] xs, double y, double z, double time) {
        double[] result = known.get(part);
        if (result == null) {
            result = new double[xs.length];
            double[][] of = Arrays.stream(part.operands)
                    .map(operand -> values(operand, known, xs, y, z, time))
                    .toArray(double[][]::new);
            for (int i = 0; i < xs.length; i++) {
                result[i] = of.length == 0
                        ? part.at(xs[i], y, z, time, 0)
                        : part.operation == Operation.IF
                                ? of[of[0][i] != 0 ? 1 : 2][i]
                                : part.operation.apply(of[0][i], of[of.length - 1][i]);
            }
            known.put(part, result);
        }
        return result;
    }
}
