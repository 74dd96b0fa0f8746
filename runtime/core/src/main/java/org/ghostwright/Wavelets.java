package org.ghostwright;

import java.util.Arrays;
import java.util.List;
import org.ghostwright.internal.mesh.Region;
import org.ghostwright.internal.plan.Averaging;
import org.ghostwright.internal.plan.CoarseToFine;
import org.ghostwright.internal.plan.CopyPlan;
import org.ghostwright.internal.plan.Planning;
import org.ghostwright.internal.plan.Source;
import org.ghostwright.internal.run.Machine;

/** The wavelet estimate of a field's error: what restriction and then prolongation do not give back. */
record Wavelets(Transfers estimator, double tolerance) {
    /** Children are dropped only when their error is this far below the tolerance, so that they do not flicker. */
    private static final double KEEP = 2.0 / 3;

    /** Returns a field that is positive in the cells that should have children. */
    Field wanted(Field field, Engine engine) {
        Hierarchy mesh = field.hierarchy();
        Field errors = errors(field, engine);
        Field wanted = Field.of(mesh, field.values(), 0, field.names());
        Source from = errors.source();
        Source to = wanted.source();
        Machine machine = engine.machine();
        for (int level = 0; level < mesh.levels().size(); level++) {
            Source.Tier own = from.level(level + 1);
            Source.Tier flags = to.level(level);
            CopyPlan copy = CopyPlan.between(own.layout(), own.frames(), flags.layout(), flags.frames(), machine);
            Averaging children =
                    level + 1 < mesh.levels().size() ? new Averaging(from.level(level + 2), flags, machine) : null;
            for (int component = 0; component < field.names().size(); component++) {
                double[][][] error = errors.arrays(component);
                double[][] target = wanted.arrays(component)[level];
                if (children != null) {
                    children.run(above(KEEP * tolerance, error[level + 2]), target);
                }
                copy.add(above(tolerance, error[level + 1]), target);
            }
        }
        return wanted;
    }

    /** Returns 1 where an error passes a bound, and else 0. */
    private static double[][] above(double bound, double[][] errors) {
        return Arrays.stream(errors)
                .map(array ->
                        Arrays.stream(array).map(size -> size > bound ? 1 : 0).toArray())
                .toArray(double[][]::new);
    }

    /** Returns the errors' sizes, on the mesh with one more level below its base, so that the base has an estimate too. */
    private Field errors(Field field, Engine engine) {
        Hierarchy mesh = field.hierarchy();
        Box base = mesh.domain().cells();
        if (!base.coarsen(2).refine(2).equals(base)) {
            throw new BadInputException(
                    "the wavelet estimate needs even numbers of base cells, but the base is " + base);
        }
        Hierarchy deeper =
                Hierarchy.of(mesh.domain().withCells(base.coarsen(2))).withLevel(2, List.of(base));
        for (Level level : mesh.levels().subList(1, mesh.levels().size())) {
            deeper = deeper.withLevel(Arrays.copyOf(level.ratio(), mesh.dimension()), level.boxes());
        }
        Values values = estimator.prolongation().suits(field.values()) ? field.values() : Values.POINT;
        Field restricted = Field.of(deeper, values, 0, field.names());
        Field errors = Field.of(deeper, values, 0, field.names());
        Source shape = restricted.source();
        List<CopyPlan> copies = field.source()
                .copiesTo(new Source(shape.levels().subList(1, shape.levels().size())), engine.machine());
        for (int component = 0; component < field.names().size(); component++) {
            CopyPlan.copy(
                    copies,
                    field.arrays(component),
                    Arrays.copyOfRange(restricted.arrays(component), 1, copies.size() + 1));
        }
        estimator.restriction(restricted, engine).accept(restricted);
        Planning planning = new Planning(estimator.prolongation().scheme(values), engine.machine());
        for (int level = 1; level <= copies.size(); level++) {
            Source.Tier tier = shape.level(level);
            CoarseToFine prediction = new CoarseToFine(
                    shape.upTo(level - 1), tier.ratio(), tier.frames(), Region.whole(tier.layout()), planning);
            for (int component = 0; component < field.names().size(); component++) {
                prediction.run(restricted.arrays(component), errors.arrays(component)[level], false);
                for (int box = 0; box < tier.layout().size(); box++) {
                    double[] actual = restricted.arrays(component)[level][box];
                    double[] error = errors.arrays(component)[level][box];
                    Arrays.setAll(error, at -> Math.abs(error[at] - actual[at]));
                }
            }
        }
        return errors;
    }
}
