package org.ghostwright.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ghostwright.BadInputException;
import org.ghostwright.generator.Generator;
import org.ghostwright.generator.Language;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = {
            "Write kernels as source code.",
            "Degrees, dimensions and orders may be lists, as in 2,4-6. Without a window or leaves, every one is written. Without an anchor, those from 0 to half the degree are, or for least squares the centred one."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GenerateCommand implements Runnable {
    @Mixin
    private RecipeOptions recipes;

    @Option(names = "--ratios", order = 20, paramLabel = "LIST", description = "Several ratios, as in 2,4,2x2x1.")
    private @Nullable String ratios;

    @Option(
            names = "--language",
            order = 21,
            paramLabel = "LANGUAGE",
            description = "java (the default), c or fortran.")
    private String language = "java";

    @Option(
            names = {"--name", "--package"},
            order = 22,
            paramLabel = "NAME",
            description = "The Java package, the C header and its prefix, or the Fortran module. Default: kernels.")
    private String name = "kernels";

    @Option(names = "--vector", order = 23, description = "Add Java's Vector API forms.")
    private boolean vector;

    @Option(names = "--register", order = 24, description = "Offer the Java kernels to the Ghostwright runtime.")
    private boolean register;

    @Option(
            names = "--precision",
            order = 24,
            paramLabel = "TYPE",
            description = "double (the default), or for C and Fortran float.")
    private String precision = "double";

    @Option(
            names = "--adapter",
            order = 24,
            paramLabel = "CODE",
            description = "amrex: with C, also write a header of AMReX's Interpolater classes.")
    private @Nullable String adapter;

    @Option(
            names = "--out",
            order = 25,
            required = true,
            paramLabel = "DIR",
            description = "Where the files go. Those of an earlier run with the same name are replaced.")
    private Path out;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Generator generator = Generator.of(Language.named(language), name, recipes.each(ratios))
                .withVectorForms(vector)
                .withRegistry(register)
                .withPrecision(precision);
        if (adapter != null) {
            generator = generator.withAdapter(adapter);
        }
        try {
            boolean written = generator.writeTo(out);
            console.say(written ? "Generated kernels in %s" : "The kernels in %s are up to date", out);
            console.result(Console.object("out", out.toString(), "written", written));
        } catch (IOException e) {
            throw new BadInputException("cannot write kernels to " + out + ": " + e, e);
        }
    }
}
