import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostwright.*;
import org.ghostwright.io.*;

/**
 * Euler's equations of an ideal gas, at fourth order on levels that subcycle.
 *
 * <p>Usage: {@code Euler pulse|sod|blast CELLS FOLDER}. A run that finds a checkpoint in the folder goes on from it. A state is
 * the density, the momentum along each axis, and the total energy.
 */
public class Euler {
    static final double GAMMA = 1.4;

    static double pressure(double[] u) {
        double squares = 0;
        for (int m = 1; m < u.length - 1; m++) {
            squares += u[m] * u[m];
        }
        return (GAMMA - 1) * (u[u.length - 1] - 0.5 * squares / u[0]);
    }

    static double waveSpeed(Place at, double[] u) {
        return Math.abs(u[1 + at.axis()] / u[0]) + Math.sqrt(GAMMA * pressure(u) / u[0]);
    }

    /** The HLLC Riemann solver (Toro, Spruce and Speares, 1994), with Davis's bounds on the waves. */
    static void hllc(Place at, double[] low, double[] high, double[] flux) {
        int normal = 1 + at.axis();
        double vLow = low[normal] / low[0], pLow = pressure(low), cLow = Math.sqrt(GAMMA * pLow / low[0]);
        double vHigh = high[normal] / high[0], pHigh = pressure(high), cHigh = Math.sqrt(GAMMA * pHigh / high[0]);
        double slowest = Math.min(vLow - cLow, vHigh - cHigh), fastest = Math.max(vLow + cLow, vHigh + cHigh);
        double massLow = low[0] * (slowest - vLow), massHigh = high[0] * (fastest - vHigh);
        double contact = (pHigh - pLow + (massLow * vLow - massHigh * vHigh)) / (massLow - massHigh);
        if (contact >= 0) {
            besideContact(normal, low, vLow, pLow, Math.min(slowest, 0), contact, flux);
        } else {
            besideContact(normal, high, vHigh, pHigh, Math.max(fastest, 0), contact, flux);
        }
    }

    /** Sets the flux of the state between an outer wave and the contact. With a wave of 0 it is that of u itself. */
    static void besideContact(int normal, double[] u, double v, double p, double wave, double contact, double[] flux) {
        double speed = wave == 0 ? v : contact;
        double squeeze = wave == 0 ? 1 : (wave - v) / (wave - contact);
        double starPressure = p + u[0] * (wave - v) * (speed - v);
        for (int m = 0; m < u.length; m++) {
            flux[m] = speed * squeeze * u[m];
        }
        flux[normal] = flux[0] * speed + starPressure;
        flux[u.length - 1] += speed * (starPressure + squeeze * (speed - v) * (u[0] * speed + p / (wave == 0 ? 1 : wave - v)));
    }

    /** A gas at rest on a domain, how its levels are chosen, and when the run ends. */
    record Problem(Domain domain, SpatialFunction density, SpatialFunction pressure, Regridding levels, double end) {
        Field initial(Hierarchy mesh) {
            List<String> names = new ArrayList<>(List.of("density", "energy"));
            names.addAll(1, List.of("momentum_x", "momentum_y", "momentum_z").subList(0, mesh.dimension()));
            Field field = Field.of(mesh, Values.AVERAGE, 0, names);
            field.component("density").fill(density);
            field.component("energy").fill((x, y, z) -> pressure.at(x, y, z) / (GAMMA - 1));
            return field;
        }
    }

    /** The acoustic pulse of McCorquodale and Colella (2011), with a fixed level over the middle. */
    static Problem pulse(int n) {
        SpatialFunction density = (x, y, z) -> {
            double r = Math.hypot(x - 0.5, y - 0.5);
            return 1.4 + (r <= 0.5 ? 0.14 * Math.exp(-16 * r * r) * Math.pow(Math.cos(Math.PI * r), 6) : 0);
        };
        Box middle = Box.ofSize(n / 2, n / 2).shift(n / 4, n / 4);
        Regridding levels = Regridding.builder().level(2, Tagging.where((u, x, y, z, t) -> false), middle).build();
        SpatialFunction pressure = (x, y, z) -> Math.pow(density.at(x, y, z) / 1.4, GAMMA);
        return new Problem(Domain.unit(n, n).periodicIn(0, 1), density, pressure, levels, 0.24);
    }

    /** Sod's tube. Its shock runs out of two fixed levels. */
    static Problem sod(int n) {
        Tagging none = Tagging.where((u, x, y, z, t) -> false);
        Regridding levels = Regridding.builder()
                .level(2, none, Box.ofSize(n / 2).shift(n / 4))
                .level(2, none, Box.ofSize(n / 2).shift(3 * n / 4))
                .build();
        return new Problem(Domain.unit(n), (x, y, z) -> x < 0.5 ? 1 : 0.125, (x, y, z) -> x < 0.5 ? 1 : 0.1, levels, 0.2);
    }

    /** A blast wave in a closed box, with two levels that follow its jumps. */
    static Problem blast(int n) {
        Tagging jumps = Tagging.gradientAbove(0.15).in("density").or(Tagging.gradientAbove(1).in("energy"));
        Regridding levels = Regridding.builder().level(2, jumps).level(2, jumps).build();
        SpatialFunction pressure = (x, y, z) -> Math.hypot(x - 0.4, y - 0.3) < 0.1 ? 10 : 0.1;
        return new Problem(Domain.unit(n, n), (x, y, z) -> 1, pressure, levels, 0.25);
    }

    static ConservationLaw law(Problem problem) {
        Domain domain = problem.domain();
        ConservationLaw law = ConservationLaw.ofRiemannSolver(domain, Euler::hllc, Euler::waveSpeed)
                .physical(u -> u[0] > 0 && pressure(u) > 0)
                .regrid(problem.levels(), 4);
        for (int axis = 0; axis < domain.dimension() && !domain.isPeriodic(axis); axis++) {
            int[] signs = new int[domain.dimension() + 2];
            for (int m = 0; m < signs.length; m++) {
                signs[m] = m == 1 + axis ? -1 : 1;
            }
            for (Wall.Side side : Wall.Side.values()) {
                law.wall(axis, side, Wall.reflecting(signs));
            }
        }
        return law;
    }

    public static void main(String[] args) {
        int cells = Integer.parseInt(args[1]);
        Problem problem =
                switch (args[0]) {
                    case "pulse" -> pulse(cells);
                    case "sod" -> sod(cells);
                    case "blast" -> blast(cells);
                    default -> throw new IllegalArgumentException("choose pulse, sod or blast");
                };
        Engine engine = Engine.shared();
        Series series = Series.at(Path.of(args[2]), Series.Earlier.CONTINUE);
        Checkpoint start = series.lastCheckpoint()
                .orElseGet(() -> new Checkpoint(
                        problem.levels().start(problem.domain(), problem::initial, 0, engine), Evolution.Clock.at(0)));
        Evolution run = law(problem).start(start.field(), start.clock(), engine);
        series.run(run, problem.end(), problem.end(), 50);

        for (String name : List.of("density", "energy")) {
            double before = start.field().component(name).summary().integral();
            System.out.println(name + "_drift " + (run.field().component(name).summary().integral() / before - 1));
        }
        System.out.println("steps " + run.clock().steps());
        System.out.println("cell_updates " + run.cellUpdates());
    }
}
