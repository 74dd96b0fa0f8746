package org.ghostwright.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Whole commands against those of an earlier release, from launch to exit, on the defaults of each launcher. */
final class CommandSuite {
    /** Releases differ in what they take a file's numbers for, so both are told. */
    private static final String REFINE = "refine FILE --values average --out out";

    private final Session session;
    private final Peer ours;
    private final Peer release;
    private final Path folder;
    private final Map<String, Path> plotfiles = new HashMap<>();

    private CommandSuite(Session session, Peer ours, Peer release, Path folder) {
        this.session = session;
        this.ours = ours;
        this.release = release;
        this.folder = folder;
    }

    static void run(Session session) {
        Optional<Peer> ours = session.peer("ghostwright");
        Optional<Peer> release = session.peer("release");
        if (ours.isPresent() && release.isPresent()) {
            try (TemporaryFolder folder = TemporaryFolder.create()) {
                new CommandSuite(session, ours.get(), release.get(), folder.path()).run();
            }
        }
    }

    private void run() {
        String example = ProblemFiles.example("poisson.toml");
        compare("small: --version", "--version", example);
        compare("small: info", "info FILE", example);
        compare("small: solve examples/poisson.toml", "solve problem.toml", example);
        compare("shell: refine every level", REFINE, ProblemFiles.SHELL);
        compare("shell: refine --flatten", REFINE + " --flatten", ProblemFiles.SHELL);
        compare("shell: refine --bounded", REFINE + " --bounded", ProblemFiles.SHELL);
        compare("shell: contour", "contour FILE --value 0.2", ProblemFiles.SHELL);
        compare("shell: plot", "plot FILE", ProblemFiles.SHELL);
    }

    /** In a command, FILE stands for the solution of the problem. */
    private void compare(String name, String command, String problem) {
        Runs now = runs(ours, command, problem);
        Runs before = runs(release, command, problem);
        session.compare(name, "s", Map.of("", now), before, unused -> now.memoryAgainst(before));
    }

    private Runs runs(Peer launcher, String command, String problem) {
        return new Runs(() -> launcher.run(
                1,
                Arrays.stream(command.split(" ", -1))
                        .map(word -> word.equals("FILE") ? plotfile(problem).toString() : word)
                        .toList(),
                Map.of("problem.toml", problem)));
    }

    /** The release writes it, since both can then read it. */
    private Path plotfile(String problem) {
        return plotfiles.computeIfAbsent(problem, text -> {
            Path plotfile = folder.resolve("solved-" + plotfiles.size());
            release.run(
                    1, List.of("solve", "problem.toml", "--out", plotfile.toString()), Map.of("problem.toml", text));
            return plotfile;
        });
    }
}
