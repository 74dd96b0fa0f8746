package org.ghostwright.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Centring;
import org.ghostwright.Coefficient;
import org.ghostwright.Domain;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Level;
import org.ghostwright.Patch;
import org.ghostwright.Place;
import org.ghostwright.Ranks;
import org.ghostwright.SpatialFunction;
import org.ghostwright.Summary;
import org.ghostwright.Values;
import org.ghostwright.VectorField;
import org.ghostwright.Wall;
import org.ghostwright.internal.operator.FiniteVolumes;
import org.ghostwright.internal.operator.LevelOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows point one way: cli, io, core, generated kernels, kernel API. So do those between inner packages. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/stock/")
                    || location.contains("KernelRegistry")
                    || location.contains("Elliptic"))
            .importPackages("org.ghostwright");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" ", -1))
                .map(name -> name.replace("~", "org.ghostwright"))
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "~.kernel.., ''",
        "~.stock, ~.kernel.. jdk.incubator.vector",
        "~ ~.internal.., ~.kernel..",
        "~.mpi, ~ ~.internal.exec com.sun.jna",
        "~.io.., ~ ~.internal.mesh ~.internal.exec org.jfree.. org.apache.batik.. org.w3c.dom javax.xml.. org.apache.commons.csv org.tomlj io.jhdf..",
        "~.generator.., ~.kernel.. org.apfloat com.palantir.javapoet javax.lang.model.."
    })
    void dependsOnlyOn(String module, String allowed) {
        classes()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages((module + " java.. org.jspecify.. " + allowed).strip()))
                .check(ALL);
    }

    /** Each may use only those before it, so there is no cycle. */
    @Test
    void theInnerPackagesOfTheCoreAreLayers() {
        String prefix = "org.ghostwright.internal.";
        List<String> layers = Stream.of(
                        "exec",
                        "mesh",
                        "data",
                        "boundary",
                        "transfer",
                        "operator",
                        "operator.secondorder",
                        "algebraic",
                        "freespace",
                        "multigrid",
                        "time",
                        "immersed",
                        "sample")
                .map(name -> prefix + name)
                .toList();
        assertThat(ALL.stream()
                        .filter(type -> type.getName().startsWith(prefix))
                        .map(JavaClass::getPackageName)
                        .distinct())
                .as("every inner package has its place")
                .containsExactlyInAnyOrderElementsOf(layers);
        for (int layer = 1; layer < layers.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(layers.subList(0, layer).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(layers.get(layer))
                    .check(ALL);
        }
    }

    @Test
    void multigridNamesNoDiscretisation() {
        noClasses()
                .that()
                .resideInAPackage("org.ghostwright.internal.multigrid")
                .should()
                .dependOnClassesThat(resideInAPackage("..operator.secondorder")
                        .or(JavaClass.Predicates.implement(LevelOperator.class))
                        .or(belongToAnyOf(FiniteVolumes.class)))
                .check(ALL);
    }

    /** Whatever is not plain vocabulary counts as a facade, so a new public class is held to the rule too. */
    @Test
    void noInnerClassNamesAFacade() {
        DescribedPredicate<JavaClass> vocabulary = belongToAnyOf(
                BadInputException.class,
                Box.class,
                Centring.class,
                Coefficient.class,
                Domain.class,
                Field.class,
                Hierarchy.class,
                Level.class,
                Patch.class,
                Place.class,
                Ranks.class,
                SpatialFunction.class,
                Summary.class,
                Values.class,
                VectorField.class,
                Wall.class);
        noClasses()
                .that()
                .resideInAPackage("org.ghostwright.internal..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.ghostwright")
                        .and(DescribedPredicate.not(vocabulary).onResultOf(JavaClass::getBaseComponentType)))
                .check(ALL);
    }
}
