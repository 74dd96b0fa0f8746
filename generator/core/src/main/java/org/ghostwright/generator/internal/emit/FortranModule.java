package org.ghostwright.generator.internal.emit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.internal.graph.Access;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Prolongator;
import org.ghostwright.generator.internal.graph.Routine;

/** Prints kernel sets as one Fortran module. */
public final class FortranModule {
    private static final int LONGEST_NAME = 63;
    private static final String INDENT = "  ";
    private static final String PREAMBLE = """
            ! %1$s
            !
            ! Each procedure works on one row of count cells. An array of any rank comes with the number of elements before
            ! the row's first cell (At), and with the distance to a neighbour along each axis (X, Y, Z).
            module %2$s
              use, intrinsic :: iso_fortran_env, only: %3$s
              implicit none
              private :: %3$s
            %4$scontains
            """;

    private record InFortran(Precision precision) implements Syntax {
        @Override
        public String declare(String name, String value) {
            return name + " = " + value;
        }

        @Override
        public String element(Access access) {
            return access.array() + "(" + access.index() + ")";
        }

        @Override
        public String store(Access target, String value, boolean add) {
            return element(target) + " = " + (add ? element(target) + " + " + group(value) : value);
        }

        @Override
        public String real(String digits) {
            return digits + "_" + precision.inFortran;
        }

        @Override
        public String keepLargest(String value) {
            return "largest = max(largest, abs(" + value + "))";
        }
    }

    private final StringBuilder text = new StringBuilder();

    private final Precision precision;
    private final String real;

    private FortranModule(Precision precision) {
        this.precision = precision;
        real = "real(" + precision.inFortran + ")";
    }

    /** Returns the module's text. */
    public static String print(Unit unit) {
        String name = unit.name();
        FortranModule module = new FortranModule(unit.precision());
        List<Prolongator> boxes = unit.withBoxes();
        StringBuilder declarations =
                new StringBuilder(boxes.isEmpty() ? "" : "\n" + unit.template("box-types.f90", Map.of()));
        boxes.forEach(scheme ->
                declarations.append("  private :: ").append(scheme.name()).append("_row\n"));
        module.text.append(PREAMBLE.formatted(unit.heading("\n! "), name, unit.precision().inFortran, declarations));
        for (KernelSet set : unit.sets()) {
            if (!set.routines().isEmpty()) {
                module.comment(set.description());
            }
            for (Routine routine : set.routines()) {
                String procedure = set.globalName(routine.name());
                if (procedure.length() > LONGEST_NAME
                        || procedure.equalsIgnoreCase(name)
                        || name.equalsIgnoreCase(unit.precision().inFortran)
                        || name.equalsIgnoreCase("iso_fortran_env")) {
                    throw new InvalidRequestException("Fortran cannot have the procedure " + procedure + " in a module "
                            + name + ": the names clash, or one is longer than " + LONGEST_NAME + " characters");
                }
                module.add(set, routine, procedure);
            }
        }
        module.text.append(boxes.isEmpty() ? "" : unit.template("boxes.f90", Map.of()));
        boxes.forEach(scheme -> module.text.append(unit.boxFunctions(
                "box-functions.f90",
                scheme,
                (key, words) -> "    case (" + key + ")\n      "
                        + Lines.wrap(
                                "call " + words.get(0) + "(" + String.join(", ", words.subList(1, words.size())) + ")",
                                " &\n          ")
                        + "\n",
                (array, axis) -> array + "(" + (axis + 1) + ")")));
        return module.text.append("\nend module ").append(name).append('\n').toString();
    }

    private void comment(String sentences) {
        text.append("\n  ! ").append(Lines.wrap(sentences, "\n  ! ")).append('\n');
    }

    private void add(KernelSet set, Routine routine, String name) {
        String kind = routine.returnsLargest() ? "function" : "subroutine";
        String parameters =
                routine.parameters().stream().map(Routine.Parameter::name).collect(Collectors.joining(", "));
        comment(routine.documentation());
        statement(
                1,
                (routine.returnsLargest() ? "" : "pure ") + kind + " " + name + "(" + parameters + ", count)"
                        + (routine.returnsLargest() ? " result(largest)" : ""));
        declare(routine, Routine.Type.INPUT, real + ", intent(in)", "(0:*)");
        declare(routine, Routine.Type.OUTPUT, real + ", intent(inout)", "(0:*)");
        declare(routine, Routine.Type.REAL, real + ", intent(in)", "");
        declare(routine, Routine.Type.INTEGER, "integer, intent(in)", "");
        statement(2, "integer, intent(in) :: count");
        if (routine.body() instanceof Routine.Delegation call) {
            statement(
                    2,
                    "call " + set.globalName(call.target()) + "(" + String.join(", ", call.arguments()) + ", count)");
        } else {
            addLoop((Loop) routine.body(), routine.unusedParameters());
        }
        statement(1, "end " + kind + " " + name);
    }

    private void declare(Routine routine, Routine.Type type, String attributes, String shape) {
        List<String> names = routine.parameters().stream()
                .filter(parameter -> parameter.type() == type)
                .map(parameter -> parameter.name() + shape)
                .toList();
        if (!names.isEmpty()) {
            statement(2, attributes + " :: " + String.join(", ", names));
        }
    }

    private void addLoop(Loop loop, List<String> unused) {
        LoopPrinter printer = new LoopPrinter(loop, new InFortran(precision));
        statement(2, "integer :: i");
        List<String> variables = printer.variables();
        // One statement may have at most 255 lines.
        for (int from = 0; from < variables.size(); from += 12) {
            statement(
                    2,
                    real + " :: " + String.join(", ", variables.subList(from, Math.min(variables.size(), from + 12))));
        }
        if (loop.largest() != null) {
            statement(2, real + " :: largest");
            statement(2, "largest = 0");
        }
        unused.forEach(name -> statement(2, "associate (unused => " + name + "); end associate"));
        if (loop.largest() == null && loop.kind() != Loop.Kind.ADD_IN_ORDER) {
            text.append("    !GCC$ ivdep\n");
        }
        statement(2, "do i = 0, count - 1");
        printer.statements().forEach(statement -> statement(3, statement));
        statement(2, "end do");
    }

    private void statement(int depth, String code) {
        text.append(INDENT.repeat(depth))
                .append(Lines.wrap(code, " &\n" + INDENT.repeat(depth + 2)))
                .append('\n');
    }
}
