package org.ghostwright.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.ghostwright.generator.Generator;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.Language;
import org.ghostwright.generator.Recipe;

/** Derives stencil weights in exact rationals and writes them as unrolled kernels. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class GenerateMojo extends AbstractMojo {
    /** The package of the generated classes. */
    @Parameter(required = true)
    private String packageName;

    /** Coarse-to-fine interpolations, each with degrees, dimensions and ratios, and optionally values, stencil and anchor. */
    @Parameter
    private List<KernelOptions> interpolations = List.of();

    /** Kernels of any family, each with a family and that family's options. */
    @Parameter
    private List<KernelOptions> kernels = List.of();

    /** Whether to add the Vector API forms. They compile and run only with --add-modules jdk.incubator.vector. */
    @Parameter(defaultValue = "false")
    private boolean vector;

    /** Whether to offer the kernels to the Ghostwright runtime. This needs ghostwright-kernel-api as a dependency. */
    @Parameter(defaultValue = "false")
    private boolean register;

    /** Where the files go. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/ghostwright")
    private File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        try {
            List<Recipe> recipes = Stream.concat(interpolations.stream(), kernels.stream())
                    .flatMap(options -> options.recipes().stream())
                    .toList();
            boolean written = Generator.of(Language.JAVA, packageName, recipes)
                    .withVectorForms(vector)
                    .withRegistry(register)
                    .writeTo(outputDirectory.toPath());
            getLog().info((written ? "Generated kernels in " : "Kernels are up to date in ") + outputDirectory);
        } catch (InvalidRequestException e) {
            throw new MojoFailureException(e.getMessage(), e);
        } catch (IOException e) {
            throw new MojoExecutionException("cannot write kernels to " + outputDirectory, e);
        }
        project.addCompileSourceRoot(outputDirectory.getPath());
        if (register) {
            Resource services = new Resource();
            services.setDirectory(outputDirectory.getPath());
            services.addInclude("META-INF/services/*");
            project.addResource(services);
        }
    }
}
