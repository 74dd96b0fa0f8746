package org.ghostwright.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The inner packages of the io module form layers, each third-party library has one user, and none names the public package. */
class IoLayersTest {
    private static final String PUBLIC = "org.ghostwright.io";
    private static final String FILE = PUBLIC + ".internal.file";
    private static final String FORMULA = PUBLIC + ".internal.formula";
    private static final String FORMAT = PUBLIC + ".internal.format";
    private static final String TABLE = PUBLIC + ".internal.table";
    private static final String PICTURE = PUBLIC + ".internal.picture";
    private static final String PROBLEM = PUBLIC + ".internal.problem";

    /** What each package may use besides the JDK and the core. A line names only packages that stand above it. */
    private static final Map<String, List<String>> MAY_USE = Map.of(
            FILE, List.of(),
            FORMULA, List.of(),
            FORMAT, List.of(FILE, FORMULA, "io.jhdf.."),
            TABLE, List.of(FILE, "org.apache.commons.csv"),
            PICTURE, List.of(FILE, TABLE, "org.jfree..", "org.apache.batik..", "org.w3c.dom", "javax.xml.."),
            PROBLEM, List.of(FILE, FORMULA, FORMAT, "org.tomlj"),
            PUBLIC, List.of(FILE, FORMAT, TABLE, PICTURE, PROBLEM));

    private static final JavaClasses IO = new ClassFileImporter().importPackages(PUBLIC);

    static Stream<String> packages() {
        return MAY_USE.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("packages")
    void usesOnlyTheLayersBeneathIt(String name) {
        Stream<String> always =
                Stream.of(name, "java..", "org.jspecify..", "org.ghostwright", "org.ghostwright.internal..");
        classes()
                .that()
                .resideInAPackage(name)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        Stream.concat(always, MAY_USE.get(name).stream()).toArray(String[]::new))
                .check(IO);
    }

    @Test
    void everyPackageHasItsPlace() {
        assertThat(IO.stream().map(JavaClass::getPackageName)).hasSameElementsAs(MAY_USE.keySet());
    }
}
