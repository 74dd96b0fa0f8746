package org.ghostwright.io.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ghostwright.BadInputException;
import org.ghostwright.Box;
import org.ghostwright.Coefficient;
import org.ghostwright.ConvectionDiffusion;
import org.ghostwright.Evolution;
import org.ghostwright.Field;
import org.ghostwright.Hierarchy;
import org.ghostwright.Values;
import org.ghostwright.internal.mesh.Memory;
import org.ghostwright.io.internal.file.Failures;
import org.ghostwright.io.internal.formula.Term;

/** Turns {@code [evolve]} into an equation of convection and diffusion, its initial values and its schedule. */
public final class EvolveSection {
    /** Without a flow nothing else limits the step, so a run has at least this many. */
    private static final int LEAST_STEPS = 100;

    private static final int MOST_PLOTS = 100_000;

    private final Path path;
    private final ProblemFile file;
    private final Setting section;
    private final MeshSections mesh;
    private final ConvectionDiffusion equation;
    private final List<String> names;
    private final RunSchedule schedule;

    public EvolveSection(Path path, ProblemFile file) {
        this.path = path;
        this.file = file;
        file.root.find(InterfaceSection.NAME).ifPresent(jumps -> {
            throw jumps.refusal("only a steady problem can have one");
        });
        section = file.root
                .get("evolve")
                .table(
                        "initial",
                        "velocity",
                        "diffusivity",
                        "source",
                        "exact",
                        "end",
                        "scheme",
                        "subcycle",
                        "courant",
                        "max_step",
                        "plot_interval",
                        "checkpoint_steps",
                        "regrid_steps");
        int count =
                section.get("initial").isList() ? section.get("initial").list().size() : 1;
        if (count < 1 || count > 3) {
            throw section.get("initial").refusal("it needs 1, 2 or 3 components, but has " + count);
        }
        names = List.of("u", "v", "w").subList(0, count);
        mesh = new MeshSections(file, Map.of("u", Term.of(Term.Variable.VALUE)));
        double end = positive(section.get("end"));
        double plotInterval = section.find("plot_interval").map(this::positive).orElse(end);
        if (end / plotInterval > MOST_PLOTS) {
            throw section.get("plot_interval").refusal("it gives more than " + MOST_PLOTS + " plotfiles");
        }
        schedule = new RunSchedule(
                end,
                plotInterval,
                section.find("checkpoint_steps").map(EvolveSection::count).orElse(100));
        section.find("exact")
                .ifPresent(exact -> exact.components(count).stream()
                        .filter(part -> !part.isTable())
                        .forEach(file::term));
        equation = ConvectionDiffusion.on(mesh.base().domain()).maxStep(end / LEAST_STEPS);
        describe();
    }

    private void describe() {
        Optional<Hierarchy> fixed = mesh.regridding().isPresent() ? Optional.empty() : Optional.of(mesh.fixed());
        // Under levels that follow tags, a plotfile keeps its own mesh, and the run carries it to each new one.
        Function<Setting, Coefficient> coefficient = setting -> setting.isTable() && fixed.isEmpty()
                ? Coefficient.of(onOwnMesh(setting))
                : file.coefficient(setting, fixed.orElse(mesh.base()), Values.AVERAGE);
        Optional<Setting> velocity = section.find("velocity");
        if (velocity.isPresent()
                && velocity.get().isText()
                && velocity.get().text().equals("self")) {
            equation.carriedByItself();
        } else {
            section.apply(
                    "velocity",
                    setting -> setting.list().stream()
                            .map(along -> file.velocity(along, coefficient))
                            .toArray(Coefficient[]::new),
                    equation::velocity);
        }
        section.apply("diffusivity", coefficient, equation::diffusivity);
        section.apply(
                "source",
                setting -> setting.components(names.size()).stream()
                        .map(coefficient)
                        .toArray(Coefficient[]::new),
                equation::source);
        section.apply("scheme", name -> name.choice(ConvectionDiffusion.Scheme.class), equation::scheme);
        section.apply("subcycle", Setting::flag, equation::subcycle);
        section.apply("courant", file::number, equation::courant);
        section.apply("max_step", file::number, equation::maxStep);
        int regridSteps = section.find("regrid_steps").map(EvolveSection::count).orElse(2);
        mesh.regridding().ifPresent(regridding -> equation.regrid(regridding, regridSteps));
        new BoundarySection(file, mesh.base().dimension()).forEach(names.size(), coefficient, equation::wall);
        file.root.find("solver").ifPresent(options -> {
            options.table("tolerance", "stencil");
            options.apply("tolerance", file::tolerance, equation::tolerance);
            options.apply("stencil", Setting::text, equation::stencil);
        });
    }

    private Field onOwnMesh(Setting setting) {
        Field stored =
                file.stored(setting, mesh.base().domain(), Values.AVERAGE).takenAs(Values.AVERAGE);
        Box cells = stored.hierarchy().domain().cells();
        if (!cells.equals(mesh.base().domain().cells())) {
            throw setting.refusal("the plotfile has the base cells " + cells + ", but the problem has "
                    + mesh.base().domain().cells());
        }
        return stored;
    }

    private double positive(Setting setting) {
        double value = file.number(setting);
        if (!(value > 0 && Double.isFinite(value))) {
            throw setting.refusal("it must be positive and finite, but is " + value);
        }
        return value;
    }

    private static int count(Setting setting) {
        if (setting.integer() < 1) {
            throw setting.refusal("it must be at least 1, but is " + setting.integer());
        }
        return setting.integer();
    }

    private Field field(Setting components, Hierarchy on, double time) {
        Memory.requireForEvolution(on, names.size());
        Field field = Field.of(on, Values.AVERAGE, 0, names);
        for (int component = 0; component < names.size(); component++) {
            file.fill(components.components(names.size()).get(component), field.component(names.get(component)), time);
        }
        return field;
    }

    public Evolution start() {
        return Failures.about(
                path,
                () -> equation.start(
                        mesh.with(on -> field(section.get("initial"), on, 0)), Evolution.Clock.at(0), file.engine));
    }

    public Evolution resume(Field field, Evolution.Clock clock) {
        return Failures.about(path, () -> {
            if (!field.names().equals(names)) {
                throw new BadInputException(
                        "it has the components " + names + ", but the checkpoint has " + field.names());
            }
            return equation.start(onFixedLevels(field), clock, file.engine);
        });
    }

    /** The file may have other levels than the checkpoint. Those that follow tags change at the next regridding. */
    private Field onFixedLevels(Field field) {
        if (mesh.regridding().isPresent()) {
            return field;
        }
        return file.onLevels(field, mesh.fixed());
    }

    public RunSchedule schedule() {
        return schedule;
    }

    public Optional<Field> exact(Evolution evolution) {
        return Failures.about(
                path,
                () -> section.find("exact")
                        .map(exact -> field(
                                exact,
                                evolution.field().hierarchy(),
                                evolution.clock().time())));
    }
}
