package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostwright.Ranks;
import org.junit.jupiter.api.Test;

/**
 * Holds the public classes and the flags to the list in public-interface.txt. A line may be added to it, deliberately. None
 * may ever be removed or changed.
 */
class PublicInterfaceTest {
    private static final String PUBLIC_PACKAGES = ".*/org/ghostwright(/(io|mpi|generator|kernel))?/[^/]*";

    private static boolean isPublic(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> code = Stream.<Executable>concat(
                        Arrays.stream(type.getConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()))
                .filter(member -> !type.isEnum() || !Modifier.isStatic(member.getModifiers()))
                .map(Executable::toGenericString);
        Stream<String> fields = Arrays.stream(type.getFields()).map(java.lang.reflect.Field::toGenericString);
        return Stream.concat(
                Stream.of(type.getName()),
                Stream.concat(code, fields)
                        .map(member -> type.getName() + ": " + shortened(member.replace(type.getName() + ".", ""))));
    }

    /** Internal types keep their packages, so that they show. */
    private static String shortened(String signature) {
        return signature.contains(".internal.")
                ? signature
                : signature.replaceAll("\\b(public|final) |\\b([a-z]+\\.)+(?=[A-Z])", "");
    }

    private static Stream<Class<?>> publicTypes() {
        return new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .withImportOption(location -> location.matches(Pattern.compile(PUBLIC_PACKAGES)))
                        .importPackages("org.ghostwright")
                        .stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicInterfaceTest::isPublic);
    }

    private static List<String> present() {
        Stream<String> classes = publicTypes().flatMap(PublicInterfaceTest::members);
        Stream<String> flags = Main.commandLine(Ranks.alone()).getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getCommandSpec().options().stream()
                        .filter(option -> !option.inherited() && !option.usageHelp() && !option.versionHelp())
                        .map(option -> "ghostwright " + command.getKey() + " " + option.longestName()));
        return Stream.concat(classes, flags).sorted().toList();
    }

    @Test
    void isWhatTheListSays() throws IOException {
        List<String> present = present();
        Files.write(Path.of("target/public-interface.txt"), present);
        assertThat(present).noneMatch(line -> line.contains(".internal."));
        assertThat(present).hasSameElementsAs(Files.readAllLines(Path.of("src/test/resources/public-interface.txt")));
    }

    @Test
    void everyTypeWithStateDescribesItself() throws NoSuchMethodException {
        List<String> silent = new ArrayList<>();
        for (Class<?> type : publicTypes().toList()) {
            boolean hasState =
                    Arrays.stream(type.getDeclaredFields()).anyMatch(field -> !Modifier.isStatic(field.getModifiers()));
            if (hasState && type.getMethod("toString").getDeclaringClass() == Object.class) {
                silent.add(type.getName());
            }
        }
        assertThat(String.join(" ", silent)).isEmpty();
    }
}
