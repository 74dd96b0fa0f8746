package org.ghostwright.benchmarks;

import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.ghostwright.Box;
import org.ghostwright.Domain;
import org.ghostwright.Engine;
import org.ghostwright.InterfaceProblem;
import org.ghostwright.SolveReport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Li and Song's circle at a finest spacing of 2/640, set-up and solve, on one thread. */
@State(Scope.Thread)
public class InterfaceBenchmark {
    @Param("1")
    int levels;

    private final Engine engine = Engine.builder().threads(1).build();

    static void againstUniform(Session session) {
        IntFunction<DoubleSupplier> cost =
                levels -> () -> new Jmh(InterfaceBenchmark.class, "solve", Map.of("levels", levels)).warm(3);
        session.compare("320(+1)[2] tube 16 against uniform 640", "s", cost.apply(1), cost.apply(0));
    }

    @Benchmark
    public SolveReport solve() {
        Domain domain = Domain.of(new double[] {-1, -1}, new double[] {1, 1}, Box.ofSize(640 >> levels, 640 >> levels));
        return InterfaceProblem.on(domain, (x, y, z) -> Math.sqrt(x * x + y * y) - 0.5)
                .fluxJump((x, y, z) -> 2)
                .walls((x, y, z) -> 1 + Math.log(2 * Math.sqrt(x * x + y * y)))
                .levels(levels)
                .tube(16)
                .build(engine)
                .solve((cycle, residual) -> {});
    }
}
