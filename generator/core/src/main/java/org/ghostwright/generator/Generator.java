package org.ghostwright.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.emit.CHeader;
import org.ghostwright.generator.internal.emit.FortranModule;
import org.ghostwright.generator.internal.emit.JavaSources;
import org.ghostwright.generator.internal.graph.KernelSet;

/** Prints recipes as source code. Instances are immutable, and equal requests give equal bytes. */
public final class Generator {
    /** The most weights, summed over all kernels, in one request. The stock kernels have under a million. */
    private static final long MAX_WEIGHTS = 5_000_000;

    private final Language language;
    private final String name;
    private final List<Recipe> recipes;
    private final boolean vector;
    private final boolean register;

    private Generator(Language language, String name, List<Recipe> recipes, boolean vector, boolean register) {
        if (language != Language.JAVA && (vector || register)) {
            throw new InvalidRequestException((vector ? "vector" : "register") + " applies only to Java");
        }
        this.language = language;
        this.name = name;
        this.recipes = List.copyOf(recipes);
        this.vector = vector;
        this.register = register;
    }

    /**
     * Returns a generator of plain code that needs no dependency and no compiler flag.
     *
     * @param name the Java package, the prefix and file name of a C header, or the name of a Fortran module
     * @param recipes the weights; one without a window stands for every window, and one without an anchor for those
     *     from 0 to half the degree, or for the centred one if it is a least-squares fit
     * @throws InvalidRequestException if the name is not one, or the request is empty or too large
     */
    public static Generator of(Language language, String name, List<Recipe> recipes) {
        language.checkName(name);
        if (recipes.isEmpty()) {
            throw new InvalidRequestException("no kernels were asked for");
        }
        long size = recipes.stream()
                .mapToLong(recipe -> recipe.derivation().size(recipe.options()))
                .sum();
        if (size > MAX_WEIGHTS) {
            throw new InvalidRequestException(String.format(
                    Locale.ROOT,
                    "the request is too large: its kernels hold %,d weights, and the limit is %,d",
                    size,
                    MAX_WEIGHTS));
        }
        return new Generator(language, name, recipes, false, false);
    }

    /** Returns a generator that does or does not add the Vector API forms. */
    public Generator withVectorForms(boolean wanted) {
        return new Generator(language, name, recipes, wanted, register);
    }

    /** Returns a generator that does or does not register its kernels with the runtime. */
    public Generator withRegistry(boolean wanted) {
        return new Generator(language, name, recipes, vector, wanted);
    }

    /** Returns the text of each file by its relative path. */
    public SortedMap<String, String> sources() {
        SortedMap<String, KernelSet> sets = new TreeMap<>();
        recipes.parallelStream()
                .flatMap(recipe -> Stream.concat(
                        recipe.derivation().kernels(recipe.options()).stream(),
                        register ? recipe.derivation().runtimeSupport(recipe.options()).stream() : Stream.empty()))
                .toList()
                .forEach(set -> sets.merge(set.name(), set, KernelSet::union));
        List<KernelSet> all = List.copyOf(sets.values());
        return switch (language) {
            case JAVA -> JavaSources.print(all, name, vector, register);
            case C -> new TreeMap<>(Map.of(name + ".h", CHeader.print(all, name)));
            case FORTRAN -> new TreeMap<>(Map.of(name + ".f90", FortranModule.print(all, name)));
        };
    }

    /**
     * Brings a directory up to date. Files of an earlier request with the same name are replaced or removed; no other
     * file is touched.
     *
     * @return whether anything had to be generated
     * @throws InvalidRequestException if a file that was not generated is in the way
     */
    public boolean writeTo(Path directory) throws IOException {
        String request = List.of(language, name, vector, register, recipes).toString();
        return new OutputDirectory(directory, Names.of(language) + "-" + name).update(request, this::sources);
    }

    @Override
    public String toString() {
        return "generator of " + name + " in " + language + " from " + recipes;
    }
}
