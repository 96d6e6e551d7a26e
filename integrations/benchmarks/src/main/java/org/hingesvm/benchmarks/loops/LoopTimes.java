package org.hingesvm.benchmarks.loops;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;

/** Runs the JMH benchmarks. */
@Command(name = "loops", description = "Time the hot loops and the multiply-add peak with JMH.")
public final class LoopTimes implements Callable<Integer> {
    @Override
    public Integer call() throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(LoopTimes.class.getPackageName())
                        .jvmArgs("@" + System.getProperty("hinge.home") + "/conf/jvm.options")
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.milliseconds(400))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.milliseconds(400))
                        .build())
                .run();
        return 0;
    }
}
