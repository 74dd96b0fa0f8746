package org.ghostwright.maven;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.ghostwright.generator.Generator;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.generator.Language;
import org.ghostwright.generator.Recipe;
import org.jspecify.annotations.Nullable;

/** Derives stencil weights in exact rationals and writes them as unrolled kernels. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class GenerateMojo extends AbstractMojo {
    /** The package of the generated classes; for C or Fortran, the name of the header or module. */
    @Parameter(required = true)
    private String packageName;

    /** Coarse-to-fine interpolations, each with degrees, dimensions and ratios, and optionally values, stencil and anchor. */
    @Parameter
    private @Nullable PlexusConfiguration interpolations;

    /** Kernels of any family, each with a family and that family's options. */
    @Parameter
    private @Nullable PlexusConfiguration kernels;

    /** One of java, c and fortran. */
    @Parameter(defaultValue = "java")
    private String language;

    /** Whether to add the Vector API forms. They compile and run only with --add-modules jdk.incubator.vector. */
    @Parameter(defaultValue = "false")
    private boolean vector;

    /** Whether to offer the kernels to the Ghostwright runtime. This needs ghostwright-kernel-api as a dependency. */
    @Parameter(defaultValue = "false")
    private boolean register;

    /** For C and Fortran, double or float. */
    @Parameter(defaultValue = "double")
    private String precision;

    /** With C, amrex adds a header of AMReX's Interpolater classes. */
    @Parameter
    private @Nullable String adapter;

    /** Where the files go. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/ghostwright")
    private File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        try {
            Configuration.checkNames(execution);
            List<Recipe> recipes = Stream.concat(
                            Configuration.recipes(interpolations, "interpolation"),
                            Configuration.recipes(kernels, "kernel"))
                    .toList();
            Generator generator = Generator.of(Language.named(language), packageName, recipes)
                    .withVectorForms(vector)
                    .withRegistry(register)
                    .withPrecision(precision);
            boolean written =
                    (adapter == null ? generator : generator.withAdapter(adapter)).writeTo(outputDirectory.toPath());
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
