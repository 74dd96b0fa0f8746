package org.ghostwright.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the common commands on small problems, so that the launcher can archive the classes that they load. */
final class Training {
    private static final String MESH = """
            [define]
            bump = "exp(-20*((x - 0.5)^2 + (y - 0.5)^2))"

            [domain]
            lo = [0, 0]
            hi = [1, 1]
            cells = [32, 32]

            [[level]]
            ratio = 2
            regions = [{ lo = [0.25, 0.25], hi = [0.75, 0.75] }]

            [[level]]
            ratio = 2
            where = "bump > 0.8"
            """;

    private static final String PLANE = MESH + """
            [equation]
            rhs = "bump"
            exact = "bump"

            [boundary]
            all = { dirichlet = 0 }

            [solver]
            tolerance = 1e-4
            """;

    private static final String CUBE = """
            [domain]
            lo = [0, 0, 0]
            hi = [1, 1, 1]
            cells = [32, 32, 32]

            [equation]
            rhs = "sin(pi*x)*cos(pi*y)*sqrt(z)"
            """;

    private static final String FLOW = MESH + """
            [evolve]
            velocity = [1, 1]
            initial = "bump"
            end = 0.001

            [boundary]
            all = "periodic"
            """;

    private Training() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String solution = folder.resolve("plane.plt").toString();
        for (List<String> command : List.of(
                List.of("--version"),
                List.of("--help"),
                List.of("solve", write(folder, "plane", PLANE), "--out", solution),
                List.of(
                        "solve",
                        write(folder, "cube", CUBE),
                        "--out",
                        folder.resolve("cube.plt").toString(),
                        "--json"),
                List.of(
                        "evolve",
                        write(folder, "flow", FLOW),
                        "--out",
                        folder.resolve("flow").toString()),
                List.of(
                        "evolve",
                        write(folder, "flow", FLOW),
                        "--set",
                        "evolve.subcycle=true",
                        "--set",
                        "evolve.velocity=[\"y*cos(t)\", \"x*cos(t)\"]",
                        "--set",
                        "evolve.max_step=1",
                        "--out",
                        folder.resolve("subcycled").toString()),
                List.of("info", solution),
                List.of("refine", solution, "--out", folder.resolve("fine.plt").toString()),
                List.of("sample", solution, "--line", "0.1,0.1:0.9,0.9"),
                List.of(
                        "contour",
                        solution,
                        "--value",
                        "0.005",
                        "--out",
                        folder.resolve("lines.csv").toString()))) {
            StringWriter errors = new StringWriter();
            if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(errors), command.toArray(String[]::new))
                    != Main.DONE) {
                throw new IllegalStateException(command + " failed: " + errors);
            }
        }
        draw(solution, folder.resolve("plane.png"));
    }

    private static void draw(String plotfile, Path picture) {
        System.setProperty("java.awt.headless", "true");
        PrintWriter silent = new PrintWriter(Writer.nullWriter());
        try {
            Main.run(silent, silent, "plot", plotfile, "--boxes", "--out", picture.toString());
        } catch (RuntimeException | LinkageError | InternalError withoutFonts) {
            // A system that cannot draw still gets an archive for the other commands.
        }
    }

    private static String write(Path folder, String name, String problem) throws IOException {
        return Files.writeString(folder.resolve(name + ".toml"), problem).toString();
    }
}
