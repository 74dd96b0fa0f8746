package org.ghostwright.io;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.SpatialFunction;

/**
 * A part of a formula, ready to evaluate.
 *
 * @param depth the longest chain of operations in it; 0 for a constant
 */
record Term(SpatialFunction function, int depth) {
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

    static Term of(double value) {
        return new Term((x, y, z) -> value, 0);
    }

    /** A steady problem has the time 0. */
    static Term variable(String name) {
        return switch (name) {
            case "x" -> new Term((x, y, z) -> x, 1);
            case "y" -> new Term((x, y, z) -> y, 1);
            case "z" -> new Term((x, y, z) -> z, 1);
            case "t" -> of(0);
            case "pi" -> of(Math.PI);
            default -> throw new BadInputException(Spelling.unknown("name", name, List.of("x", "y", "z", "t", "pi")));
        };
    }

    static Term operation(String operator, Term left, Term right) {
        SpatialFunction a = left.function;
        SpatialFunction b = right.function;
        SpatialFunction result =
                switch (operator) {
                    case "+" -> (x, y, z) -> a.at(x, y, z) + b.at(x, y, z);
                    case "-" -> (x, y, z) -> a.at(x, y, z) - b.at(x, y, z);
                    case "*" -> (x, y, z) -> a.at(x, y, z) * b.at(x, y, z);
                    case "/" -> (x, y, z) -> a.at(x, y, z) / b.at(x, y, z);
                    case "^" -> (x, y, z) -> Math.pow(a.at(x, y, z), b.at(x, y, z));
                    case "<" -> (x, y, z) -> a.at(x, y, z) < b.at(x, y, z) ? 1 : 0;
                    case "<=" -> (x, y, z) -> a.at(x, y, z) <= b.at(x, y, z) ? 1 : 0;
                    case ">" -> (x, y, z) -> a.at(x, y, z) > b.at(x, y, z) ? 1 : 0;
                    case ">=" -> (x, y, z) -> a.at(x, y, z) >= b.at(x, y, z) ? 1 : 0;
                    case "==" -> (x, y, z) -> a.at(x, y, z) == b.at(x, y, z) ? 1 : 0;
                    case "!=" -> (x, y, z) -> a.at(x, y, z) != b.at(x, y, z) ? 1 : 0;
                    default -> throw new IllegalArgumentException(operator);
                };
        return folded(result, List.of(left, right));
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
        SpatialFunction first = arguments.get(0).function;
        SpatialFunction last = arguments.get(needed - 1).function;
        if (ofOne != null) {
            return folded((x, y, z) -> ofOne.applyAsDouble(first.at(x, y, z)), arguments);
        }
        if (ofTwo != null) {
            return folded((x, y, z) -> ofTwo.applyAsDouble(first.at(x, y, z), last.at(x, y, z)), arguments);
        }
        SpatialFunction ifTrue = arguments.get(1).function;
        return folded((x, y, z) -> (first.at(x, y, z) != 0 ? ifTrue : last).at(x, y, z), arguments);
    }

    private static Term folded(SpatialFunction function, List<Term> operands) {
        int deepest = operands.stream().mapToInt(Term::depth).max().orElse(0);
        return deepest == 0 ? of(function.at(0, 0, 0)) : new Term(function, deepest + 1);
    }

    OptionalDouble constant() {
        return depth == 0 ? OptionalDouble.of(function.at(0, 0, 0)) : OptionalDouble.empty();
    }
}
