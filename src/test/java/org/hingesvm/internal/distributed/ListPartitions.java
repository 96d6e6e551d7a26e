package org.hingesvm.internal.distributed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hingesvm.Dataset;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.train.Task;

/** Partitions in a list, which count the bytes of their answers and can lose a state. */
final class ListPartitions implements Partitions {
    private final List<Shard> shards = new ArrayList<>();
    private final Object[] states;
    long bytesToDriver;
    long largestResult;
    long resultLimit = Long.MAX_VALUE;
    int jobs;
    int rebuilds;

    /** The calls of {@link #advance}, from 0, before which the first partition loses its state. */
    IntPredicate losses = round -> false;

    private int rounds;

    /** Cuts the rows into runs, in their order. */
    ListPartitions(Dataset data, int count, boolean hasClasses) {
        states = new Object[count];
        int size = Examples.of(data).rows().largestIndex();
        for (int partition = 0; partition < count; partition++) {
            int[] rows = IntStream.range(partition * data.size() / count, (partition + 1) * data.size() / count)
                    .toArray();
            shards.add(Shard.of(
                    Examples.of(data).rows().select(rows),
                    Arrays.stream(rows).mapToDouble(data::label).toArray(),
                    Arrays.stream(rows).mapToDouble(data::weight).toArray(),
                    size,
                    hasClasses,
                    null));
        }
    }

    @Override
    public List<Shard.Stats> stats() {
        return shards.stream().map(Shard::stats).toList();
    }

    @Override
    public long resultLimit() {
        return resultLimit;
    }

    @Override
    public <R extends Serializable> List<R> collect(Task<R> task) {
        jobs++;
        List<R> results = new ArrayList<>();
        for (int index = 0; index < shards.size(); index++) {
            results.add(task.run(new Partition(index, shards.get(index), 1)));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(results);
        } catch (IOException notSerializable) {
            throw new UncheckedIOException(notSerializable);
        }
        bytesToDriver += bytes.size();
        largestResult = Math.max(largestResult, bytes.size());
        return results;
    }

    @Override
    public <R extends Serializable> R reduce(Task<R> task, Merge<R> merge) {
        return collect(task).stream().reduce(merge::of).orElseThrow();
    }

    @Override
    public void replaceShards(Task<Shard> task) {
        shards.replaceAll(shard -> task.run(new Partition(0, shard, 1)));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <S extends Serializable, R extends Serializable> List<R> advance(
            Task<S> rebuild, Step<S, S> step, Step<S, R> query) {
        boolean loses = losses.test(rounds++) && step != null;
        rebuilds += loses ? 1 : 0;
        return collect(partition -> {
            int index = partition.index();
            S state = step == null || (loses && index == 0)
                    ? rebuild.run(partition)
                    : step.run(partition, (S) states[index]);
            states[index] = state;
            return query.run(partition, state);
        });
    }
}
