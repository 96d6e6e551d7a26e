package org.hingesvm.benchmarks.loops;

import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One core's peak of double-precision multiply-adds: eight independent chains that never touch memory. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class MultiplyAddPeak {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int CHAINS = 8;
    private static final int OPERATIONS = 1 << 20;

    private final double[] values = new double[CHAINS * SPECIES.length()];

    @Benchmark
    @OperationsPerInvocation(OPERATIONS)
    public double[] peak() {
        int lanes = SPECIES.length();
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        DoubleVector chain0 = DoubleVector.fromArray(SPECIES, values, 0);
        DoubleVector chain1 = DoubleVector.fromArray(SPECIES, values, lanes);
        DoubleVector chain2 = DoubleVector.fromArray(SPECIES, values, 2 * lanes);
        DoubleVector chain3 = DoubleVector.fromArray(SPECIES, values, 3 * lanes);
        DoubleVector chain4 = DoubleVector.fromArray(SPECIES, values, 4 * lanes);
        DoubleVector chain5 = DoubleVector.fromArray(SPECIES, values, 5 * lanes);
        DoubleVector chain6 = DoubleVector.fromArray(SPECIES, values, 6 * lanes);
        DoubleVector chain7 = DoubleVector.fromArray(SPECIES, values, 7 * lanes);
        for (int step = 0; step < OPERATIONS / CHAINS / lanes; step++) {
            chain0 = half.fma(half, chain0);
            chain1 = half.fma(half, chain1);
            chain2 = half.fma(half, chain2);
            chain3 = half.fma(half, chain3);
            chain4 = half.fma(half, chain4);
            chain5 = half.fma(half, chain5);
            chain6 = half.fma(half, chain6);
            chain7 = half.fma(half, chain7);
        }
        chain0.add(chain1)
                .add(chain2)
                .add(chain3)
                .add(chain4)
                .add(chain5)
                .add(chain6)
                .add(chain7)
                .mul(half)
                .intoArray(values, 0);
        return values;
    }
}
