package org.ghostwright.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ghostwright.BadInputException;
import org.ghostwright.NotConvergedException;
import org.ghostwright.Ranks;
import org.ghostwright.generator.InvalidRequestException;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.mpi.Mpi;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The entry point, and the one place where failures become messages and exit statuses. */
@Command(
        name = "ghostwright",
        description = "Adaptive mesh refinement on exact, generated kernels.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100)
public final class Main {
    static final int DONE = 0;
    static final int OUT_OF_TOLERANCE = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private static final List<Class<?>> SUBCOMMANDS = List.of(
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
            ExportCommand.class,
            CompareCommand.class,
            ReproduceCommand.class,
            BenchCommand.class);

    private final Ranks ranks;

    private Main(Ranks ranks) {
        this.ranks = ranks;
    }

    static Ranks ranksOf(CommandSpec command) {
        return ((Main) command.root().userObject()).ranks;
    }

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // No option takes a date or a database, and picocli would load a converter for each kind.
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(new StandardOutput(), new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        AtomicInteger rank = new AtomicInteger();
        AtomicInteger status = new AtomicInteger();
        Consumer<Ranks> job = ranks -> {
            rank.set(ranks.rank());
            PrintWriter silent = new PrintWriter(Writer.nullWriter());
            status.set(
                    ranks.rank() == 0
                            ? execute(ranks, out, err, arguments)
                            : execute(ranks, silent, silent, arguments));
        };
        try {
            if (Arrays.asList(arguments).contains(MpiOption.NAME)) {
                Mpi.run(job);
            } else {
                job.accept(Ranks.alone());
            }
            return status.get();
        } catch (BadInputException | NotConvergedException failure) {
            // Only rank 0 fails, since a launcher would kill it at another's failure, perhaps before it has spoken.
            return rank.get() == 0 ? report(failure, err) : DONE;
        }
    }

    /** Returns a parser with the subcommands that the arguments can reach, since reading the options of all is slow. */
    static CommandLine commandLine(Ranks ranks, String... arguments) {
        CommandLine line = new CommandLine(new Main(ranks));
        if (List.of(arguments).equals(List.of("--version"))) {
            return line;
        }
        for (Class<?> subcommand : SUBCOMMANDS) {
            if (arguments.length > 0
                    && arguments[0].equals(
                            subcommand.getAnnotation(Command.class).name())) {
                return line.addSubcommand(subcommand);
            }
        }
        // A method reference to CommandLine would keep that large class, which is of an old format, out of the
        // launcher's archive.
        for (Class<?> subcommand : SUBCOMMANDS) {
            line.addSubcommand(subcommand);
        }
        return line.addSubcommand(new AutoComplete.GenerateCompletion());
    }

    private static int execute(Ranks ranks, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = commandLine(ranks, arguments)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true);
        try {
            int status = line.getExecutionStrategy().execute(line.parseArgs(arguments));
            if (out.checkError() && !StandardOutput.hasNoReader(out)) {
                throw new BadInputException("standard output could not be written");
            }
            return status;
        } catch (CommandLine.ParameterException e) {
            throw new BadInputException(
                    e.getMessage() + "; see "
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help",
                    e);
        } catch (CommandLine.ExecutionException e) {
            if (e.getCause() instanceof InvalidRequestException refusal) {
                throw new BadInputException(String.valueOf(refusal.getMessage()), refusal);
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        } catch (OutOfMemoryError e) {
            throw new BadInputException(
                    "the job does not fit in the "
                            + Memory.size((double) Runtime.getRuntime().maxMemory()) + " that Java may use",
                    e);
        } finally {
            out.flush();
        }
    }

    private static int report(RuntimeException failure, PrintWriter err) {
        if (failure instanceof NotConvergedException stalled) {
            err.println("ghostwright: " + stalled.getMessage() + ". Residual history: "
                    + Arrays.stream(stalled.report().history())
                            .mapToObj(residual -> String.format(Locale.ROOT, "%.2e", residual))
                            .collect(Collectors.joining(" ")));
            return NOT_CONVERGED;
        }
        err.println("ghostwright: " + failure.getMessage());
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ghostwright " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
