package org.ghostwright.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostwright.BadInputException;

/** Parses a formula in x, y and z into a function. A formula computes a number, and can do nothing else. */
final class Formula {
    /** Parsing and evaluation both recurse, so this keeps them within a thread's stack. */
    private static final int MAX_DEPTH = 500;

    private static final Pattern TOKEN =
            Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[A-Za-z_]\\w*|[<>=!]=|\\S");
    /** From the loosest to the tightest. */
    private static final List<Set<String>> OPERATORS =
            List.of(Set.of("<", "<=", ">", ">=", "==", "!="), Set.of("+", "-"), Set.of("*", "/"));

    private final String text;
    private final Matcher tokens;
    private String token = "";
    private int position;
    private int nesting;

    private Formula(String text) {
        this.text = text;
        tokens = TOKEN.matcher(text);
        advance();
    }

    static Term parse(String text) {
        Formula parser = new Formula(text);
        Term term = parser.binary(0);
        if (!parser.token.isEmpty()) {
            throw parser.expected("an operator");
        }
        return term;
    }

    private Term binary(int level) {
        if (level == OPERATORS.size()) {
            return signed();
        }
        Term left = binary(level + 1);
        while (OPERATORS.get(level).contains(token)) {
            String operator = advance();
            left = Term.operation(operator, left, binary(level + 1));
            checkDepth(left.depth());
        }
        return left;
    }

    /** A power binds tighter than a sign before it, and groups to the right. */
    private Term signed() {
        checkDepth(++nesting);
        Term term;
        if (accept("-")) {
            term = Term.operation("*", Term.of(-1), signed());
        } else if (accept("+")) {
            term = signed();
        } else {
            term = atom();
            term = accept("^") ? Term.operation("^", term, signed()) : term;
        }
        nesting--;
        return term;
    }

    private Term atom() {
        if (accept("(")) {
            Term inner = binary(0);
            require(")");
            return inner;
        }
        if (token.matches("\\.?\\d.*")) {
            return Term.of(Double.parseDouble(advance()));
        }
        if (!token.matches("\\w+")) {
            throw expected("a number, a name or \"(\"");
        }
        String name = advance();
        if (!accept("(")) {
            return Term.variable(name);
        }
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(binary(0));
        } while (accept(","));
        require(")");
        return Term.call(name, arguments);
    }

    private static void checkDepth(int depth) {
        if (depth > MAX_DEPTH) {
            throw new BadInputException("the formula is more than " + MAX_DEPTH + " operations deep");
        }
    }

    private String advance() {
        String passed = token;
        boolean found = tokens.find();
        token = found ? tokens.group() : "";
        position = found ? tokens.start() : text.length();
        return passed;
    }

    private boolean accept(String wanted) {
        boolean present = token.equals(wanted);
        if (present) {
            advance();
        }
        return present;
    }

    private void require(String wanted) {
        if (!accept(wanted)) {
            throw expected("\"" + wanted + "\"");
        }
    }

    private BadInputException expected(String what) {
        return new BadInputException("the formula needs " + what + " at character " + (position + 1) + ", but "
                + (token.isEmpty() ? "ends" : "has \"" + token + "\""));
    }
}
