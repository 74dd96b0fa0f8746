package org.ghostwright.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostwright.generator.internal.emit.AmrexAdapter;
import org.ghostwright.generator.internal.emit.CHeader;
import org.ghostwright.generator.internal.emit.FortranModule;
import org.ghostwright.generator.internal.emit.JavaSources;
import org.ghostwright.generator.internal.emit.Precision;
import org.ghostwright.generator.internal.emit.Unit;
import org.ghostwright.generator.internal.graph.KernelSet;
import org.ghostwright.generator.internal.graph.Prolongator;

/** Prints recipes as source code. Instances are immutable, and equal requests give equal bytes. */
public final class Generator {
    /** The most weights, summed over all kernels, in one request. The stock kernels have under a million. */
    private static final long MAX_WEIGHTS = 5_000_000;

    private final Language language;
    private final String name;
    private final List<Recipe> recipes;
    private final boolean vector;
    private final boolean register;
    private final Precision precision;
    private final boolean amrex;

    /** The codes that an adapter can be written for. */
    private enum Adapter {
        AMREX
    }

    private Generator(
            Language language,
            String name,
            List<Recipe> recipes,
            boolean vector,
            boolean register,
            Precision precision,
            boolean amrex) {
        if (language != Language.JAVA && (vector || register)) {
            throw new InvalidRequestException((vector ? "vector" : "register") + " applies only to Java");
        }
        if (language == Language.JAVA && precision != Precision.DOUBLE) {
            throw new InvalidRequestException("the precision float applies only to C and Fortran");
        }
        if (amrex && language != Language.C) {
            throw new InvalidRequestException("the adapter amrex applies only to the language c");
        }
        this.language = language;
        this.name = name;
        this.recipes = List.copyOf(recipes);
        this.vector = vector;
        this.register = register;
        this.precision = precision;
        this.amrex = amrex;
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
        return new Generator(language, name, recipes, false, false, Precision.DOUBLE, false);
    }

    /** Returns a generator that does or does not add the Vector API forms. */
    public Generator withVectorForms(boolean wanted) {
        return new Generator(language, name, recipes, wanted, register, precision, amrex);
    }

    /** Returns a generator that does or does not register its kernels with the runtime. */
    public Generator withRegistry(boolean wanted) {
        return new Generator(language, name, recipes, vector, wanted, precision, amrex);
    }

    /** Returns a generator whose C or Fortran computes in {@code "double"} or in {@code "float"}. */
    public Generator withPrecision(String wanted) {
        return new Generator(
                language, name, recipes, vector, register, Names.constant(Precision.class, "precision", wanted), amrex);
    }

    /** Returns a generator that also writes a header for another code. There is one for {@code "amrex"}. */
    public Generator withAdapter(String code) {
        return new Generator(
                language,
                name,
                recipes,
                vector,
                register,
                precision,
                Names.constant(Adapter.class, "adapter", code) == Adapter.AMREX);
    }

    /** Returns the text of each file by its relative path. */
    public SortedMap<String, String> sources() {
        List<KernelSet> sets = recipes.parallelStream()
                .flatMap(recipe -> Stream.concat(
                        recipe.derivation().kernels(recipe.options()).stream(),
                        register ? recipe.derivation().runtimeSupport(recipe.options()).stream() : Stream.empty()))
                .toList();
        if (language == Language.JAVA) {
            return JavaSources.print(merged(sets.stream()), name, vector, register);
        }
        List<List<Prolongator>> adapted = amrex ? forAmrex() : List.of();
        SortedMap<String, Prolongator> prolongators = new TreeMap<>();
        Stream.concat(
                        recipes.parallelStream().flatMap(recipe -> prolongator(recipe).stream()),
                        adapted.stream().flatMap(List::stream))
                .toList()
                .forEach(each -> prolongators.putIfAbsent(each.name(), each));
        String flags = " --language " + Names.of(language) + " --name " + name
                + (precision == Precision.DOUBLE ? "" : " --precision float") + (amrex ? " --adapter amrex" : "");
        Unit unit = new Unit(
                name,
                precision,
                CommandLines.of(recipes, flags),
                merged(Stream.concat(
                        sets.stream(), prolongators.values().stream().flatMap(each -> each.needs().stream()))),
                List.copyOf(prolongators.values()));
        SortedMap<String, String> files = new TreeMap<>(
                language == Language.C
                        ? Map.of(name + ".h", CHeader.print(unit))
                        : Map.of(name + ".f90", FortranModule.print(unit)));
        if (amrex) {
            files.put(name + "_amrex.h", AmrexAdapter.print(unit, adapted));
        }
        return files;
    }

    private static List<KernelSet> merged(Stream<KernelSet> sets) {
        return List.copyOf(sets.collect(Collectors.toMap(KernelSet::name, set -> set, KernelSet::union, TreeMap::new))
                .values());
    }

    private static Optional<Prolongator> prolongator(Recipe recipe) {
        return recipe.derivation().prolongator(recipe.options());
    }

    /** Returns, for each interpolation, that of its cells and then those of its faces. */
    private List<List<Prolongator>> forAmrex() {
        Map<String, List<Prolongator>> schemes = new TreeMap<>();
        for (Recipe recipe : recipes.stream()
                .filter(each -> each.family() == Family.INTERPOLATION)
                .toList()) {
            int dimension = prolongator(recipe)
                    .filter(Prolongator::symmetric)
                    .map(own -> own.ratio().size())
                    .orElseThrow(() -> new InvalidRequestException(
                            "the adapter amrex takes the symmetric stencil in 1 to 3 dimensions, and no anchor"));
            List<Prolongator> centrings = Stream.of("cell", "face-x", "face-y", "face-z")
                    .limit(dimension + 1)
                    .map(centring ->
                            prolongator(recipe.with("centring", centring)).orElseThrow())
                    .toList();
            schemes.putIfAbsent(centrings.get(0).name(), centrings);
        }
        if (schemes.isEmpty()) {
            throw new InvalidRequestException("the adapter amrex needs kernels of the family interpolation");
        }
        return List.copyOf(schemes.values());
    }

    /**
     * Brings a directory up to date. Files of an earlier request with the same name are replaced or removed; no other
     * file is touched.
     *
     * @return whether anything had to be generated
     * @throws InvalidRequestException if a file that was not generated is in the way
     */
    public boolean writeTo(Path directory) throws IOException {
        String request = List.of(language, name, vector, register, precision, amrex, recipes)
                .toString();
        return new OutputDirectory(directory, Names.of(language) + "-" + name).update(request, this::sources);
    }

    @Override
    public String toString() {
        return "generator of " + name + " in " + language + " from " + recipes;
    }
}
