package org.hingesvm.internal.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.hingesvm.Kernel;
import org.hingesvm.Svm;
import org.hingesvm.internal.data.Examples;
import org.hingesvm.internal.model.TrainedModel;
import org.hingesvm.internal.simd.Backends;
import org.hingesvm.internal.simd.Exercise;
import org.hingesvm.internal.train.Settings;

/**
 * The vector loops take a fresh JVM a fifth of a second to compile. A large job has that done while it reads its
 * files, and a small one is over sooner with the scalar back end. The results are the same either way.
 */
final class WarmUp {
    private static final long SMALL_FILES_BYTES = 100_000;

    /** In multiply-adds, where a kernel value costs its non-zeros and then some. */
    private static final double SMALL_WORK = 1e8;

    private static final double WORK_PER_VALUE = 20;

    private static final int HEAD_BYTES = 4096;

    /** From about here on, training is mostly in single precision, even with several classes. */
    private static final long MANY_ROWS = 20_000;

    private final boolean started;

    private WarmUp(boolean wanted, Runnable exercise) {
        started = wanted;
        if (wanted) {
            inBackground(exercise);
        }
    }

    /** Either back end must first ask the JVM about the processor. That loads many classes, so it starts at once. */
    static void begin() {
        inBackground(Backends::scalar);
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "hinge-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    static WarmUp forTraining(Svm svm, String file) {
        // The linear path hardly uses the loops, but it too must choose a back end.
        boolean linear = svm.kernel().type() == Kernel.Type.LINEAR;
        return new WarmUp(areLarge(List.of(file)), linear ? Backends::fastest : () -> exerciseTraining(file));
    }

    static WarmUp forPrediction(List<String> files) {
        return new WarmUp(areLarge(files), WarmUp::exercisePrediction);
    }

    private static boolean areLarge(List<String> files) {
        long bytes = 0;
        for (String file : files) {
            bytes += new File(file).length();
        }
        return bytes > SMALL_FILES_BYTES;
    }

    /** Loops compile one at a time, so those come first that the start of the file suggests. A wrong guess only costs time. */
    private static void exerciseTraining(String file) {
        Exercise exercise = new Exercise(Backends.fastest());
        String head = head(file);
        if (head.indexOf('.') < 0) {
            // Indicators and counts need no exponential.
            exercise.shortKernel();
            exercise.training();
            return;
        }
        if (count(head, '\n') * new File(file).length() > MANY_ROWS * head.length()) {
            exercise.floatKernel();
            exercise.training();
        }
        if (looksDense(head)) {
            exercise.denseProducts();
        } else {
            exercise.products();
        }
        exercise.exponential();
        exercise.training();
    }

    private static int count(String text, char symbol) {
        int count = 0;
        for (int at = text.indexOf(symbol); at >= 0; at = text.indexOf(symbol, at + 1)) {
            count++;
        }
        return count;
    }

    /** Whether the first row reaches feature 40 with few gaps. */
    private static boolean looksDense(String head) {
        int at = head.indexOf(" 40:");
        return at > 0 && count(head.substring(0, at), '\n') == 0 && count(head.substring(0, at), ':') >= 30;
    }

    private static String head(String file) {
        // Reading a pipe here would take its first rows away.
        if (!new File(file).isFile()) {
            return "";
        }
        try (InputStream stream = new FileInputStream(file)) {
            return new String(stream.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException leftToTheReader) {
            return "";
        }
    }

    private static void exercisePrediction() {
        Exercise exercise = new Exercise(Backends.fastest());
        exercise.products();
        exercise.exponential();
        exercise.expansion();
    }

    /** The settings to train with. The data is trained on about {@code times} times. */
    Svm chooseBackend(Svm svm, Examples data, double times) {
        return isSmall(data, times * data.size())
                ? Settings.of(svm).edited(draft -> draft.backend = Backends.scalar())
                : svm;
    }

    /** The model to predict with. */
    TrainedModel chooseBackend(TrainedModel model, Examples data) {
        if (model.kernel().type() == Kernel.Type.LINEAR) {
            return model;
        }
        return isSmall(data, model.supportVectorCount()) ? model.withBackend(Backends.scalar()) : model;
    }

    private boolean isSmall(Examples data, double valuesPerRow) {
        return !started && valuesPerRow * (data.rows().nonZeros() + WORK_PER_VALUE * data.size()) < SMALL_WORK;
    }
}
