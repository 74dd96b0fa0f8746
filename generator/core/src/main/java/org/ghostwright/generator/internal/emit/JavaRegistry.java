package org.ghostwright.generator.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.lang.reflect.Parameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Loop;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Registration;
import org.ghostwright.generator.internal.graph.Staging;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;
import org.ghostwright.kernel.internal.TieredProvider;

/** Prints the {@link KernelProvider} through which the runtime finds generated kernels. */
final class JavaRegistry {
    static final String NAME = "KernelRegistry";

    /** Cases in one switch, which keeps every lookup method short enough to be compiled. */
    private static final int CASES = 48;

    /** Entries of a table in one method, for the same reason. */
    private static final int TABLE_ENTRIES = 500;

    private final String packageName;
    private final boolean vector;

    JavaRegistry(String packageName, boolean vector) {
        this.packageName = packageName;
        this.vector = vector;
    }

    /** Returns the provider, and a class of entries for each set, so that a lookup loads only what it needs. */
    List<TypeSpec> types(List<KernelSet> sets) {
        List<TypeSpec> types = new ArrayList<>();
        Map<String, CodeBlock> groups = new TreeMap<>();
        for (KernelSet set : sets) {
            List<MethodSpec> tableParts = new ArrayList<>();
            Map<KernelId, CodeBlock> entries = entries(set, tableParts);
            if (entries.isEmpty()) {
                continue;
            }
            ClassName name = JavaClass.name(set, packageName, "Entries");
            Map<String, CodeBlock> cases = new TreeMap<>();
            entries.forEach((id, entry) -> {
                cases.put(id.toString(), entry);
                groups.put(id.group(), CodeBlock.of("$T.find(id, form)", name));
            });
            types.add(TypeSpec.classBuilder(name)
                    .addModifiers(Modifier.FINAL)
                    .addMethods(lookups("find", "id.toString()", cases))
                    .addMethods(tableParts)
                    .build());
        }
        TypeSpec.Builder provider = TypeSpec.classBuilder(NAME)
                .addJavadoc("Offers the kernels of this package to the runtime.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(vector ? TieredProvider.class : KernelProvider.class)
                .addMethod(lookup(vector ? "findTiered" : "find")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .addStatement("return findGroup(id, form)")
                        .build())
                .addMethods(lookups("findGroup", "id.group()", groups));
        if (vector) {
            provider.addMethod(rehearse(sets))
                    .addMethod(MethodSpec.methodBuilder("lanes")
                            .addAnnotation(Override.class)
                            .addModifiers(Modifier.PUBLIC)
                            .returns(int.class)
                            .addStatement("return $T.SPECIES_PREFERRED.length()", JavaLoops.DOUBLE_VECTOR)
                            .build());
        }
        types.add(provider.build());
        return types;
    }

    /** Returns the method that calls a kernel of any of the sets' interfaces on spare arrays. */
    private static MethodSpec rehearse(List<KernelSet> sets) {
        MethodSpec.Builder method = MethodSpec.methodBuilder("rehearse")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .addParameter(Object.class, "code")
                .addParameter(double[][].class, "rows")
                .addParameter(int.class, "count");
        sets.stream()
                .flatMap(set -> set.routines().stream())
                .map(Routine::registration)
                .filter(Objects::nonNull)
                .map(Registration::contract)
                .distinct()
                .forEach(contract -> method.beginControlFlow("if (code instanceof $T)", contract)
                        .addStatement("(($T) code).apply($L)", contract, spareArguments(contract))
                        .endControlFlow());
        return method.build();
    }

    private static String spareArguments(Class<?> contract) {
        List<String> arguments = new ArrayList<>();
        int rows = 0;
        for (Parameter parameter : parameters(contract)) {
            String name = parameter.getName();
            if (parameter.getType().isArray()) {
                arguments.add("rows[" + rows++ + "]");
            } else if (name.equals("at") || name.endsWith("At")) {
                arguments.add("REHEARSAL_START");
            } else {
                arguments.add(name.equals("count") ? name : "0");
            }
        }
        if (rows > TieredProvider.REHEARSAL_ROWS) {
            throw new IllegalStateException(contract + " takes more arrays than a rehearsal has");
        }
        return String.join(", ", arguments);
    }

    private static List<Parameter> parameters(Class<?> contract) {
        return List.of(contract.getMethods()[0].getParameters());
    }

    private Map<KernelId, CodeBlock> entries(KernelSet set, List<MethodSpec> tableParts) {
        Map<KernelId, CodeBlock> entries = new HashMap<>();
        set.tables()
                .forEach((id, table) -> entries.put(
                        id, CodeBlock.of("new $T($L, 0, 0, $S)", Kernel.class, rows(table, tableParts), "")));
        ClassName scalarClass = JavaClass.name(set, packageName, "");
        ClassName vectorClass = JavaClass.name(set, packageName, "Vector");
        for (Routine routine : set.routines()) {
            Registration registration = routine.registration();
            if (registration != null) {
                CodeBlock scratch = CodeBlock.of("$T.SCRATCH_LENGTH", scalarClass);
                if (vector) {
                    // The vector form hands short rows to the scalar one.
                    scratch = CodeBlock.of("Math.max($L, $T.SCRATCH_LENGTH)", scratch, vectorClass);
                }
                String norm = new BigDecimal(registration.norm())
                        .round(new MathContext(17))
                        .toPlainString();
                entries.put(
                        registration.id(),
                        CodeBlock.of(
                                "new $T($L,\n$L,\n$L,\n$S)",
                                Kernel.class,
                                adapter(set, routine, registration),
                                scratch,
                                norm,
                                registration.stencil()));
            }
        }
        return entries;
    }

    /** Returns a lambda of the routine's interface. It names the vector class only in a branch, which does not load it. */
    private CodeBlock adapter(KernelSet set, Routine routine, Registration registration) {
        List<String> offered = parameters(registration.contract()).stream()
                .map(Parameter::getName)
                .toList();
        CodeBlock call = CodeBlock.of(
                "$L($L, count, $L)",
                routine.name(),
                arguments(routine, registration),
                offered.contains(Staging.SCRATCH) ? Staging.SCRATCH : "null");
        CodeBlock head = CodeBlock.of("($T) ($L) ->", registration.contract(), String.join(", ", offered));
        CodeBlock onScalars = CodeBlock.of("$T.$L", JavaClass.name(set, packageName, ""), call);
        if (!vector || !routine.vectorised()) {
            return CodeBlock.of("$L\n    $L", head, onScalars);
        }
        CodeBlock onVectors = CodeBlock.of("$T.$L", JavaClass.name(set, packageName, "Vector"), call);
        return CodeBlock.of(
                routine.returnsLargest()
                        ? "$L\n    form.vector(count, $L)\n    ? $L\n    : $L"
                        : "$L {\n    if (form.vector(count, $L)) $L;\n    else $L;\n}",
                head,
                operations(set, routine),
                onVectors,
                onScalars);
    }

    /** Returns the loads, operations and stores of one step. */
    private static int operations(KernelSet set, Routine routine) {
        if (routine.body() instanceof Routine.Delegation call) {
            return operations(
                    set,
                    set.routines().stream()
                            .filter(other -> other.name().equals(call.target()))
                            .findFirst()
                            .orElseThrow());
        }
        Loop loop = (Loop) routine.body();
        return loop.schedule().size() + loop.stores().size();
    }

    private static String arguments(Routine routine, Registration registration) {
        List<String> arguments = new ArrayList<>();
        for (Routine.Parameter parameter : routine.parameters()) {
            String name = parameter.name();
            arguments.add(registration.renamed().entrySet().stream()
                    .filter(rename -> name.startsWith(rename.getKey()))
                    .map(rename ->
                            rename.getValue() + name.substring(rename.getKey().length()))
                    .findFirst()
                    .orElse(name));
        }
        return String.join(", ", arguments);
    }

    /** Returns an expression for a table's rows. Those of a long table come from methods, which are added to {@code parts}. */
    private static CodeBlock rows(ExactMatrix table, List<MethodSpec> parts) {
        int step = Math.max(1, TABLE_ENTRIES / Math.max(1, table.columns()));
        if (table.rows() <= step) {
            return CodeBlock.of("new double[][] $L", literal(table, 0, table.rows()));
        }
        List<String> calls = new ArrayList<>();
        for (int from = 0; from < table.rows(); from += step) {
            String name = "rows" + parts.size();
            calls.add(name + "()");
            parts.add(MethodSpec.methodBuilder(name)
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                    .returns(double[][].class)
                    .addStatement("return new double[][] $L", literal(table, from, Math.min(table.rows(), from + step)))
                    .build());
        }
        return CodeBlock.of(
                "$T.of($L).flatMap($T::stream).toArray(double[][]::new)",
                Stream.class,
                String.join(", ", calls),
                Arrays.class);
    }

    private static String literal(ExactMatrix table, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(row -> IntStream.range(0, table.columns())
                        .mapToObj(column -> table.get(row, column))
                        .map(weight -> LoopPrinter.fraction(
                                weight.numerator().toBigInteger(),
                                weight.denominator().toBigInteger(),
                                JavaLoops.SCALARS))
                        .collect(Collectors.joining(", ", "{", "}")))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Returns a chain of static methods, the first called {@code name}, that switch over the cases. */
    private List<MethodSpec> lookups(String name, String key, Map<String, CodeBlock> cases) {
        List<Map.Entry<String, CodeBlock>> all = List.copyOf(cases.entrySet());
        List<MethodSpec> methods = new ArrayList<>();
        int from = 0;
        do {
            int to = Math.min(all.size(), from + CASES);
            MethodSpec.Builder method = lookup(from == 0 ? name : name + from).addModifiers(Modifier.STATIC);
            method.beginControlFlow("switch ($L)", key);
            all.subList(from, to)
                    .forEach(entry -> method.addCode("case $S:\n$>", entry.getKey())
                            .addStatement("return $L", entry.getValue())
                            .addCode("$<"));
            method.addStatement("default: return $L", to < all.size() ? name + to + "(id, form)" : "null");
            methods.add(method.endControlFlow().build());
            from = to;
        } while (from < all.size());
        return methods;
    }

    private MethodSpec.Builder lookup(String name) {
        return MethodSpec.methodBuilder(name)
                .returns(Kernel.class)
                .addParameter(KernelId.class, "id")
                .addParameter(vector ? TieredProvider.Choice.class : boolean.class, "form");
    }
}
