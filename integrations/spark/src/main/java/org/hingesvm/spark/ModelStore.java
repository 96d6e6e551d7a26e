package org.hingesvm.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Properties;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import org.hingesvm.Model;
import org.hingesvm.Status;
import org.hingesvm.internal.distributed.Summary;
import scala.Option;

/** A saved model: a folder on any Hadoop file system, with Spark's metadata, a LIBSVM model file and a summary. */
final class ModelStore {
    private static final String MODEL_FILE = "model.libsvm";
    private static final String SUMMARY_FILE = "fit.properties";
    private static final int FORMAT = 2;

    private ModelStore() {}

    static final class Writer extends MLWriter {
        private final HingeModel<?> model;

        Writer(HingeModel<?> model) {
            this.model = model;
        }

        @Override
        public void saveImpl(String folder) {
            DefaultParamsWriter.saveMetadata(model, folder, sparkSession());
            try {
                FileSystem files = fileSystem(folder, sparkSession());
                try (OutputStream out = files.create(new Path(folder, MODEL_FILE))) {
                    model.engineModel().write(out);
                }
                try (OutputStream out = files.create(new Path(folder, SUMMARY_FILE))) {
                    describe(model.fitted()).store(out, null);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException("cannot save the model to " + folder, failure);
            }
        }
    }

    static final class Reader<M extends HingeModel<M>> extends MLReader<M> {
        private final Class<M> type;
        private final BiFunction<String, Fitted, M> maker;

        Reader(Class<M> type, BiFunction<String, Fitted, M> maker) {
            this.type = type;
            this.maker = maker;
        }

        @Override
        public M load(String folder) {
            var metadata = DefaultParamsReader.loadMetadata(folder, sparkSession(), type.getName());
            try {
                M model = maker.apply(metadata.uid(), read(folder, fileSystem(folder, sparkSession())));
                metadata.getAndSetParams(model, Option.empty());
                return model;
            } catch (IOException failure) {
                throw new UncheckedIOException(
                        "cannot load the model from " + folder + ": " + failure.getMessage(), failure);
            }
        }
    }

    private static Properties describe(Fitted fitted) {
        Properties facts = new Properties();
        facts.setProperty("format", String.valueOf(FORMAT));
        facts.setProperty("numFeatures", String.valueOf(fitted.vectorSize()));
        facts.setProperty(
                "classes",
                Arrays.stream(fitted.classes()).mapToObj(String::valueOf).collect(Collectors.joining(" ")));
        facts.setProperty("status", fitted.summary().status().name());
        facts.setProperty("objective", String.valueOf(fitted.summary().objective()));
        facts.setProperty("gap", String.valueOf(fitted.summary().gap()));
        facts.setProperty("rounds", String.valueOf(fitted.summary().rounds()));
        return facts;
    }

    private static Fitted read(String folder, FileSystem files) throws IOException {
        Properties facts = new Properties();
        try (InputStream in = files.open(new Path(folder, SUMMARY_FILE))) {
            facts.load(in);
        }
        requireKnown(fact(facts, "format"));
        try (InputStream in = files.open(new Path(folder, MODEL_FILE))) {
            Summary summary = new Summary(
                    Status.valueOf(fact(facts, "status")),
                    Double.parseDouble(fact(facts, "objective")),
                    Double.parseDouble(fact(facts, "gap")),
                    Long.parseLong(fact(facts, "rounds")));
            Model model = Model.read(in);
            return new Fitted(model, Integer.parseInt(fact(facts, "numFeatures")), classes(facts, model), summary);
        } catch (IllegalArgumentException unreadable) {
            throw new IOException(SUMMARY_FILE + " is damaged: " + unreadable.getMessage(), unreadable);
        }
    }

    /** Format 1 has only the classes that the training data had. */
    private static double[] classes(Properties facts, Model model) throws IOException {
        double[] present = Arrays.stream(model.classes()).sorted().toArray();
        if (fact(facts, "format").equals("1") || present.length == 0) {
            return present;
        }
        double[] classes = Arrays.stream(fact(facts, "classes").split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (!Arrays.equals(
                classes,
                DoubleStream.concat(Arrays.stream(classes), Arrays.stream(present))
                        .distinct()
                        .sorted()
                        .toArray())) {
            throw new IOException(
                    SUMMARY_FILE + " is damaged: its classes are out of order, or lack one of the model's");
        }
        return classes;
    }

    private static void requireKnown(String format) throws IOException {
        if (!format.matches("[1-9][0-9]{0,8}")) {
            throw new IOException(SUMMARY_FILE + " is damaged: '" + format + "' is not a format");
        }
        if (Integer.parseInt(format) > FORMAT) {
            throw new IOException(
                    "its format " + format + " needs a newer release of Hinge; this one reads formats up to " + FORMAT);
        }
    }

    private static String fact(Properties facts, String name) throws IOException {
        String value = facts.getProperty(name);
        if (value == null) {
            throw new IOException(SUMMARY_FILE + " lacks " + name);
        }
        return value;
    }

    private static FileSystem fileSystem(String folder, SparkSession spark) throws IOException {
        return new Path(folder).getFileSystem(spark.sessionState().newHadoopConf());
    }
}
