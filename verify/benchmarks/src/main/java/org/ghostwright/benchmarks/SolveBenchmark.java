package org.ghostwright.benchmarks;

import org.ghostwright.Engine;
import org.ghostwright.Field;
import org.ghostwright.Multigrid;
import org.ghostwright.SolveReport;
import org.ghostwright.generator.InterpretedKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole solve from a zero guess, with the copies in and out of the solver. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and calls the set-up.
public class SolveBenchmark {
    /** The default cycle, and Thorne's four, which have neither full multigrid nor acceleration. */
    public enum Cycle {
        DEFAULT,
        STANDARD_2_2,
        STANDARD_0_4,
        CA_0_4,
        CAMG_0_4;

        Workload applyTo(Workload workload) {
            if (this != DEFAULT) {
                int before = this == STANDARD_2_2 ? 2 : 0;
                workload.solver()
                        .fullMultigrid(false)
                        .krylov(Multigrid.Krylov.NEVER)
                        .sweeps(before, 4 - before)
                        .blocking(
                                this == CAMG_0_4
                                        ? Multigrid.Blocking.COMBINED
                                        : this == CA_0_4 ? Multigrid.Blocking.SKEWED : Multigrid.Blocking.NONE);
            }
            return workload;
        }
    }

    @Param("amrex:poisson:128:1")
    String problem;

    @Param("1")
    int threads;

    @Param("DEFAULT")
    Cycle cycle;

    @Param("false")
    boolean interpreted;

    private Workload workload;
    private Engine engine;

    /** A solver that is ready. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class Ready {
        Multigrid solver;
        Field rhs;
        Field solution;

        @Setup
        public void build(SolveBenchmark benchmark) {
            solver = benchmark.setUp();
            rhs = benchmark.workload.field(benchmark.workload.rhs());
            solution = Field.of(rhs.hierarchy(), rhs.values(), "u");
        }

        @Setup(org.openjdk.jmh.annotations.Level.Invocation)
        public void guessZero() {
            solution.fill((x, y, z) -> 0);
        }
    }

    @Setup
    public void describe() {
        workload = cycle.applyTo(Workload.named(problem));
        Engine.Builder builder = Engine.builder().threads(threads);
        engine = (interpreted ? builder.prefer(new InterpretedKernels()) : builder).build();
    }

    @Benchmark
    public Multigrid setUp() {
        return workload.solver().build(engine);
    }

    @Benchmark
    public SolveReport solve(Ready ready) {
        return ready.solver.solve(ready.rhs, ready.solution);
    }
}
