package org.ghostwright.internal.sample;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.ghostwright.BadInputException;
import org.ghostwright.Domain;
import org.ghostwright.internal.exec.Transport;
import org.ghostwright.internal.exec.Workers;

/** A field as a function of position. Periodic axes wrap, and a point past a wall has no value. */
public abstract sealed class Interpolant permits ContinuousInterpolant, PolynomialInterpolant, WeightedInterpolant {
    private final DomainWrap wrap;
    private final Transport transport;

    Interpolant(Domain domain) {
        wrap = new DomainWrap(domain);
        transport = Transport.of(domain.ranks());
    }

    /** Takes distances from the domain's low sides. */
    abstract double atDistances(double x, double y, double z);

    /** Marks the ranks that hold a part of a point's value. */
    void markOwners(double x, double y, double z, BitSet ranks) {
        ranks.set(transport.rank());
    }

    void sample(PointBatch batch, double[] values) {
        for (int point = 0; point < batch.count; point++) {
            values[batch.targets[point]] = atDistances(batch.x[point], batch.y[point], batch.z[point]);
        }
    }

    /** Samples points on all threads, and returns how many are outside the domain. Those get NaN. Ranks call it together. */
    public final int sample(PointList points, double[] values, Workers workers) {
        if (transport.count() > 1) {
            return sampleShared(points, values, workers);
        }
        AtomicInteger outside = new AtomicInteger();
        List<PointBatch> byWorker =
                Stream.generate(PointBatch::new).limit(workers.count()).toList();
        points.inChunks(workers, (from, to, worker) -> {
            PointBatch inside = byWorker.get(worker);
            inside.count = 0;
            for (int point = from; point < to; point++) {
                double a = wrap.distance(0, points.at(point, 0));
                double b = wrap.distance(1, points.at(point, 1));
                double c = wrap.distance(2, points.at(point, 2));
                if (Double.isNaN(a + b + c)) {
                    values[point] = Double.NaN;
                    outside.incrementAndGet();
                } else {
                    inside.add(a, b, c, point);
                }
            }
            sample(inside, values);
        });
        return outside.get();
    }

    private int sampleShared(PointList points, double[] values, Workers workers) {
        PointExchange exchange = new PointExchange(transport);
        BitSet owners = new BitSet();
        int outside = 0;
        for (int point = 0; point < points.count(); point++) {
            double a = wrap.distance(0, points.at(point, 0));
            double b = wrap.distance(1, points.at(point, 1));
            double c = wrap.distance(2, points.at(point, 2));
            values[point] = 0 * (a + b + c);
            if (Double.isNaN(values[point])) {
                outside++;
                continue;
            }
            owners.clear();
            markOwners(a, b, c, owners);
            for (int rank = owners.nextSetBit(0); rank >= 0; rank = owners.nextSetBit(rank + 1)) {
                exchange.ask(rank, point, a, b, c);
            }
        }
        exchange.run(distances -> parts(new PointList(distances, 3), workers), values);
        return outside;
    }

    private double[] parts(PointList distances, Workers workers) {
        double[] parts = new double[distances.count()];
        distances.inChunks(workers, (from, to, worker) -> {
            for (int point = from; point < to; point++) {
                parts[point] = atDistances(distances.at(point, 0), distances.at(point, 1), distances.at(point, 2));
            }
        });
        return parts;
    }

    public final boolean contains(double x, double y, double z) {
        return !Double.isNaN(wrap.distance(0, x) + wrap.distance(1, y) + wrap.distance(2, z));
    }

    public final double at(double x, double y, double z) {
        double a = wrap.distance(0, x);
        double b = wrap.distance(1, y);
        double c = wrap.distance(2, z);
        if (Double.isNaN(a + b + c)) {
            throw wrap.outside(x, y, z);
        }
        if (transport.count() > 1) {
            BitSet others = new BitSet();
            markOwners(a, b, c, others);
            others.clear(transport.rank());
            if (!others.isEmpty()) {
                throw new BadInputException("the point (" + x + ", " + y + ", " + z + ") needs cells of rank "
                        + others.nextSetBit(0) + "; sample it in a batch, for which all ranks work together");
            }
        }
        return atDistances(a, b, c);
    }
}
