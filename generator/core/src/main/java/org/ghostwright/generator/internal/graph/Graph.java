package org.ghostwright.generator.internal.graph;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apfloat.Aprational;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.graph.Node.Operator;
import org.jspecify.annotations.Nullable;

/** Builds nodes. Asking twice for one value gives one node, which removes common subexpressions. */
public final class Graph {
    private record Signed(Node node, boolean negative) {}

    private final Map<Object, Node> nodes = new HashMap<>();

    public Node load(Access access) {
        return nodes.computeIfAbsent(access, key -> new Node.Load(access));
    }

    public Node argument(String name) {
        return nodes.computeIfAbsent(name, key -> new Node.Argument(name));
    }

    public Node add(Node left, Node right) {
        return apply(Operator.ADD, left, right);
    }

    public Node subtract(Node left, Node right) {
        return apply(Operator.SUBTRACT, left, right);
    }

    public Node multiply(Node left, Node right) {
        return apply(Operator.MULTIPLY, left, right);
    }

    public Node divide(Node left, Node right) {
        return apply(Operator.DIVIDE, left, right);
    }

    public Node.Constant constant(Aprational value) {
        return constant(value.numerator().toBigInteger(), value.denominator().toBigInteger());
    }

    Node apply(Operator operator, Node left, Node right) {
        return nodes.computeIfAbsent(List.of(operator, left, right), key -> new Node.Operation(operator, left, right));
    }

    /** Returns the sum of the values times one row of weights, with one multiplication per distinct magnitude. */
    public Node weighted(ExactMatrix weights, int row, List<Node> values) {
        Signed sum = signedSum(weights, row, values, 0);
        if (sum == null) {
            return multiply(values.get(0), constant(BigInteger.ZERO, BigInteger.ONE));
        }
        return sum.negative ? multiply(sum.node, constant(BigInteger.ONE.negate(), BigInteger.ONE)) : sum.node;
    }

    /**
     * Returns the first value plus the others times their weights. Two rows whose weights differ only in sign share
     * all but the last operation.
     */
    public Node corrected(ExactMatrix weights, int row, List<Node> values) {
        Signed correction = signedSum(weights, row, values, 1);
        return correction == null ? values.get(0) : extend(new Signed(values.get(0), false), correction).node;
    }

    private @Nullable Signed signedSum(ExactMatrix weights, int row, List<Node> values, int firstColumn) {
        Map<BigInteger, Signed> byMagnitude = new LinkedHashMap<>();
        for (int column = firstColumn; column < values.size(); column++) {
            BigInteger weight = weights.numerator(row, column);
            if (weight.signum() != 0) {
                byMagnitude.merge(weight.abs(), new Signed(values.get(column), weight.signum() < 0), this::extend);
            }
        }
        Signed sum = null;
        for (Map.Entry<BigInteger, Signed> group : byMagnitude.entrySet()) {
            Signed term = group.getValue();
            if (!group.getKey().equals(weights.denominator())) {
                term = new Signed(multiply(term.node, constant(group.getKey(), weights.denominator())), term.negative);
            }
            // A sum that starts with a positive term needs no negation at its end.
            sum = sum == null
                    ? term
                    : firstColumn == 0 && sum.negative && !term.negative ? extend(term, sum) : extend(sum, term);
        }
        return sum;
    }

    private Signed extend(Signed sum, Signed term) {
        Operator operator = sum.negative == term.negative ? Operator.ADD : Operator.SUBTRACT;
        return new Signed(apply(operator, sum.node, term.node), sum.negative);
    }

    private Node.Constant constant(BigInteger numerator, BigInteger denominator) {
        BigInteger divisor = numerator.gcd(denominator);
        BigInteger top = numerator.divide(divisor);
        BigInteger bottom = denominator.divide(divisor);
        return (Node.Constant) nodes.computeIfAbsent(List.of(top, bottom), key -> new Node.Constant(top, bottom));
    }
}
