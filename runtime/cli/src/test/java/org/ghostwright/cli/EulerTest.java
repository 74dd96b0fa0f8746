package org.ghostwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Norms;
import org.ghostwright.Sampler;
import org.ghostwright.io.Series;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code examples/Euler.java} as a user does. */
class EulerTest {
    @TempDir
    Path directory;

    private Field run(String problem, int cells) {
        Map<String, Double> printed = Run.example(directory, "Euler.java", problem, cells, problem + cells);
        assertThat(printed.get("density_drift")).isCloseTo(0, within(1e-14));
        assertThat(printed.get("energy_drift")).isCloseTo(0, within(1e-14));
        return Series.at(directory.resolve(problem + cells), Series.Earlier.CONTINUE)
                .lastCheckpoint()
                .orElseThrow()
                .field();
    }

    /** Returns the largest difference between the base cells of a run and the means of those of a run that is twice as fine. */
    private static double difference(Field coarse, Field fine) {
        Sampler coarseCells = Sampler.polynomial(coarse.component("density"), 0, Engine.shared());
        Sampler fineCells = Sampler.polynomial(fine.component("density"), 0, Engine.shared());
        double h = coarse.hierarchy().level(0).spacing(0);
        double most = 0;
        for (double x = h / 2; x < 1; x += h) {
            for (double y = h / 2; y < 1; y += h) {
                double sum = 0;
                for (int part = 0; part < 16; part++) {
                    double atX = x + (part % 4 - 1.5) * h / 4;
                    double atY = y + (Math.floorDiv(part, 4) - 1.5) * h / 4;
                    sum += coarseCells.at(atX, atY, 0) - fineCells.at(atX, atY, 0);
                }
                most = Math.max(most, Math.abs(sum / 16));
            }
        }
        return most;
    }

    @Tag("slow")
    @Test
    void theAcousticPulseConvergesAtFourthOrder() {
        Field middle = run("pulse", 64);
        assertThat(difference(run("pulse", 32), middle) / difference(middle, run("pulse", 128)))
                .isGreaterThan(Math.pow(2, 3.8));
    }

    /** The star states are those of Toro's Riemann Solvers and Numerical Methods for Fluid Dynamics, Table 4.3. */
    private static double sod(double x) {
        double speed = (x - 0.5) / 0.2;
        double sound = Math.sqrt(1.4);
        if (speed < 0.92745) {
            return Math.max(0.42632, Math.min(1, Math.pow((5 - speed / sound) / 6, 5)));
        }
        return speed < 0.92745 * 0.26557 / (0.26557 - 0.125) ? 0.26557 : 0.125;
    }

    @Test
    void sodsTubeMeetsItsExactSolution() {
        Field density = run("sod", 128).component("density");
        Sampler values = Sampler.continuous(density, Engine.shared());
        for (double x : new double[] {0.1, 0.35, 0.55, 0.62, 0.9}) {
            assertThat(values.at(x, 0, 0)).as("x = %s", x).isCloseTo(sod(x), within(2e-3));
        }
        // Each level's edge that the shock crosses leaves a ripple, which does not shrink with the cells.
        for (double x = 0.71; x < 0.83; x += 0.005) {
            assertThat(values.at(x, 0, 0)).as("x = %s", x).isCloseTo(sod(x), withinPercentage(1.5));
        }
        assertThat(Norms.ofError(density, (x, y, z) -> sod(x), false, Engine.shared())
                        .l1())
                .isLessThan(2e-3);
    }

    @Tag("slow")
    @Test
    void aBlastKeepsItsMassAndEnergyAndAPositiveDensity() {
        Field blast = run("blast", 24);
        assertThat(blast.hierarchy().levels()).hasSize(3);
        assertThat(blast.component("density").summary().min()).isPositive();
    }
}
