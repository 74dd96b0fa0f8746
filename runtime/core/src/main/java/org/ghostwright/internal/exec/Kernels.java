package org.ghostwright.internal.exec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ghostwright.BadInputException;
import org.ghostwright.kernel.Kernel;
import org.ghostwright.kernel.KernelId;
import org.ghostwright.kernel.KernelProvider;
import org.ghostwright.kernel.internal.Catalogue;
import org.ghostwright.kernel.internal.TieredProvider;
import org.jspecify.annotations.Nullable;

/** Finds kernels among the providers. Where vectors can run, each kernel changes to them when its {@link Tier} says so. */
public final class Kernels {
    /** Compiled code serves the whole JVM, so all engines share the tier of a provider's kernel. */
    private static final ClassValue<Map<String, Tier>> TIERS = new ClassValue<>() {
        @Override
        protected Map<String, Tier> computeValue(Class<?> provider) {
            return new ConcurrentHashMap<>();
        }
    };

    private static final Set<String> ALONG_ONE_AXIS = Set.of("mean", "extrapolation", "roughness");

    private final List<KernelProvider> providers = new ArrayList<>();
    private final Map<KernelId, Kernel> found = new ConcurrentHashMap<>();
    private final Set<Tier> tiers = ConcurrentHashMap.newKeySet();
    private final Optional<String> whyScalar;

    public Kernels(List<KernelProvider> preferred, List<KernelProvider> fallbacks, boolean scalar) {
        providers.addAll(preferred);
        ServiceLoader.load(KernelProvider.class, Kernels.class.getClassLoader()).forEach(providers::add);
        providers.addAll(fallbacks);
        whyScalar = scalar ? Optional.of("they were asked for") : VectorSupport.obstacle(providers);
    }

    public Optional<String> whyScalar() {
        return whyScalar;
    }

    /** Returns whether any kernel that was found here runs in its vector form by now. */
    public boolean usesVectors() {
        return tiers.stream().anyMatch(Tier::isVector);
    }

    /**
     * Returns a kernel.
     *
     * @throws BadInputException if no provider has it; the message shows how to generate it
     */
    public Kernel get(KernelId id) {
        return found.computeIfAbsent(id, this::search);
    }

    public <K> K get(KernelId id, Class<K> type) {
        return get(id).as(type);
    }

    /** Says that a kernel is about to run so many steps. */
    public void expect(KernelId id, long steps) {
        for (KernelProvider provider : providers) {
            if (provider instanceof TieredProvider tiered) {
                tierOf(tiered, id).expect(steps);
            }
        }
    }

    private Kernel search(KernelId id) {
        for (KernelProvider provider : providers) {
            Kernel kernel =
                    provider instanceof TieredProvider tiered ? findTiered(tiered, id) : findFixed(provider, id);
            if (kernel != null) {
                return kernel;
            }
        }
        throw missing(id, id);
    }

    private static final class Missing extends Exception {
        private static final long serialVersionUID = 1;

        private final transient KernelId id;

        Missing(KernelId id) {
            super(id.toString());
            this.id = id;
        }
    }

    private static BadInputException missing(KernelId id, KernelId offered) {
        return new BadInputException(
                "no kernel \"" + id
                        + "\" is on the class path. The stock kernels are in the jar ghostwright-kernels. To generate others,"
                        + " add this plugin to your pom.xml:\n" + pluginBlock(offered),
                new Missing(id));
    }

    /**
     * Makes a plan that asks for kernels along one axis, which do not know the mesh's dimension. If one is missing, the error
     * offers the kernels of the whole job, which bring it along.
     */
    public static <T> T planning(Supplier<KernelId> job, Supplier<T> plan) {
        try {
            return plan.get();
        } catch (BadInputException e) {
            throw e.getCause() instanceof Missing cause && ALONG_ONE_AXIS.contains(cause.id.family())
                    ? missing(cause.id, job.get())
                    : e;
        }
    }

    private @Nullable Kernel findTiered(TieredProvider provider, KernelId id) {
        Tier tier = tierOf(provider, id);
        return noted(provider.findTiered(id, tier), tier);
    }

    private @Nullable Kernel findFixed(KernelProvider provider, KernelId id) {
        boolean vector = whyScalar.isEmpty();
        return noted(provider.find(id, vector), vector && provider.lanes() > 1 ? Tier.VECTOR : Tier.SCALAR);
    }

    private @Nullable Kernel noted(@Nullable Kernel kernel, Tier tier) {
        if (kernel != null) {
            tiers.add(tier);
        }
        return kernel;
    }

    private Tier tierOf(TieredProvider provider, KernelId id) {
        if (whyScalar.isPresent()) {
            return Tier.SCALAR;
        }
        if (VectorSupport.isForced()) {
            return Tier.VECTOR;
        }
        return TIERS.get(provider.getClass())
                .computeIfAbsent(id.toString(), name -> new Tier(new Rehearsal(provider, id)));
    }

    private static String pluginBlock(KernelId id) {
        int ratio = Math.max(2, Collections.max(id.ratio()));
        String request =
                switch (Catalogue.jobOf(id)) {
                    case "average", "point" -> interpolations(id);
                    case "newton-point" ->
                        interpolations(KernelId.interpolation(false, id.degree(), List.of(ratio), List.of()));
                    case "staggered-average", "staggered-point" ->
                        "<kernels><kernel><family>staggered</family><values>"
                                + id.family().substring("staggered-".length()) + "</values><degrees>" + id.degree()
                                + "</degrees><dimensions>" + id.ratio().size() + "</dimensions><ratios>" + ratios(id)
                                + "</ratios></kernel></kernels>";
                    case "mean", "extrapolation", "newton-average", "level-patterns", "roughness" ->
                        interpolations(KernelId.interpolation(true, id.degree(), List.of(ratio), List.of()));
                    default ->
                        "<kernels><kernel><family>multigrid</family><dimensions>1-3</dimensions><ratios>" + ratio
                                + "</ratios></kernel></kernels>";
                };
        String version = Objects.requireNonNullElse(
                Kernels.class.getPackage().getImplementationVersion(), "${ghostwright.version}");
        return """
                <plugin>
                  <groupId>org.ghostwright</groupId><artifactId>ghostwright-maven-plugin</artifactId><version>%s</version>
                  <executions><execution><goals><goal>generate</goal></goals></execution></executions>
                  <configuration>
                    <packageName>com.example.kernels</packageName>
                    <register>true</register>
                    %s
                  </configuration>
                </plugin>
                """.formatted(version, request);
    }

    /**
     * Zhang's poised stencils of all degrees up to the one asked for are wanted too, for the cells that no other stencil
     * fits. The symmetric ones come with them.
     */
    private static String interpolations(KernelId id) {
        String ratios = ratios(id);
        String centring = Catalogue.centringOf(id);
        String stencil = Catalogue.stencilOf(id);
        String start = "<interpolation><values>" + Catalogue.jobOf(id) + "</values>"
                + (centring.equals("cell") ? "" : "<centring>" + centring + "</centring>");
        String end =
                "<dimensions>" + id.ratio().size() + "</dimensions><ratios>" + ratios + "</ratios></interpolation>";
        String other = stencil.equals("poised") || stencil.equals("symmetric")
                ? ""
                : "\n    " + start + "<stencil>" + stencil + "</stencil><degrees>" + id.degree() + "</degrees>" + end;
        return "<interpolations>" + start + "<degrees>0-" + id.degree() + "</degrees>" + end + other
                + "</interpolations>";
    }

    private static String ratios(KernelId id) {
        return id.ratio().stream().map(String::valueOf).collect(Collectors.joining("x"));
    }
}
