package org.ghostwright.io.internal.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ghostwright.BadInputException;
import org.ghostwright.Coefficient;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Interpolation;
import org.ghostwright.Ranks;
import org.ghostwright.Regridding;
import org.ghostwright.Transfers;
import org.ghostwright.Values;
import org.ghostwright.io.internal.format.NumpyFile;
import org.ghostwright.io.internal.format.PlotfileReader;
import org.ghostwright.io.internal.formula.Formula;
import org.ghostwright.io.internal.formula.Term;

/** What the sections of one problem file share: its keys, its folder and its definitions. */
public final class ProblemFile {
    final Setting root;
    final Engine engine;
    final Ranks ranks;
    private final Path path;
    private final Map<String, Term> names = new LinkedHashMap<>(Formula.NAMES);

    /** The two kinds of problem, with the section that says what is solved and the command that does it. */
    public enum Kind {
        STEADY("equation", "solve"),
        IN_TIME("evolve", "evolve");

        private final String section;
        private final String command;

        Kind(String section, String command) {
            this.section = section;
            this.command = command;
        }
    }

    public ProblemFile(Path path, List<String> overrides, Engine engine, Ranks ranks, Kind kind) throws IOException {
        if (Files.isDirectory(path)) {
            throw new BadInputException("a problem is a TOML file, but this is a folder");
        }
        this.path = path;
        this.engine = engine;
        this.ranks = ranks;
        root = Setting.read(path);
        overrides.forEach(root::override);
        Kind other = kind == Kind.STEADY ? Kind.IN_TIME : Kind.STEADY;
        if (root.find(kind.section).isEmpty() && root.find(other.section).isPresent()) {
            throw new BadInputException("it has [" + other.section + "] and no [" + kind.section
                    + "], so it is a problem for " + other.command);
        }
        root.table(
                "define",
                "domain",
                "level",
                "regrid",
                "tree",
                InterfaceSection.NAME,
                kind.section,
                "boundary",
                "solver",
                "adapt",
                "output");
        for (String steady : List.of("adapt", "output")) {
            root.find(steady)
                    .filter(section -> kind == Kind.IN_TIME || hasInterface())
                    .ifPresent(section -> {
                        throw section.refusal(
                                "it does not go with " + (kind == Kind.IN_TIME ? "[evolve]" : "[interface]"));
                    });
        }
        root.find("define").ifPresent(table -> table.entries().forEach(this::define));
    }

    private void define(String name, Setting formula) {
        if (!name.matches("[A-Za-z_]\\w*") || names.containsKey(name)) {
            throw formula.refusal("a definition needs a name of letters, digits and underscores that is not taken");
        }
        names.put(name, term(formula));
    }

    public boolean hasInterface() {
        return root.find(InterfaceSection.NAME).isPresent();
    }

    Term term(Setting setting) {
        return setting.term(names);
    }

    /** Reads a formula that may use further names. */
    Term term(Setting setting, Map<String, Term> further) {
        Map<String, Term> all = new LinkedHashMap<>(further);
        all.putAll(names);
        return setting.term(all);
    }

    /** Reads a number, or a formula that is one. */
    double number(Setting setting) {
        return term(setting)
                .constant()
                .orElseThrow(() -> setting.refusal("it must be a number, but depends on the position or the time"));
    }

    /** Returns whether a tolerance is the word "discretisation", in either spelling, and the file has not defined it. */
    boolean meansDiscretisation(Setting tolerance) {
        return tolerance.isText()
                && tolerance.text().matches("discreti[sz]ation")
                && !names.containsKey(tolerance.text());
    }

    /** Reads a tolerance that must be a number. */
    double tolerance(Setting setting) {
        if (meansDiscretisation(setting)) {
            throw setting.refusal(
                    "it must be a number here; only a steady problem without [interface] can stop at its discretisation error");
        }
        return number(setting);
    }

    /** Opens a plotfile whose path is relative to the problem file. */
    PlotfileReader open(Setting name) {
        Path resolved = resolve(name);
        return name.blamed(() -> PlotfileReader.open(resolved, ranks));
    }

    private Path resolve(Setting name) {
        try {
            return path.resolveSibling(name.text());
        } catch (InvalidPathException e) {
            throw name.refusal("it is not a path: " + e.getReason());
        }
    }

    /** Reads a number, a formula, a plotfile's variable or an array. */
    Coefficient coefficient(Setting setting, Hierarchy mesh, Values values) {
        if (setting.isTable()) {
            return Coefficient.of(field(setting, mesh, values, "coefficient", 0));
        }
        Term term = term(setting);
        if (term.constant().isPresent()) {
            return Coefficient.of(term.constant().getAsDouble());
        }
        return term.uses(Term.Variable.TIME) ? Coefficient.changing(term::function) : Coefficient.of(term.function(0));
    }

    /** The same, but a formula that is a pattern times a function of the time is kept in those factors. */
    Coefficient velocity(Setting setting, Function<Setting, Coefficient> otherwise) {
        return Optional.of(setting)
                .filter(formula -> !formula.isTable())
                .map(this::term)
                .filter(term -> term.uses(Term.Variable.TIME))
                .flatMap(Term::factors)
                .map(factors -> Coefficient.changing(
                        factors.steady().function(0), time -> factors.ofTime().at(0, 0, 0, time, 0)))
                .orElseGet(() -> otherwise.apply(setting));
    }

    /** The same as a field. A plotfile's numbers are taken to be of the kind that is asked for. */
    Field field(Setting setting, Hierarchy mesh, Values values, String name, double time) {
        Field field = Field.of(mesh, values, name);
        fill(setting, field, time);
        return field;
    }

    void fill(Setting setting, Field field, double time) {
        if (!setting.isTable()) {
            field.fill(term(setting).function(time), engine);
            return;
        }
        Field stored =
                stored(setting, field.hierarchy().domain(), field.values()).takenAs(field.values());
        setting.blamed(() -> {
            (isArray(setting) ? onLevels(stored, field.hierarchy()) : stored).copyTo(field, engine);
            return field;
        });
    }

    private static boolean isArray(Setting setting) {
        return setting.find("array").isPresent();
    }

    /** The limiter keeps a positive coefficient positive. */
    Field onLevels(Field base, Hierarchy mesh) {
        return Regridding.builder()
                .transfers(Transfers.of(Interpolation.ofDegree(4).bounded()))
                .build()
                .move(base, mesh, engine);
    }

    /** Reads a plotfile's variable on the file's own mesh and with its kind of values, or an array on a domain's cells. */
    Field stored(Setting setting, Domain domain, Values ofArray) {
        if (isArray(setting)) {
            Path array = resolve(setting.table("array").get("array"));
            return setting.blamed(() -> NumpyFile.read(array, Field.of(Hierarchy.of(domain), ofArray, "u")));
        }
        PlotfileReader file =
                open(setting.table("plotfile", "variable", "array").get("plotfile"));
        String variable = setting.get("variable").text();
        return setting.blamed(() -> file.read(List.of(variable)));
    }
}
