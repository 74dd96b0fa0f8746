package org.ghostwright.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;

class StockJarTest {
    private static Path location() throws Exception {
        return Path.of(Class.forName("org.ghostwright.stock.KernelRegistry")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    @Test
    void everyMethodIsShortEnoughForHotSpotToCompile() throws Exception {
        Map<String, CodeSizeEvaluator> sizes = new HashMap<>();
        try (FileSystem jar = Files.isDirectory(location()) ? null : FileSystems.newFileSystem(location());
                Stream<Path> files = Files.walk(jar == null ? location() : jar.getPath("/"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                new ClassReader(Files.readAllBytes(file))
                        .accept(
                                new ClassVisitor(Opcodes.ASM9) {
                                    @Override
                                    public MethodVisitor visitMethod(
                                            int access,
                                            String name,
                                            String descriptor,
                                            String signature,
                                            String[] exceptions) {
                                        return sizes.computeIfAbsent(
                                                file + " " + name + descriptor, key -> new CodeSizeEvaluator(null));
                                    }
                                },
                                0);
            }
        }
        assertThat(sizes).hasSizeGreaterThan(3000);
        assertThat(sizes.keySet().stream().filter(method -> sizes.get(method).getMaxSize() > 8000))
                .isEmpty();
    }

    @Test
    void theJarIsUnderEightMegabytes() throws Exception {
        assumeTrue(Files.isRegularFile(location()), "the kernels are not packaged before the verify phase");
        assertThat(Files.size(location())).isLessThan(8_000_000);
    }
}
