package org.hingesvm.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.hingesvm.Kernel;
import org.hingesvm.SvmType;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.data.KernelSpec;
import org.hingesvm.internal.data.Names;
import org.hingesvm.internal.data.Origin;
import org.hingesvm.internal.data.Scaling;
import org.hingesvm.internal.data.SparseRows;
import org.hingesvm.internal.data.SparseRowsBuilder;
import org.hingesvm.internal.model.Calibration;
import org.hingesvm.internal.model.ModelParts;

/** Writing and then reading is the identity. */
class RoundTripTest {
    @Property(seed = "1", tries = 200)
    void data(@ForAll long seed, @ForAll boolean textLabels) throws IOException {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(20);
        double[] labels = numbers(random, size);
        for (int row = 0; row < size; row++) {
            labels[row] = random.nextInt(5) == 0 ? Double.NaN : textLabels ? random.nextInt(3) : labels[row];
        }
        Names names = textLabels ? new Names(List.of("spam", "C#", "\u732b"), List.of(), null) : Names.NONE;
        Examples data = new Examples(rows(random, size), labels, null, names, Origin.MEMORY);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataFiles.write(data, bytes);
        assertThat(Fixtures.rows(Fixtures.data(bytes.toByteArray(), Fixtures.DEFAULTS)))
                .isEqualTo(Fixtures.rows(data));
    }

    @Property(seed = "2", tries = 200)
    void models(@ForAll long seed, @ForAll @Size(min = 1, max = 5) List<String> words) throws IOException {
        Random random = new Random(seed);
        int classes = words.size();
        int pairs = classes * (classes - 1) / 2;
        int[] counts = random.ints(classes, 0, classes == 1 ? 1 : 4).toArray();
        int total = IntStream.of(counts).sum();
        double[][] coefficients = IntStream.range(1, classes)
                .mapToObj(column -> numbers(random, total))
                .toArray(double[][]::new);
        ModelParts model = new ModelParts(
                SvmType.NU_SVC,
                KernelSpec.of(Kernel.sigmoid(random.nextDouble(), random.nextGaussian())),
                rows(random, total),
                coefficients,
                numbers(random, pairs),
                IntStream.range(0, classes).asDoubleStream().toArray(),
                counts,
                new Calibration(numbers(random, pairs), numbers(random, pairs), new double[0]),
                new Names(words, List.of(words.get(0), "\"\\\n\ud800 #"), words.get(0)),
                scaling(random));
        assertThat(Fixtures.model(Fixtures.text(model)))
                .usingRecursiveComparison()
                .isEqualTo(model);
    }

    @Property(seed = "3", tries = 200)
    void ranges(@ForAll long seed, @ForAll boolean hasTarget) throws IOException {
        Random random = new Random(seed);
        RangeFiles.Target target =
                hasTarget ? new RangeFiles.Target(0, 1, -random.nextDouble(), random.nextDouble()) : null;
        RangeFiles.Ranges ranges = new RangeFiles.Ranges(scaling(random), target);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        RangeFiles.write(ranges, bytes);
        assertThat(RangeFiles.read(new ByteArrayInputStream(bytes.toByteArray()), Fixtures.NAME))
                .isEqualTo(ranges);
    }

    private static double[] numbers(Random random, int count) {
        return DoubleStream.generate(
                        () -> random.nextBoolean() ? random.nextGaussian() : Double.longBitsToDouble(random.nextLong()))
                .filter(Double::isFinite)
                .limit(count)
                .toArray();
    }

    private static int[] indices(Random random) {
        return random.ints(random.nextInt(6), 0, random.nextBoolean() ? 10 : Integer.MAX_VALUE)
                .distinct()
                .sorted()
                .toArray();
    }

    private static SparseRows rows(Random random, int size) {
        SparseRowsBuilder rows = new SparseRowsBuilder();
        for (int row = 0; row < size; row++) {
            int[] indices = indices(random);
            rows.addChecked(indices, numbers(random, indices.length));
        }
        return rows.build();
    }

    private static Scaling scaling(Random random) {
        List<Scaling.Range> ranges = new ArrayList<>();
        for (int feature : indices(random)) {
            double[] ends = DoubleStream.of(numbers(random, 2)).sorted().toArray();
            ranges.add(new Scaling.Range(feature, ends[0], ends[1]));
        }
        return new Scaling(-random.nextDouble(), 1, ranges);
    }
}
