package org.ghostwright.io.internal.formula;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;

/** The operators and functions that formulas have. */
final class Operations {
    private static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan),
            Map.entry("sinh", Math::sinh),
            Map.entry("cosh", Math::cosh),
            Map.entry("tanh", Math::tanh),
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("ln", Math::log),
            Map.entry("log10", Math::log10),
            Map.entry("sqrt", Math::sqrt),
            Map.entry("cbrt", Math::cbrt),
            Map.entry("abs", Math::abs),
            Map.entry("sign", Math::signum),
            Map.entry("floor", Math::floor),
            Map.entry("ceil", Math::ceil));
    private static final Map<String, DoubleBinaryOperator> OF_TWO = Map.of(
            "min",
            Math::min,
            "max",
            Math::max,
            "pow",
            Math::pow,
            "atan2",
            Math::atan2,
            "hypot",
            Math::hypot,
            "mod",
            (a, b) -> a - b * Math.floor(a / b));

    private Operations() {}

    static Term infix(String operator, Term left, Term right) {
        List<Term> both = List.of(left, right);
        return switch (operator) {
            case "+" -> Term.of(Term.Kind.ADD, Double::sum, both);
            case "-" -> Term.of(Term.Kind.SUBTRACT, (a, b) -> a - b, both);
            case "*" -> Term.of(Term.Kind.MULTIPLY, (a, b) -> a * b, both);
            case "/" -> Term.of(Term.Kind.DIVIDE, (a, b) -> a / b, both);
            case "^" -> left.toThe(right);
            case "<" -> Term.of(Term.Kind.FUNCTION, (a, b) -> a < b ? 1 : 0, both);
            case "<=" -> Term.of(Term.Kind.FUNCTION, (a, b) -> a <= b ? 1 : 0, both);
            case ">" -> infix("<", right, left);
            case ">=" -> infix("<=", right, left);
            case "==" -> Term.of(Term.Kind.FUNCTION, (a, b) -> a == b ? 1 : 0, both);
            case "!=" -> Term.of(Term.Kind.FUNCTION, (a, b) -> a != b ? 1 : 0, both);
            default -> throw new IllegalArgumentException(operator);
        };
    }

    static Term call(String name, List<Term> arguments) {
        DoubleUnaryOperator ofOne = OF_ONE.get(name);
        DoubleBinaryOperator ofTwo = OF_TWO.get(name);
        if (ofOne == null && ofTwo == null && !name.equals("if")) {
            throw new BadInputException(Spelling.unknown(
                    "function",
                    name,
                    Stream.of(OF_ONE.keySet(), OF_TWO.keySet(), Set.of("if"))
                            .flatMap(Set::stream)
                            .sorted()
                            .toList()));
        }
        int needed = ofOne != null ? 1 : ofTwo != null ? 2 : 3;
        if (arguments.size() != needed) {
            throw new BadInputException(name + " takes " + needed + (needed == 1 ? " argument" : " arguments")
                    + ", but has " + arguments.size());
        }
        if (ofOne != null) {
            return Term.of(Term.Kind.FUNCTION, (a, unused) -> ofOne.applyAsDouble(a), arguments);
        }
        return ofTwo != null
                ? Term.of(Term.Kind.FUNCTION, ofTwo, arguments)
                : Term.of(Term.Kind.CHOICE, Double::sum, arguments);
    }
}
