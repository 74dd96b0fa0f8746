package org.ghostwright.generator;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.emit.JavaSources;

/** A directory of generated files, with a manifest of what was written and for which request. */
final class OutputDirectory {
    private final Path root;
    private final Path manifest;

    OutputDirectory(Path root, String owner) {
        this.root = root.toAbsolutePath().normalize();
        this.manifest = this.root.resolve(".ghostwright-" + owner);
    }

    /** Generates and writes the files unless they are current, and returns whether it did. */
    boolean update(String request, Supplier<SortedMap<String, String>> generate) throws IOException {
        String fingerprint = fingerprint(request);
        List<String> recorded = Files.exists(manifest) ? Files.readAllLines(manifest) : List.of();
        List<Path> earlier = recorded.stream()
                .skip(1)
                .map(name -> root.resolve(name).normalize())
                .filter(file -> file.startsWith(root))
                .toList();
        if (recorded.indexOf(fingerprint) == 0 && earlier.stream().allMatch(Files::exists)) {
            return false;
        }
        SortedMap<String, String> files = generate.get();
        for (String name : files.keySet()) {
            if (Files.exists(root.resolve(name)) && !isGenerated(root.resolve(name))) {
                throw new InvalidRequestException(
                        root.resolve(name) + " exists and was not generated; move it or choose another directory");
            }
        }
        Files.createDirectories(root);
        // Without a fingerprint the manifest claims every file, so an interrupted run is repeated and cleaned up.
        writeManifest(
                "incomplete",
                Stream.concat(recorded.stream().skip(1), files.keySet().stream())
                        .toList());
        Set<Path> current = new HashSet<>();
        for (Map.Entry<String, String> entry : files.entrySet()) {
            Path file = root.resolve(entry.getKey());
            current.add(file);
            if (!Files.exists(file) || !Files.readString(file).equals(entry.getValue())) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, entry.getValue());
            }
        }
        for (Path file : earlier) {
            if (!current.contains(file) && Files.exists(file) && isGenerated(file)) {
                Files.delete(file);
            }
        }
        writeManifest(fingerprint, files.keySet());
        return true;
    }

    private void writeManifest(String fingerprint, Collection<String> names) throws IOException {
        Files.writeString(manifest, fingerprint + "\n" + String.join("\n", names) + "\n");
    }

    private static boolean isGenerated(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String firstLine = reader.readLine();
            return firstLine != null && firstLine.contains(JavaSources.NOTICE);
        }
    }

    /** Digests the request with the generator's own code, which tells apart even two builds of one version. */
    private static String fingerprint(String request) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(request.getBytes(StandardCharsets.UTF_8));
            Path code = Path.of(Generator.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            try (Stream<Path> files = Files.walk(code)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    digest.update(Files.readAllBytes(file));
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException | java.net.URISyntaxException e) {
            throw new IOException("cannot fingerprint the generator", e);
        }
    }
}
