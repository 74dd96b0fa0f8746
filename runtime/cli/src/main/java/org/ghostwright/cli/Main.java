package org.ghostwright.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ghostwright.BadInputException;
import org.ghostwright.NotConvergedException;
import org.ghostwright.generator.InvalidRequestException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, and the one place where failures become messages and exit statuses. */
@Command(
        name = "ghostwright",
        description = "Adaptive mesh refinement on exact, generated kernels.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            WeightsCommand.class,
            GenerateCommand.class,
            InfoCommand.class,
            RefineCommand.class,
            SolveCommand.class,
            EvolveCommand.class,
            SampleCommand.class,
            TraceCommand.class,
            ContourCommand.class,
            PlotCommand.class,
            ReproduceCommand.class,
            BenchCommand.class,
            AutoComplete.GenerateCompletion.class
        })
public final class Main {
    static final int DONE = 0;
    static final int OUT_OF_TOLERANCE = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
        line.setParameterExceptionHandler((failure, unused) -> refuse(
                err,
                failure.getMessage() + "; see "
                        + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help"));
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (failure instanceof BadInputException || failure instanceof InvalidRequestException) {
                return refuse(err, String.valueOf(failure.getMessage()));
            }
            if (failure instanceof NotConvergedException stalled) {
                refuse(
                        err,
                        stalled.getMessage() + ". Residual history: "
                                + Arrays.stream(stalled.report().history())
                                        .mapToObj(residual -> String.format(Locale.ROOT, "%.2e", residual))
                                        .collect(Collectors.joining(" ")));
                return NOT_CONVERGED;
            }
            throw failure;
        });
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return refuse(
                    err,
                    String.format(
                            Locale.ROOT,
                            "the job does not fit in the %.1f GB that Java may use",
                            Runtime.getRuntime().maxMemory() / 1e9));
        } finally {
            out.flush();
        }
    }

    private static int refuse(PrintWriter err, String message) {
        err.println("ghostwright: " + message);
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ghostwright " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
