package org.ghostwright.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ghostwright.Engine;
import org.ghostwright.Norms;
import org.ghostwright.Ranks;
import org.ghostwright.generator.InterpretedKernels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command speaks: results on standard output, as text or as one JSON object, and progress on standard error. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Console {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", order = 90, description = "Print the result as one JSON object.")
    boolean json;

    @Option(
            names = "--threads",
            order = 91,
            paramLabel = "N",
            description = "Threads to compute on. Default: all cores, or a rank's share of them.")
    private @Nullable Integer threads;

    /** Returns the processes that run this command. */
    Ranks ranks() {
        return Main.ranksOf(command);
    }

    /** Returns an engine that derives and interprets the kernels that were not generated. */
    Engine engine() {
        InterpretedKernels interpreted = new InterpretedKernels();
        AtomicBoolean told = new AtomicBoolean();
        Engine engine = Engine.builder()
                .threads(threads == null ? ranks().cores() : threads)
                .fallBackOn((id, vector) -> {
                    if (!told.getAndSet(true)) {
                        progress(
                                "The kernel \"%s\" is not in stock, so its weights are derived and interpreted, which is slower.",
                                id);
                    }
                    return interpreted.find(id, vector);
                })
                .build();
        engine.whyScalar().ifPresent(reason -> progress("Scalar kernels are used, because %s.", reason));
        return engine;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void progress(String format, Object... arguments) {
        command.commandLine().getErr().println(String.format(Locale.ROOT, format, arguments));
    }

    /** Prints a line of the result, unless JSON was asked for. */
    @SuppressWarnings("AnnotateFormatMethod")
    void say(String format, Object... arguments) {
        if (!json) {
            command.commandLine().getOut().println(String.format(Locale.ROOT, format, arguments));
            command.commandLine().getOut().flush();
        }
    }

    /** Returns whether what is printed is lost, so that a long table may as well end. */
    boolean isClosed() {
        return command.commandLine().getOut().checkError();
    }

    /** Prints the result if JSON was asked for. A number that is not finite becomes null. */
    void result(Map<String, ?> object) {
        if (json) {
            Gson gson = new GsonBuilder()
                    .disableHtmlEscaping()
                    .serializeNulls()
                    .registerTypeAdapter(Double.class, (JsonSerializer<Double>) (number, type, context) ->
                            Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE)
                    .create();
            command.commandLine().getOut().println(gson.toJson(object));
        }
    }

    /** Says that a file was written, and returns the start of a result. */
    Map<String, Object> wrote(Path path) {
        say("Wrote %s", path);
        return object("out", path.toString());
    }

    /** Prints the norms of an error, and returns them for the result. */
    Map<String, Object> errors(Norms norms) {
        say("error: max %.3e, L1 %.3e, L2 %.3e", norms.max(), norms.l1(), norms.l2());
        return object("error_max", norms.max(), "error_l1", norms.l1(), "error_l2", norms.l2());
    }

    /** Returns a JSON object of keys and values in turn, which keeps their order. */
    static Map<String, Object> object(Object... entries) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < entries.length; at += 2) {
            object.put((String) entries[at], entries[at + 1]);
        }
        return object;
    }
}
