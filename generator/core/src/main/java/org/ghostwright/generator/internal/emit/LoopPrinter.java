package org.ghostwright.generator.internal.emit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Node;

/** Prints a loop body. A value gets a name if it is used twice or would make a line too long. */
final class LoopPrinter {
    private static final int LONGEST_EXPRESSION = 56;

    private enum Binding {
        ATOM,
        PRODUCT,
        SUM
    }

    private record Text(String code, Binding binding) {}

    private final Syntax syntax;
    private final Map<Node, Text> printed = new HashMap<>();
    private final List<String> statements = new ArrayList<>();
    private final List<String> variables = new ArrayList<>();

    LoopPrinter(Loop loop, Syntax syntax) {
        this.syntax = syntax;
        List<Node> schedule = loop.schedule();
        Map<Node, Integer> uses = new HashMap<>();
        Stream.concat(schedule.stream().flatMap(node -> node.operands().stream()), loop.results().stream())
                .forEach(node -> uses.merge(node, 1, Integer::sum));
        Map<Node, List<Loop.Store>> stores = loop.stores().stream().collect(Collectors.groupingBy(Loop.Store::value));
        for (Node node : schedule) {
            Text text = print(node);
            boolean shared = uses.getOrDefault(node, 0) > 1;
            boolean tooLong = text.code.length() > LONGEST_EXPRESSION && !stores.containsKey(node);
            if (!node.uniform() && (shared || tooLong)) {
                String name = (node instanceof Node.Load ? "v" : "t") + variables.size();
                variables.add(name);
                statements.add(syntax.declare(name, text.code));
                text = new Text(name, Binding.ATOM);
            }
            printed.put(node, text);
            for (Loop.Store store : stores.getOrDefault(node, List.of())) {
                statements.add(syntax.store(store.target(), text.code, loop.kind() != Loop.Kind.OVERWRITE));
            }
        }
        if (loop.largest() != null) {
            statements.add(syntax.keepLargest(textOf(loop.largest()).code));
        }
    }

    List<String> statements() {
        return statements;
    }

    List<String> variables() {
        return variables;
    }

    /**
     * Spells a fraction so that it is rounded once. A quotient of two exact numbers is, by IEEE 754, and it shows the
     * reader the exact value.
     */
    static String fraction(BigInteger numerator, BigInteger denominator, Syntax syntax) {
        if (Math.max(numerator.bitLength(), denominator.bitLength()) > syntax.precision().bits) {
            return syntax.real(syntax.precision().digits(numerator, denominator));
        }
        String top = syntax.real(numerator + ".0");
        return denominator.equals(BigInteger.ONE) ? top : top + " / " + syntax.real(denominator + ".0");
    }

    private Text print(Node node) {
        if (node instanceof Node.Load load) {
            return new Text(syntax.element(load.access), Binding.ATOM);
        }
        if (node instanceof Node.Argument argument) {
            return new Text(argument.name, Binding.ATOM);
        }
        if (node instanceof Node.Constant constant) {
            boolean plain = constant.denominator.equals(BigInteger.ONE) && constant.numerator.signum() >= 0;
            return new Text(
                    fraction(constant.numerator, constant.denominator, syntax), plain ? Binding.ATOM : Binding.SUM);
        }
        Node.Operation operation = (Node.Operation) node;
        boolean product = operation.operator.isProduct();
        Text left = textOf(operation.left);
        Text right = textOf(operation.right);
        // Floating-point operations do not associate, so a right operand of equal precedence keeps its brackets.
        boolean groupLeft = product && left.binding == Binding.SUM;
        boolean groupRight = product ? right.binding != Binding.ATOM : right.binding == Binding.SUM;
        String code = syntax.operate(
                operation.operator,
                groupLeft ? syntax.group(left.code) : left.code,
                groupRight ? syntax.group(right.code) : right.code);
        return new Text(code, product ? Binding.PRODUCT : Binding.SUM);
    }

    private Text textOf(Node node) {
        return Objects.requireNonNull(printed.get(node));
    }
}
