package org.ghostwright.generator.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.ghostwright.generator.internal.exact.ExactMatrix;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Routine;
import org.ghostwright.generator.internal.graph.Routine.Registration;
import org.ghostwright.generator.internal.graph.Staging;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;

/** Prints the {@link KernelProvider} through which the runtime finds generated kernels. */
final class JavaRegistry {
    static final String NAME = "KernelRegistry";

    /** Cases in one switch, which keeps every lookup method short enough to be compiled. */
    private static final int CASES = 48;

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
            Map<KernelId, CodeBlock> entries = entries(set);
            if (entries.isEmpty()) {
                continue;
            }
            ClassName name = JavaClass.name(set, packageName, "Entries");
            Map<String, CodeBlock> cases = new TreeMap<>();
            entries.forEach((id, entry) -> {
                cases.put(id.toString(), entry);
                groups.put(id.group(), CodeBlock.of("$T.find(id, vector)", name));
            });
            types.add(TypeSpec.classBuilder(name)
                    .addModifiers(Modifier.FINAL)
                    .addMethods(lookups("find", "id.toString()", cases))
                    .build());
        }
        TypeSpec.Builder provider = TypeSpec.classBuilder(NAME)
                .addJavadoc("Offers the kernels of this package to the runtime.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(KernelProvider.class)
                .addMethod(lookup("find")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PUBLIC)
                        .addStatement("return findGroup(id, vector)")
                        .build())
                .addMethods(lookups("findGroup", "id.group()", groups));
        if (vector) {
            provider.addMethod(MethodSpec.methodBuilder("lanes")
                    .addAnnotation(Override.class)
                    .addModifiers(Modifier.PUBLIC)
                    .returns(int.class)
                    .addStatement("return $T.SPECIES_PREFERRED.length()", JavaLoops.DOUBLE_VECTOR)
                    .build());
        }
        types.add(provider.build());
        return types;
    }

    private Map<KernelId, CodeBlock> entries(KernelSet set) {
        Map<KernelId, CodeBlock> entries = new HashMap<>();
        set.tables()
                .forEach((id, table) -> entries.put(
                        id, CodeBlock.of("new $T(new double[][] $L, 0, 0, $S)", Kernel.class, literal(table), "")));
        ClassName scalarClass = JavaClass.name(set, packageName, "");
        ClassName vectorClass = JavaClass.name(set, packageName, "Vector");
        for (Routine routine : set.routines()) {
            Registration registration = routine.registration();
            if (registration != null) {
                CodeBlock code = adapter(scalarClass, routine, registration);
                CodeBlock scratch = CodeBlock.of("$T.SCRATCH_LENGTH", scalarClass);
                if (vector) {
                    code = CodeBlock.of("vector\n? $L\n: $L", adapter(vectorClass, routine, registration), code);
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
                                code,
                                scratch,
                                norm,
                                registration.stencil()));
            }
        }
        return entries;
    }

    private static CodeBlock adapter(ClassName owner, Routine routine, Registration registration) {
        List<String> offered = Arrays.stream(
                        registration.contract().getMethods()[0].getParameters())
                .map(java.lang.reflect.Parameter::getName)
                .toList();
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
        return CodeBlock.of(
                "($T) ($L) ->\n    $T.$L($L, count, $L)",
                registration.contract(),
                String.join(", ", offered),
                owner,
                routine.name(),
                String.join(", ", arguments),
                offered.contains(Staging.SCRATCH) ? Staging.SCRATCH : "null");
    }

    private static String literal(ExactMatrix table) {
        return IntStream.range(0, table.rows())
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
    private static List<MethodSpec> lookups(String name, String key, Map<String, CodeBlock> cases) {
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
            method.addStatement("default: return $L", to < all.size() ? name + to + "(id, vector)" : "null");
            methods.add(method.endControlFlow().build());
            from = to;
        } while (from < all.size());
        return methods;
    }

    private static MethodSpec.Builder lookup(String name) {
        return MethodSpec.methodBuilder(name)
                .returns(Kernel.class)
                .addParameter(KernelId.class, "id")
                .addParameter(boolean.class, "vector");
    }
}
